// A kernel's core loses, repeats and reorders no row. src/induction.rs says how each lemma is proved.
//
// A core is a chain of sections, each with its queue, and rings. A module follows one `row`,
// and that may be any row: rows are counted from reset, modulo twice the places.

`default_nettype none

// The count of credits agrees with the rows that are inside, and never lets the memory fill.
module credits #(parameter integer BITS = 4) (
    input wire [BITS:0] rows,
    input wire [BITS-1:0] counted,
    input wire entered, left, has_credit,
    output wire agree
);
    assign agree = 0 + counted + entered == 0 + rows + left && counted + entered + has_credit < 1 << BITS;
endmodule

// The n-th word that leaves a queue is the n-th that was pushed, unless it has had 2^BITS at once.
// Clearing it counts as every word leaving.
module queue #(parameter integer BITS = 4, WIDTH = 8) (
    input wire clk, rst, entries_writes, valid, pops, clears, is_read,
    input wire [BITS:0] row,
    input wire [BITS-1:0] head, tail,
    // What is written, what is stored for `row`, and the registers after the memory.
    input wire [WIDTH-1:0] entries_word, entries_stored, read_word, oldest,
    output wire step_places, step_word, window_prompt, cover_left
);
    wire pushes = entries_writes;
    reg [BITS:0] pushed, popped;
    reg was_full;
    reg [2:0] hidden;
    reg [WIDTH-1:0] saved;
    wire [BITS:0] queued = pushed - popped, ahead = row - popped;
    wire [BITS:0] fetched = valid + is_read, number = popped + fetched;
    wire is_lost = was_full || queued[BITS];
    always @(posedge clk) begin
        {pushed, popped, was_full} <= {pushed + pushes, clears ? pushed : popped + (valid && pops), is_lost};
        hidden <= clears ? 0 : {hidden, !valid && (head != tail || is_read)};
        if (pushes && pushed == row) saved <= entries_word;
        if (rst) {pushed, popped, was_full, hidden} <= 0;
    end

    assign window_prompt = hidden != 7;
    assign step_places = was_full || queued <= 1 << BITS && fetched <= queued
        && tail == pushed[BITS-1:0] && head == number[BITS-1:0];
    assign step_word = is_lost || ahead >= queued
        || saved == (ahead >= fetched ? entries_stored : ahead < valid ? oldest : read_word);
    assign cover_left = valid && pops && ahead == 0 && !is_lost;
endmodule

// Each row that starts is pushed TIME cycles later, into a queue that never has 2^BITS rows.
module section #(parameter integer BITS = 4, TIME = 4) (
    input wire clk, rst, offered, ready, valid, pops, entries_writes, is_read, entered, left, has_credit,
    input wire [BITS-1:0] head, tail, counted,
    output wire step_counts, window_time, cover_refused
);
    wire pushes = entries_writes;
    reg [BITS:0] starts, pushed, popped, under_way;
    reg [TIME:0] line_q;
    wire [TIME:0] line = line_q | (offered && ready);
    always @(posedge clk) begin
        {starts, pushed, popped} <= {starts + line[0], pushed + pushes, popped + (valid && pops)};
        line_q <= line << 1;
        if (rst) {starts, pushed, popped, line_q} <= 0;
    end
    integer at;
    always @* begin
        under_way = pushed;
        for (at = 1; at <= TIME; at = at + 1) under_way = under_way + line_q[at];
    end

    wire [BITS:0] rows = starts - popped, queued = pushed - popped;
    wire [BITS:0] fetched = valid + is_read, number = popped + fetched;
    wire agree;
    credits #(BITS) credit (rows, counted, entered, left, has_credit, agree);
    assign window_time = pushes == line[TIME];
    assign step_counts = agree && !line_q[0] && under_way == starts && queued <= rows && !rows[BITS]
        && fetched <= queued && tail == pushed[BITS-1:0] && head == number[BITS-1:0];
    assign cover_refused = offered && !ready && rows > 1;
endmodule

// Rows leave in the order in which they were admitted, each after its last turn and with the words
// that were written for it then and as it entered.
module ring #(parameter integer BITS = 8, TURN = 7, INTERVAL = 1, RESULT_BITS = 8, BYPASSED_BITS = 2) (
    input wire clk, rst, offered, ready, valid, pops,
    input wire [BITS:0] row, next_tag, oldest_tag, unfinished, oldest_seen, tag, last_tag,
    input wire is_occupied, returns, finishes, is_last_cycle, entered, left, has_credit,
    input wire [BITS-1:0] counted,
    input wire [INTERVAL-1:0] phase,
    input wire [$clog2(TURN+1)-1:0] cycle,
    // Of each memory: what is written, what is stored for `row`, and what is fetched.
    input wire [RESULT_BITS-1:0] results_word, kept_results_stored, fetched_result,
    input wire [BYPASSED_BITS-1:0] bypassed_word, kept_bypassed_stored, fetched_bypassed,
    output wire step_counts, step_slots, step_row, step_words, fixed_phase, window_turn, cover_overtaken, cover_left
);
    localparam integer TAG_BITS = BITS + 1;

    // The slots of the ring. A row that enters takes the next number.
    reg [BITS:0] admitted, gone, wanted_tag;
    reg [TURN-1:0] occupied;
    reg [(TURN-1)*TAG_BITS-1:0] tags_q;
    wire [TURN*TAG_BITS-1:0] tags = {tags_q, tag};
    reg is_done;
    reg [RESULT_BITS-1:0] saved_result;
    reg [BYPASSED_BITS-1:0] saved_bypassed;
    wire admits = offered && ready, leaves = valid && pops;
    wire [BITS:0] ending = tags[(TURN-1)*TAG_BITS+:TAG_BITS];
    wire finishes_row = finishes && ending == row;
    always @(posedge clk) begin
        {admitted, gone} <= {admitted + admits, gone + leaves};
        occupied <= {occupied, returns || admits};
        tags_q <= tags;
        wanted_tag <= admits ? admitted : ending;
        is_done <= finishes_row || is_done && !(leaves && gone == row);
        if (finishes_row) saved_result <= results_word;
        if (admits && admitted == row) saved_bypassed <= bypassed_word;
        if (rst) {admitted, gone, occupied, is_done} <= 0;
    end

    wire [BITS:0] rows = admitted - gone, ahead = row - gone;
    wire [BITS:0] finished = unfinished - gone, seen = oldest_seen - gone;
    wire [TURN-1:0] holds_row, is_in_range, is_in_phase;
    for (genvar at = 0; at < TURN; at = at + 1) begin : slots
        wire [BITS:0] own = tags[at*TAG_BITS+:TAG_BITS], age = own - gone;
        assign is_in_phase[at] = INTERVAL == 1 || phase[at%INTERVAL];
        assign holds_row[at] = occupied[at] && own == row;
        assign is_in_range[at] = !occupied[at] || age >= finished && age < rows && (at == 0 || at > cycle || age >= seen);
    end
    wire [TURN:0] whereabouts = {holds_row, is_done};
    wire agree;
    credits #(BITS) credit (rows, counted, entered, left, has_credit, agree);

    assign fixed_phase = INTERVAL == 1 || $onehot(phase);
    assign window_turn = is_occupied == occupied[0] && 2'd0 + returns + finishes == occupied[TURN-1]
        && !(admits && returns) && (!occupied[TURN-1] || !is_in_phase[TURN-1] || last_tag == ending);
    assign step_counts = agree && next_tag == admitted && oldest_tag == gone && finished <= seen && seen <= rows
        && cycle < TURN && is_last_cycle == (cycle == TURN - 1) && valid == (finished != 0);
    assign step_slots = &is_in_range && (occupied & ~is_in_phase) == 0 && (!is_occupied || tag == wanted_tag);
    assign step_row = (whereabouts & whereabouts - 1'b1) == 0 && |whereabouts == ahead < rows
        && (ahead >= finished || is_done);
    assign step_words = (!is_done || kept_results_stored == saved_result && (ahead != 0 || fetched_result == saved_result))
        && (ahead >= rows || kept_bypassed_stored == saved_bypassed && (ahead != 0 || fetched_bypassed == saved_bypassed));
    assign cover_overtaken = |holds_row && finishes && !finishes_row;
    assign cover_left = leaves && ahead == 0;
endmodule

`default_nettype wire
