// Between a DMA's streams and a core, no row is lost, repeated or reordered.
// src/induction.rs says how each lemma is proved.

`default_nettype none

// Beats are cut into rows, which go to the core, and its answers are joined into beats. Any other
// end of a buffer becomes a mark, which goes after all earlier answers and before all later ones.
module bus #(
    // The units of a beat, a row and an answer, and the bits of the count of rows.
    parameter integer BEAT = 2, ROW = 3, ANSWER = 3, BITS = 7,
    localparam integer UNIT = 64, COUNT_BITS = $clog2(BEAT + 1), HELD_BITS = BEAT * UNIT + COUNT_BITS + 2
) (
    input wire clk, rst, s_axis_tvalid, s_axis_tready, s_axis_tlast, m_axis_tvalid, m_axis_tready, m_axis_tlast,
    input wire [BEAT*UNIT-1:0] s_axis_tdata, m_axis_tdata,
    input wire [BEAT*8-1:0] s_axis_tkeep, m_axis_tkeep,
    input wire is_dropping, beat_valid, beat_has_spare, takes_beat, reply_has_spare,
    input wire [HELD_BITS-1:0] beat, beat_spare,
    input wire [BEAT*UNIT+BEAT:0] reply, reply_spare,
    input wire takes_row, rows_valid, rows_ends, rows_is_whole, rows_is_final,
    input wire takes_word, answers_valid, answers_ends, answers_is_final, takes_answer,
    input wire [7:0] rows_halves, rows_left_over, rows_turn, answers_halves, answers_left_over, answers_turn,
    input wire [(BEAT+ROW-1)*UNIT-1:0] rows_units,
    input wire [(BEAT+ANSWER-1)*UNIT-1:0] answers_units,
    input wire has_mark, is_cut, is_empty, row_valid, row_ready, answer_valid, answer_ready, answer_last,
    input wire [BITS-1:0] counted,
    input wire [ROW*UNIT:0] row,
    input wire [ANSWER*UNIT+1:0] answer,
    input wire [ANSWER*UNIT-1:0] outputs,

    output wire step_beats, step_received, step_row_counts, step_row_units, step_rows,
    output wire step_answers, step_answer_counts, step_answer_units, step_sent, step_port,
    output wire cover_held, cover_joined, cover_short, cover_mark, cover_waits
);
    // A buffer ends at its first byte that is not kept, and the rest of it is dropped.
    reg [COUNT_BITS-1:0] units;
    integer at;
    always @* begin
        units = BEAT;
        for (at = BEAT - 1; at >= 0; at = at - 1) if (!(&s_axis_tkeep[8*at+:8])) units = at;
    end
    wire has_scrap = s_axis_tkeep >> 8 * units != 0 || units < BEAT && !s_axis_tlast;
    wire accepts = s_axis_tvalid && s_axis_tready;
    reg has_ended;
    always @(posedge clk) if (rst || accepts) has_ended <= !rst && (has_ended || has_scrap) && !s_axis_tlast;
    skid #(HELD_BITS) receiver (
        clk, rst, accepts && !has_ended, takes_beat, beat_valid, beat_has_spare,
        {s_axis_tlast || has_scrap, units, has_scrap, s_axis_tdata}, beat, beat_spare, step_received, );
    function is_proper(input [HELD_BITS-1:0] word);
        reg [COUNT_BITS:0] halves;
        halves = word[BEAT*UNIT+:COUNT_BITS+1];
        is_proper = halves == 2 * BEAT || halves < 2 * BEAT && word[HELD_BITS-1];
    endfunction
    assign step_beats = is_dropping == has_ended
        && (!beat_valid || is_proper(beat)) && (!beat_has_spare || is_proper(beat_spare));
    gearbox #(UNIT, BEAT, ROW) to_rows (
        clk, rst, beat_valid, takes_beat, beat[HELD_BITS-1], takes_row, rows_valid, rows_ends, rows_is_whole, rows_is_final,
        8'(beat[BEAT*UNIT+:COUNT_BITS+1]), rows_halves, rows_left_over, rows_turn, beat[BEAT*UNIT-1:0], rows_units,
        step_row_counts, step_row_units, cover_joined, );

    // The count of rows holds while the core gives no answer that is not due, and keeps to its capacity.
    wire enters = row_valid && row_ready, leaves = answer_valid && answer_ready;
    wire marks = rows_valid && takes_row && !rows_is_whole, offers = has_mark || answer_valid;
    reg [BITS:0] rows;
    reg owes_mark, was_undue;
    always @(posedge clk) begin
        rows <= rows + enters - leaves;
        owes_mark <= marks || owes_mark && !takes_answer;
        was_undue <= was_undue || leaves && rows == 0 || rows[BITS];
        if (rst) {rows, owes_mark, was_undue} <= 0;
    end
    assign step_rows = enters == (rows_valid && takes_row && rows_is_whole)
        && row == {rows_ends && rows_is_final, rows_units[ROW*UNIT-1:0]}
        && (was_undue || rows[BITS] || counted == rows && (!is_empty || rows == 0) && (!marks || is_empty && !owes_mark));
    assign step_answers = has_mark == owes_mark && leaves == (answer_valid && takes_answer && !owes_mark)
        && (!leaves || answer[ANSWER*UNIT+:2] != 0 || outputs == answer[ANSWER*UNIT-1:0]);

    // A mark is as long as an answer if a row was cut, and otherwise only ends the buffer.
    gearbox #(UNIT, ANSWER, BEAT) to_beats (
        clk, rst, offers, takes_answer, has_mark || answer_last, takes_word, answers_valid, answers_ends,
        answers_halves >= 2 * BEAT, answers_is_final, has_mark && !is_cut ? 8'd0 : 8'(2 * ANSWER),
        answers_halves, answers_left_over, answers_turn, outputs, answers_units,
        step_answer_counts, step_answer_units, , cover_short);
    wire [BEAT-1:0] kept, is_kept;
    wire [BEAT*UNIT-1:0] data;
    for (genvar at = 0; at < BEAT; at = at + 1) begin : sent
        assign kept[at] = answers_halves / 2 > at;
        assign data[at*UNIT+:UNIT] = kept[at] ? answers_units[at*UNIT+:UNIT] : 0;
        assign is_kept[at] = m_axis_tkeep[8*at+:8] == {8{reply[BEAT*UNIT+at]}};
    end
    skid #(BEAT * UNIT + BEAT + 1) sender (
        clk, rst, answers_valid && takes_word, m_axis_tready, m_axis_tvalid, reply_has_spare,
        {answers_ends && answers_is_final, kept, data}, reply, reply_spare, step_sent, cover_held);
    assign step_port = &is_kept && {m_axis_tlast, m_axis_tdata} == {reply[BEAT*UNIT+BEAT], reply[BEAT*UNIT-1:0]};

    assign cover_mark = owes_mark && takes_answer;
    assign cover_waits = rows_valid && !rows_is_whole && rows != 0;
endmodule

// Two registers that are a queue.
module skid #(parameter integer BITS = 8) (
    input wire clk, rst, pushes, pops, valid, has_spare,
    input wire [BITS-1:0] word, head, spare,
    output wire step_words, cover_full
);
    reg [1:0] count;
    reg [BITS-1:0] first, second;
    wire [1:0] staying = count - (valid && pops);
    always @(posedge clk) begin
        count <= rst ? 0 : staying + pushes;
        if (valid && pops) first <= second;
        if (pushes && staying == 0) first <= word;
        if (pushes) second <= word;
    end
    assign step_words = count + pushes < 3 && valid == (count > 0) && has_spare == (count > 1)
        && (!valid || head == first) && (!has_spare || spare == second);
    assign cover_full = has_spare;
endmodule

// The units of a packet leave in order, in whole words but for the last. A count is in halves of
// a unit, of which an odd one is a scrap.
module gearbox #(
    parameter integer UNIT = 64, GIVEN = 2, TAKEN = 3,
    localparam integer ROOM = GIVEN + TAKEN - 1, WHOLE = 2 * TAKEN
) (
    input wire clk, rst, offered, ready, word_last, pops, valid, ends, is_whole, is_final,
    input wire [7:0] word_halves, halves, left_over, turn,
    input wire [GIVEN*UNIT-1:0] word,
    input wire [ROOM*UNIT-1:0] units,
    output wire step_counts, step_units, cover_joined, cover_short
);
    reg [7:0] held;
    reg has_end;
    reg [ROOM*UNIT-1:0] queue;
    wire pushes = offered && ready, gives = valid && pops, is_last = has_end && held <= WHOLE;
    wire [7:0] staying = !gives ? held : is_last ? 0 : held - WHOLE;
    wire [ROOM*UNIT-1:0] moved = gives ? queue >> TAKEN * UNIT : queue;
    wire [ROOM-1:0] agree;
    for (genvar at = 0; at < ROOM; at = at + 1) begin : places
        wire [7:0] from = at - staying / 2;
        always @(posedge clk)
            queue[at*UNIT+:UNIT] <= pushes && from < GIVEN ? word[from*UNIT+:UNIT] : moved[at*UNIT+:UNIT];
        assign agree[at] = at >= held / 2 || units[at*UNIT+:UNIT] == queue[at*UNIT+:UNIT];
    end
    always @(posedge clk) begin
        held <= staying + (pushes ? word_halves : 0);
        has_end <= pushes ? word_last : has_end && !(gives && is_last);
        if (rst) {held, has_end} <= 0;
    end

    assign step_counts = held <= 2 * ROOM && (has_end || !held[0])
        && valid == (has_end || held >= WHOLE) && (!pushes || staying < WHOLE && (!has_end || gives && is_last))
        && (!valid || halves == held && ends == has_end && is_whole == held >= WHOLE
            && is_final == (has_end ? held <= WHOLE : held < 2 * WHOLE))
        && left_over == (has_end ? 0 : held / 2 % TAKEN) && (GIVEN > TAKEN || turn == left_over % GIVEN);
    assign step_units = &agree;
    assign cover_joined = pushes && staying != 0;
    assign cover_short = gives && !is_whole;
endmodule

`default_nettype wire
