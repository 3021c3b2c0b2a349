// Between its queues, a core of the engine neither drops a row's token nor makes a second one.
// src/induction.rs says how each lemma is proved, and `queue` in rows.sv is of the queues themselves.
//
// A token is known by its `base`, which may be any. One that is taken from a queue is in exactly one
// place until it gets a slot. A fixed time after its slot or its launch, it enters exactly one queue.

`default_nettype none

module tokens #(
    parameter integer BITS = 10, LEAD = 18,
    // Cycles from a slot, and from a launch, to the sorter. From a slot to a divider and to its release.
    parameter integer SLOT = 27, LAUNCH = 11, WIDE_LOAD = 4, NARROW_LOAD = 5, RELEASE = 11,
    localparam integer DIVIDERS = 5, SORTING = 6, READING = 3
) (
    input wire clk, rst,
    input wire [BITS-1:0] base,
    input wire [4:0] back, front,

    // From the lowest: the queues of sums, products, narrow and wide quotients, and ended rows.
    input wire [4:0] pushes, has_head, pops,
    input wire [5*BITS-1:0] entries, heads,
    // Two places stand behind each of the first two queues.
    input wire [3:0] is_buffered,
    input wire [4*BITS-1:0] buffered,
    input wire is_folding, is_due, is_granted, has_grant, has_slot, launches, is_sorted,
    input wire [BITS-1:0] folded, granted, slot, launched, sorted,
    input wire [DIVIDERS-1:0] loads, collects, grant_loads, grant_collects, slot_loads, slot_collects,
    input wire [DIVIDERS-1:0] is_busy, begins, owes_done, done, is_done,
    input wire [DIVIDERS*BITS-1:0] divided,
    input wire releases,
    // The low bits of a word's summary, as it is stored and as it is read.
    input wire summaries_writes,
    input wire [4:0] summaries_word, summary,

    output wire fixed_ring, window_pipeline, window_sorter, window_dividers,
    output wire steps_balance, steps_issue, steps_dividers, step_summary,
    output wire cover_folded, cover_wide, cover_narrow, cover_ended
);
    `define IS_MINE(bases, at) (bases[(at)*BITS+:BITS] == base)

    // A word asks for one unit. That holds of every word that is stored, but not of memory that
    // no program has been loaded into.
    function is_proper(input [4:0] word);
        is_proper = !(word[4] && word[2]) && (word[2] || word[1:0] == 0);
    endfunction

    wire [4:0] pushes_mine, heads_mine;
    wire [3:0] buffers_mine;
    wire [DIVIDERS-1:0] dividers_mine, keeps_order, is_on_time;
    for (genvar at = 0; at < 5; at = at + 1) begin : queues
        assign pushes_mine[at] = pushes[at] && `IS_MINE(entries, at);
        assign heads_mine[at] = has_head[at] && `IS_MINE(heads, at);
        if (at < 4) assign buffers_mine[at] = is_buffered[at] && `IS_MINE(buffered, at);
    end

    // A divider takes a token a cycle before its queue gives it up.
    wire [3:0] takes = {loads[0], |loads[4:1], pops[1:0]};
    reg [1:0] took, took_mine;
    reg [4:0] count;
    reg [DIVIDERS-1:0] holds;
    reg [SLOT:1] slots, slots_mine;
    reg [LAUNCH:1] starts, starts_mine;
    reg [RELEASE:1] collected;
    reg [SORTING:1] arrivals, arrivals_mine, proper;
    reg [5*SORTING-1:0] pushed, pushed_mine;
    wire slot_is_mine = has_slot && slot == base;
    always @(posedge clk) begin
        {took, took_mine} <= {takes[3:2], heads_mine[3:2]};
        count <= count + $countones(takes & heads_mine[3:0]) - slot_is_mine;
        holds <= loads | holds & ~collects;
        slots <= {slots, has_slot};
        slots_mine <= {slots_mine, slot_is_mine};
        starts <= {starts, launches};
        starts_mine <= {starts_mine, launches && launched == base};
        collected <= {collected, slot_collects[0]};
        arrivals <= {arrivals, is_sorted};
        arrivals_mine <= {arrivals_mine, is_sorted && sorted == base};
        proper <= {proper, is_proper(summary)};
        pushed <= {pushed, pushes};
        pushed_mine <= {pushed_mine, pushes_mine};
        if (rst) {took, count, holds, slots, slots_mine, starts, starts_mine, collected} <= 0;
        if (rst) {arrivals, arrivals_mine, pushed, pushed_mine} <= 0;
    end

    // A divider that holds a token is at exactly one point of its work, and any other at none.
    for (genvar at = 0; at < DIVIDERS; at = at + 1) begin : dividers
        localparam integer LOAD = at == 0 ? WIDE_LOAD : NARROW_LOAD;
        reg [LOAD+1:1] loading;
        always @(posedge clk) loading <= rst ? 0 : {loading, slot_loads[at]};
        wire [LOAD+5:0] points = {
            has_grant && grant_loads[at], slot_loads[at], loading, owes_done[at], done[at], is_done[at]};
        wire [RELEASE+2:0] uses = {
            holds[at], at != 0 ? {RELEASE + 2{1'b0}} : {has_grant && grant_collects[0], slot_collects[0], collected}};
        assign keeps_order[at] = $countones(points) == holds[at] && $countones(uses) == is_busy[at]
            && (!collects[at] || is_done[at]) && (!loads[at] || !is_busy[at] || at != 0 && collects[at]);
        assign is_on_time[at] = begins[at] == loading[LOAD+1];
        assign dividers_mine[at] = holds[at] && `IS_MINE(divided, at);
    end

    wire [11:0] places = {
        buffers_mine, dividers_mine, (is_folding || is_due) && folded == base,
        has_grant && |grant_collects && granted == base, slot_is_mine};
    assign steps_balance = count == $countones(places);
    assign steps_dividers = &keeps_order;
    assign steps_issue = !(is_folding && is_due) && !(is_granted && has_grant)
        && (is_granted || {loads, collects} == 0) && (takes[3:2] & ~has_head[3:2]) == 0
        && pops[3:2] == took && (took & (~has_head[3:2] | heads_mine[3:2] ^ took_mine)) == 0 && (has_grant || !took)
        && is_buffered[1] <= is_buffered[0] && is_buffered[3] <= is_buffered[2];
    assign window_dividers = &is_on_time && releases == collected[RELEASE];

    // The gateway reserves a slot for each launch, so the two never meet.
    assign fixed_ring = back == front + 5'(LEAD - READING);
    assign window_pipeline = 2'd0 + slots[SLOT] + starts[LAUNCH] == is_sorted
        && (slots_mine[SLOT] || starts_mine[LAUNCH]) == (is_sorted && sorted == base);

    // Each queue is some cycles behind the sorter. These are its pushes for the oldest arrival.
    wire [4:0] chosen = {pushed[3*5+4], pushed[2*5+3], pushed[2], pushes[1], pushed[3*5]};
    wire [4:0] chosen_mine = {
        pushed_mine[3*5+4], pushed_mine[2*5+3], pushed_mine[2], pushes_mine[1], pushed_mine[3*5]};
    assign window_sorter = !proper[4] && arrivals[SORTING] && !chosen[4]
        || $countones(chosen) == arrivals[SORTING] && |chosen_mine == arrivals_mine[SORTING];
    assign step_summary = !summaries_writes || is_proper(summaries_word);

    assign cover_folded = is_due && folded == base;
    assign cover_wide = dividers_mine[0];
    assign cover_narrow = |dividers_mine[4:1];
    assign cover_ended = pushes_mine[4];
endmodule

`default_nettype wire
