// What joins a core's pipelines and its engine loses, repeats and reorders no row, if they do not.
// src/induction.rs says how each lemma is proved, and rows.sv has those of the queues and sections.
//
// A lemma that counts on an inner part lapses once that part has given an answer that was not due.

`default_nettype none

// The n-th row goes to copy n, modulo their number, and the n-th answer comes from there.
module copies #(parameter integer COPIES = 2, HOLDS = 0, ROW_BITS = 8, ANSWER_BITS = 8) (
    input wire clk, rst, row_valid, row_ready, answer_valid, answer_ready,
    input wire [ROW_BITS-1:0] row,
    input wire [ANSWER_BITS-1:0] answer,
    input wire [COPIES-1:0] filled, drained, offers, takes, has_answers, pops,
    input wire [COPIES*ROW_BITS-1:0] rows,
    input wire [COPIES*ANSWER_BITS-1:0] answers,
    output wire step_turns, step_rows, step_answers, cover_last
);
    wire enters = row_valid && row_ready, leaves = answer_valid && answer_ready;
    reg [$clog2(COPIES)-1:0] next_in, next_out;
    always @(posedge clk) begin
        if (enters) next_in <= next_in == COPIES - 1 ? 0 : next_in + 1;
        if (leaves) next_out <= next_out == COPIES - 1 ? 0 : next_out + 1;
        if (rst) {next_in, next_out} <= 0;
    end

    wire [COPIES-1:0] gets_its_rows, gives_its_answers;
    for (genvar at = 0; at < COPIES; at = at + 1) begin : copy
        wire gets = enters && next_in == at, gives = leaves && next_out == at;
        wire [ROW_BITS-1:0] own = rows[at*ROW_BITS+:ROW_BITS];
        reg is_full;
        reg [ROW_BITS-1:0] held;
        always @(posedge clk) begin
            is_full <= !rst && (gets || is_full && !takes[at]);
            if (gets) held <= row;
        end
        assign gets_its_rows[at] = HOLDS ? offers[at] == is_full && (!is_full || own == held && (takes[at] || !gets))
            : (offers[at] && takes[at]) == gets && own == row;
        assign gives_its_answers[at] = (has_answers[at] && pops[at]) == gives
            && (!gives || answer == answers[at*ANSWER_BITS+:ANSWER_BITS]);
    end
    assign step_turns = next_in < COPIES && next_out < COPIES && filled == 1 << next_in && drained == 1 << next_out;
    assign step_rows = &gets_its_rows;
    assign step_answers = &gives_its_answers;
    assign cover_last = leaves && next_out == COPIES - 1;
endmodule

// Each answer of the pipeline joins both queues, which never fill. The engine gets the rows in
// doubt, once each and in order, and its answers take their places. The followed `number` may be any.
module fallback #(parameter integer BITS = 9, ORDER_BITS = 12, ROW_BITS = 8, ANSWER_BITS = 8) (
    input wire clk, rst, row_valid, row_ready, answer_valid, answer_ready,
    input wire [BITS:0] number,
    input wire [ROW_BITS-1:0] row, pipeline_row, engine_row, rows_stored, kept,
    input wire [ANSWER_BITS-1:0] answer, pipeline_answer, engine_answer,
    input wire pipeline_offered, pipeline_row_ready, pipeline_answer_valid, pipeline_pops,
    input wire engine_offered, engine_row_ready, engine_answer_valid, engine_pops,
    input wire [1:0] status,
    // What is pushed and what is at the head, each as a whole answer and a bit for a doubt.
    input wire [ANSWER_BITS-1:0] pushed_answer, oldest_answer,
    input wire order_writes, order_valid, order_is_read, is_answered, pushed_is_doubt, oldest_is_doubt,
    input wire doubts_writes, doubts_word, doubts_valid, doubts_is_read, doubts_oldest, is_dropped,
    input wire [BITS-1:0] newest, oldest, doubts_head, doubts_tail, counted,
    input wire [ORDER_BITS-1:0] order_head, order_tail, counted_2,
    input wire rows_writes, was_taken, entered_d1, left_d1, has_credit, entered_2_d1, left_2_d1, has_credit_2,
    output wire step_pipeline, step_order, step_doubts, steps_engine, step_row, step_answer,
    output wire cover_doubt, cover_waits
);
    localparam [1:0] UNCERTAIN = 2;
    wire enters = row_valid && row_ready, leaves = answer_valid && answer_ready;
    wire sorts = pipeline_answer_valid && pipeline_pops, hands_over = engine_offered && engine_row_ready;
    reg [BITS:0] entered, sorted, dropped;
    reg [ORDER_BITS-1:0] waiting;
    reg has_entered, has_sorted, is_handed_over, was_doubt, was_overdrawn;
    reg [ANSWER_BITS-1:0] last_answer;
    reg [ROW_BITS-1:0] saved;
    always @(posedge clk) begin
        {entered, sorted, dropped} <= {entered + enters, sorted + sorts, dropped + is_dropped};
        waiting <= waiting + sorts - leaves;
        {has_entered, has_sorted, was_doubt, last_answer} <= {enters, sorts, status == UNCERTAIN, pipeline_answer};
        is_handed_over <= hands_over || is_handed_over && !is_dropped;
        was_overdrawn <= was_overdrawn || sorts && sorted == entered;
        if (enters && entered == number) saved <= row;
        if (rst) {entered, sorted, dropped, waiting, has_entered, has_sorted, is_handed_over, was_overdrawn} <= 0;
    end

    wire [BITS:0] rows = entered - dropped, doubts = sorted - dropped, ahead = number - dropped;
    wire [BITS-1:0] stored_doubts = doubts_tail - doubts_head, written = entered - has_entered;
    wire [ORDER_BITS-1:0] stored_answers = order_tail - order_head;
    wire rows_agree, answers_agree;
    credits #(BITS) of_rows (rows, counted, entered_d1, left_d1, has_credit, rows_agree);
    credits #(ORDER_BITS) of_answers ({1'b0, waiting}, counted_2, entered_2_d1, left_2_d1, has_credit_2, answers_agree);

    assign step_pipeline = (pipeline_offered && pipeline_row_ready) == enters && pipeline_row == row
        && order_writes == has_sorted && doubts_writes == has_sorted
        && (!has_sorted || pushed_answer == last_answer && pushed_is_doubt == was_doubt && doubts_word == was_doubt);
    assign step_order = answers_agree && 0 + stored_answers + order_is_read + order_valid + has_sorted == waiting;
    assign step_doubts = was_overdrawn || rows_agree && !rows[BITS] && doubts <= rows && oldest == dropped[BITS-1:0]
        && 0 + stored_doubts + doubts_is_read + doubts_valid + has_sorted == doubts
        && rows_writes == has_entered && newest == written && has_entered <= rows - doubts;
    wire is_in_doubt = doubts_valid && doubts_oldest;
    assign steps_engine = was_overdrawn || was_taken == is_handed_over && (!is_handed_over || is_in_doubt)
        && is_dropped == (doubts_valid && (!doubts_oldest || is_handed_over))
        && (!engine_offered || is_in_doubt && !is_handed_over && (ahead != 0 || engine_row == saved));
    assign step_row = was_overdrawn || ahead >= rows || saved == (has_entered && ahead == rows - 1'b1 ? kept : rows_stored);
    assign step_answer = is_answered == leaves && (engine_answer_valid && engine_pops) == (leaves && oldest_is_doubt)
        && (!answer_valid || order_valid && answer == (oldest_is_doubt ? engine_answer : oldest_answer));

    assign cover_doubt = hands_over && ahead == 0;
    assign cover_waits = order_valid && !answer_valid && waiting > 1;
endmodule

// A resident engine's rows become items: a header, and then one for each column, of which the last ends the row.
module items #(parameter integer COLUMNS = 2, COLUMN_BITS = 2, TIME = 3) (
    input wire clk, rst, row_valid, row_ready, is_full, steps, is_header, ends_row, queue_writes,
    input wire [COLUMN_BITS-1:0] column,
    input wire [1:0] pushed_flags,
    output wire step_row, window_flags, cover_end
);
    reg is_open;
    reg [COLUMN_BITS-1:0] count;
    reg [2*TIME-1:0] flags;
    wire ends = count == COLUMNS;
    always @(posedge clk) begin
        is_open <= row_valid && row_ready || is_open && !(steps && ends);
        if (steps) count <= ends ? 0 : count + 1;
        flags <= {flags, is_header, ends_row};
        if (rst) {is_open, count} <= 0;
    end
    assign step_row = is_full == is_open && (!is_open ? !steps && count == 0
        : !row_ready && count <= COLUMNS && column == count && is_header == (count == 0) && ends_row == ends);
    assign window_flags = !queue_writes || pushed_flags == flags[2*TIME-1-:2];
    assign cover_end = steps && ends;
endmodule

// Each row's items become one packet, and its tag has the row's number. No packet of the program looks like a row.
module packets #(parameter integer BITS = 10) (
    input wire clk, rst, queue_valid, queue_ready,
    input wire [1:0] item_flags,
    input wire request_valid, is_taken, request_last, in_digits, digits_end_row,
    input wire is_loaded, is_read, program_valid, program_last,
    input wire [15:0] program_address,
    input wire [63:0] request_data, program_beat, program_rom,
    input wire [BITS-1:0] row_number,
    output wire step_program, step_rows, cover_row
);
    localparam integer IS_ROW = 19;
    wire sends = request_valid && is_taken, takes = queue_valid && queue_ready;
    wire item_is_header = item_flags[1], item_ends_row = item_flags[0];
    reg is_within, is_within_row, was_misframed;
    reg [BITS-1:0] sent, taken;
    wire opens_row = request_valid && !is_within && request_data[IS_ROW];
    always @(posedge clk) begin
        if (sends) is_within <= !request_last;
        if (takes) is_within_row <= !item_ends_row;
        {sent, taken} <= {sent + (sends && opens_row), taken + (takes && item_is_header)};
        was_misframed <= was_misframed || takes && item_is_header == is_within_row;
        if (rst) {is_within, is_within_row, sent, taken, was_misframed} <= 0;
    end

    // Whether the next beat that enters the request's register continues a packet.
    wire continues = request_valid ? !request_last : is_within;
    assign step_program = is_loaded ? is_read : !in_digits && !is_within_row && !queue_ready
        && (program_valid ? (continues || !program_beat[IS_ROW])
                && (is_read ? program_last : !program_last || !program_rom[IS_ROW])
            : program_address == 0 && !continues);
    assign step_rows = was_misframed || row_number == taken && taken == sent + opens_row
        && (!opens_row || request_data[4+:BITS] == sent && request_data[3:0] == 1)
        && (!is_loaded || continues == (in_digits || is_within_row) && (!in_digits || digits_end_row == !is_within_row));
    assign cover_row = sends && opens_row && sent == 1;
endmodule

// Each response to a row is stored once, under the number in its tag. Rows leave in order, each
// with what was stored for it. The followed `place` may be any.
module reorder #(parameter integer BITS = 9, ANSWER_BITS = 8, TIME = 2) (
    input wire clk, rst, row_valid, row_ready, response_valid, response_last, is_within,
    input wire [BITS-1:0] place, counted, answers_address,
    input wire [63:0] response, opening,
    input wire [BITS:0] swept, oldest, answer_number,
    input wire answers_writes, laps_stored, has_finished, leaves, entered, left, has_credit,
    input wire [ANSWER_BITS-1:0] answers_word, answers_stored, fetched,
    output wire step_tag, window_stored, step_counts, steps_place, steps_answer,
    output wire cover_behind, cover_left
);
    localparam integer IS_ROW = 19, FETCH = 2;
    reg in_packet, has_opened, has_ended;
    reg [15:0] tag;
    reg [TIME:1] ended;
    reg [TIME*(BITS+1)-1:0] numbers;
    always @(posedge clk) begin
        if (response_valid) in_packet <= !response_last;
        if (response_valid && !in_packet) tag <= response[19:4];
        {has_opened, has_ended} <= {has_opened || response_valid, response_valid && response_last};
        ended <= {ended, has_ended && opening[IS_ROW]};
        numbers <= {numbers, opening[4+:BITS+1]};
        if (rst) {in_packet, has_opened, has_ended, ended} <= 0;
    end
    assign step_tag = is_within == in_packet && (has_opened ? opening[19:4] == tag : !in_packet && !has_ended);
    assign window_stored = answers_writes == ended[TIME] && (!answers_writes
        || answers_address == answer_number[BITS-1:0] && answer_number == numbers[(TIME-1)*(BITS+1)+:BITS+1]);

    reg [BITS:0] admitted, gone;
    reg is_done, was_undue;
    reg [FETCH:1] leaving;
    reg [ANSWER_BITS-1:0] saved, left_with;
    wire [BITS:0] rows = admitted - gone;
    wire [BITS-1:0] ahead = place - gone;
    wire [BITS:0] number = gone + ahead;
    wire stores = answers_writes && answers_address == place, leaves_here = leaves && ahead == 0;
    always @(posedge clk) begin
        {admitted, gone} <= {admitted + (row_valid && row_ready), gone + leaves};
        is_done <= stores || is_done && !leaves_here;
        if (stores) saved <= answers_word;
        if (leaves_here) left_with <= saved;
        leaving <= {leaving, leaves_here};
        // A row that is not there can leave only from another place, whose own lemma rules that out.
        was_undue <= was_undue || stores && (is_done || ahead >= rows || answer_number != number)
            || leaves && rows == 0 && ahead != 0;
        if (rst) {admitted, gone, is_done, leaving, was_undue} <= 0;
    end
    wire agree;
    credits #(BITS) credit (rows, counted, entered, left, has_credit, agree);
    assign step_counts = was_undue || agree && !rows[BITS] && oldest == gone && swept <= 1 << BITS
        && (swept[BITS] || admitted == 0 && gone == 0 && !has_finished);
    assign steps_place = was_undue || (!is_done || ahead < rows)
        && (swept <= place || (laps_stored == number[BITS]) == is_done)
        && (ahead != 0 || !has_finished || is_done);
    assign steps_answer = was_undue || (!is_done || answers_stored == saved) && (!leaving[FETCH] || fetched == left_with);
    assign cover_behind = stores && ahead != 0;
    assign cover_left = leaving[FETCH];
endmodule

`default_nettype wire
