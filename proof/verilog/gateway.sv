// From the engine's ports to its cores and back. src/induction.rs says how each lemma is proved.
//
// With tokens.sv and the queues, every request packet gets one response, which has its tag:
//
//     parser ─ delivery ─ free contexts ─ tokens ─ unloader ─ merger
//
// A lemma that counts on another part lapses once that part has failed it. The others rule out each
// such failure until then, so there is no first one. The host must give each context its own base.

`default_nettype none

// A packet is answered here, or launched on one core, before the next is taken. A core is given
// only rows for which it has a free context, and so never has more than 64.
module parser #(
    parameter integer CORES = 2, CORE = 0,
    // The cycles from a message to its delivery.
    parameter integer LEAD = 18
) (
    input wire clk, rst, s_axis_tvalid, s_axis_tready, s_axis_tlast,
    input wire [63:0] s_axis_tdata, reply_data, message_beat,
    input wire in_packet, waiting, opens, continues_d1, last_q, ends_d1, launches, replies, reply_taken,
    input wire started, is_row, is_setup, fault, clearing_d1, cleared_d1, adds_context_d1, adds_context_checked_d1,
    input wire message_is_header,
    input wire [63:0] beat,
    input wire [CORES-1:0] core, cores,
    input wire [6:0] contexts, rows,
    input wire [4:0] back, front,
    // The core, and its queue of free contexts.
    input wire given_launches, given_clears, given_adds_context, finishes,
    input wire [15:0] given_tag,
    input wire [6:0] free_head, free_tail,
    input wire free_valid, free_is_read, free_pushes, free_pops, free_clears,

    output wire steps_packet, steps_tag, steps_rows, steps_contexts, steps_line, steps_free, steps_context,
    output wire fixed_ring, window_strobes, window_tag, step_delivered_tag,
    output wire cover_refused, cover_launched, cover_full, cover_reloaded
);
    localparam integer READING = 3, GAP = 4;

    // The packet at the port, from its header until it is handed on.
    wire accepts = s_axis_tvalid && s_axis_tready, hands_on = launches || replies && reply_taken;
    reg is_within, is_open, is_announced;
    reg [15:0] tag, announced_tag;
    wire [15:0] message_tag = message_is_header ? message_beat[19:4] : announced_tag;
    always @(posedge clk) begin
        if (accepts) is_within <= !s_axis_tlast;
        if (accepts && !is_within) tag <= s_axis_tdata[19:4];
        is_open <= accepts || is_open && !hands_on;
        is_announced <= is_announced || message_is_header;
        announced_tag <= message_tag;
        if (rst) {is_within, is_open, is_announced} <= 0;
    end
    wire [6:0] points = {s_axis_tready && is_open, waiting, opens, continues_d1 && last_q, ends_d1, launches, replies};
    assign steps_packet = in_packet == is_within && $countones(points) == is_open && $onehot(core)
        && (s_axis_tready ? is_open == is_within : is_open || !started) && (started || !s_axis_tready && !is_open)
        && (!waiting && !opens || is_within == !last_q) && (!points[3] && points[2:0] == 0 || !is_within)
        && (!continues_d1 || is_open && !waiting && !opens && (last_q || s_axis_tready))
        && (!launches || is_row && cores == core) && !(is_open && is_row && is_setup);
    reg was_opened;
    always @(posedge clk) was_opened <= opens && !rst;
    assign steps_tag = !is_open || (waiting || opens ? beat[19:4] == tag
        : reply_data[19:4] == tag && (was_opened || message_tag == tag && (is_announced || message_is_header)));

    // Bit n has the message of n cycles ago.
    reg [LEAD+GAP:1] launches_q, clears_q, adds_q;
    wire [LEAD+GAP:0] launch = {launches_q, launches && cores[CORE]};
    wire [LEAD+GAP:0] clears = {clears_q, cleared_d1 && cores[CORE]};
    wire [LEAD+GAP:0] adds = {adds_q, adds_context_checked_d1 && cores[CORE]};
    reg [LEAD+1:1] announced;
    reg [16*(LEAD+1)-1:0] tags;
    reg [15:0] earlier_tag;
    always @(posedge clk) begin
        {launches_q, clears_q, adds_q} <= {launch[LEAD+GAP-1:0], clears[LEAD+GAP-1:0], adds[LEAD+GAP-1:0]};
        announced <= {announced, is_announced || message_is_header};
        tags <= {tags, message_tag};
        earlier_tag <= given_tag;
        if (rst) {launches_q, clears_q, adds_q, announced} <= 0;
    end
    wire [15:0] due_tag = tags[16*(LEAD-1)+:16], past_tag = tags[16*LEAD+:16];
    assign fixed_ring = back == front + 5'(LEAD - READING);
    assign window_strobes = {given_launches, given_clears, given_adds_context} == {launch[LEAD], clears[LEAD], adds[LEAD]};
    assign window_tag = !announced[LEAD] || given_tag == due_tag
        || announced[LEAD+1] && given_tag == earlier_tag && due_tag == past_tag;
    assign step_delivered_tag = !announced[LEAD] || given_tag == due_tag;

    // The rows that the core has, and the contexts that it has been sent.
    reg [6:0] launched, added;
    reg was_overdrawn;
    wire [6:0] promised = (clearing_d1 || cleared_d1 ? 7'd0 : added) + adds[0] + (adds_context_d1 && !fault);
    always @(posedge clk) begin
        launched <= launched + launch[LEAD] - finishes;
        added <= clears[0] ? 0 : added + adds[0];
        was_overdrawn <= was_overdrawn || finishes && launched == 0;
        if (rst) {launched, added, was_overdrawn} <= 0;
    end
    wire is_admitted = is_open && !waiting, in_setup = is_admitted && is_setup && !opens;
    assign steps_rows = was_overdrawn || rows <= contexts && contexts <= 64 && rows == launched + $countones(launch[LEAD:1])
        && (!is_admitted || (!is_row ? rows == 0
            : !core[CORE] || rows < contexts || contexts == 0 && (opens || fault) && !launches));
    assign steps_contexts = added <= 64 && promised <= 64
        && (in_setup || !clearing_d1 && !cleared_d1 && !adds[0] && !adds_context_d1)
        && (contexts == promised || contexts == 0 && (!in_setup || replies) || in_setup && fault);

    // Entry n is what the queue will hold before the message of n cycles ago, if no more rows finish.
    reg [7*LEAD-1:0] spare_q;
    wire [7*(LEAD+1)-1:0] spare = {spare_q, added - rows};
    wire [LEAD:0] adds_up, has_one, is_spaced;
    for (genvar at = 0; at <= LEAD; at = at + 1) begin : line
        wire [6:0] held = spare[7*at+:7];
        if (at < LEAD) always @(posedge clk) spare_q[7*at+:7] <= rst ? 0 : held + finishes;
        if (at > 0) assign adds_up[at] = spare[7*(at-1)+:7] == (clears[at] ? 7'd0 : held + adds[at] - launch[at]);
        assign has_one[at] = held <= 64 && (!launch[at] || held != 0);
        assign is_spaced[at] = (!launch[at] || (launch[at+1+:GAP] | adds[at+1+:GAP] | clears[at+1+:GAP]) == 0)
            && 2'd0 + launch[at] + adds[at] + clears[at] < 2
            && (!clears[at] && !adds[at] || launched == 0 && launch[LEAD:0] >> at == 0);
    end
    assign adds_up[0] = 1;
    wire [6:0] queued = free_tail - free_head;
    assign steps_line = was_overdrawn || &adds_up && &has_one && &is_spaced;
    assign steps_free = was_overdrawn || 8'd0 + queued + free_is_read + free_valid == spare[7*LEAD+:7]
        && free_pushes == (adds[LEAD] || finishes) && free_pops == launch[LEAD] && free_clears == clears[LEAD];
    assign steps_context = was_overdrawn || !given_launches || free_valid;

    assign cover_refused = replies && reply_data[3:0] != 0;
    assign cover_launched = given_launches;
    assign cover_full = rows == contexts && rows != 0;
    assign cover_reloaded = given_clears && free_valid;
endmodule

// A row that has ended is sent as one packet, with the tag that it was launched with. Then its
// context is free again. The context at `base` may be any.
module unloader #(
    // The cycles from an output's slot until it is read.
    parameter integer BITS = 8, FETCH = 5
) (
    input wire clk, rst,
    input wire [BITS-1:0] base, free_base, row_base, freed,
    input wire given_launches, has_row, pops_ended, frees, finishes,
    input wire [15:0] given_tag, tags_stored,
    input wire offer_valid, offer_last, offer_taken,
    input wire [63:0] offer_data,
    input wire is_active, has_begun_d1, owes_header, is_bare, is_holding, requests, has_more, arrives,
    input wire is_requested, grants_output_d1, is_granted, grant_valid, grant_unloads, unloads,

    output wire steps_packet, steps_reads, steps_tag, window_fetch, cover_bare, cover_outputs
);
    wire sends = offer_valid && offer_taken, launches_here = given_launches && free_base == base;
    reg is_within, has_sent, is_busy, was_misused;
    reg [15:0] tag;
    reg [FETCH:1] reading;
    always @(posedge clk) begin
        if (sends) is_within <= !offer_last;
        has_sent <= sends && offer_last;
        reading <= {reading, unloads};
        if (launches_here) tag <= given_tag;
        is_busy <= launches_here || is_busy && !(finishes && row_base == base);
        was_misused <= was_misused || (is_busy ? launches_here : has_row && row_base == base);
        if (rst) {is_within, has_sent, reading, is_busy, was_misused} <= 0;
    end

    // While more beats are owed, the next output is at exactly one of these points.
    wire [FETCH+4:0] points = {requests, is_requested, grant_valid && grant_unloads, unloads, reading, is_holding};
    wire is_ending = has_begun_d1 || finishes || (owes_header ? is_bare : offer_valid && offer_last);
    assign window_fetch = arrives == reading[FETCH];
    assign steps_reads = $countones(points) == (is_active && !is_ending) && (!requests || has_more)
        && (!grants_output_d1 || is_requested && is_granted) && !(is_granted && grant_valid);
    assign steps_packet = finishes == has_sent && pops_ended == finishes && (!finishes || frees && freed == row_base)
        && (is_active ? has_row : {has_begun_d1, owes_header, offer_valid, finishes, is_within} == 0)
        && 3'd0 + has_begun_d1 + owes_header + finishes + (offer_valid || is_within) == is_active;
    assign steps_tag = was_misused || (!is_busy || tags_stored == tag)
        && (!is_active || row_base != base || is_busy && (!offer_valid || is_within || offer_data[19:4] == tag));

    assign cover_bare = sends && offer_last && !is_within;
    assign cover_outputs = sends && offer_last && is_within && row_base == base;
endmodule

// Each beat that is taken from a source leaves once and unchanged, and packets do not mix.
module merger #(parameter integer SOURCES = 3) (
    input wire clk, rst, m_axis_tvalid, m_axis_tready, m_axis_tlast, in_packet,
    input wire [63:0] m_axis_tdata,
    input wire [SOURCES-1:0] offers, takes, lasts, source,
    input wire [64*SOURCES-1:0] words,
    output wire step_beat, step_packet, cover_stalled
);
    wire [SOURCES-1:0] moves = offers & takes;
    reg is_full;
    reg [64:0] beat;
    reg [SOURCES-1:0] owner;
    integer at;
    always @(posedge clk) begin
        is_full <= moves != 0 || is_full && !m_axis_tready;
        for (at = 0; at < SOURCES; at = at + 1) if (moves[at]) beat <= {lasts[at], words[64*at+:64]};
        if (moves != 0) owner <= moves & ~lasts;
        if (rst) {is_full, owner} <= 0;
    end
    assign step_beat = m_axis_tvalid == is_full && (!is_full || moves == 0 && {m_axis_tlast, m_axis_tdata} == beat);
    assign step_packet = $onehot(source) && (moves & ~source) == 0 && owner == (in_packet ? source : 0);
    assign cover_stalled = owner != 0 && (offers & ~owner) != 0;
endmodule

`default_nettype wire
