// The promises of a unit's two channels, with the lemmas that make them inductive.
//
// Nothing is assumed but a reset in the first cycle. The power-up state, the requests (malformed
// ones too), their timing, the back-pressure and further resets are all the solver's to choose.
// Requests are tagged 0, 1, 2 and so on, with more tags than requests can be in flight.

`default_nettype none

module channels #(
    parameter integer WORD_BITS = 1,
    parameter integer LEN_BITS = 1,
    parameter integer CANCELLED_BITS = 1,
    // The most requests that may be awaiting their responses.
    parameter integer CAPACITY = 2,
    // The longest latency of any operation.
    parameter integer LATENCY = 1
) (
    input wire clk,
    input wire rst,
    input wire req_valid,
    input wire [4:0] req_op,
    input wire [2:0] req_mode,
    input wire [LEN_BITS-1:0] req_digits,
    input wire [WORD_BITS-1:0] req_a,
    input wire [WORD_BITS-1:0] req_b,
    input wire [WORD_BITS-1:0] req_c,
    input wire rsp_ready
);

    localparam integer PLACE_BITS = $clog2(CAPACITY);
    localparam integer TAG_BITS = PLACE_BITS + 1;
    localparam integer RESPONSE_BITS = WORD_BITS + 5 + CANCELLED_BITS + TAG_BITS;

    wire req_ready, rsp_valid;
    wire [WORD_BITS-1:0] rsp_result;
    wire [4:0] rsp_flags;
    wire [CANCELLED_BITS-1:0] rsp_cancelled;
    wire [TAG_BITS-1:0] req_tag, rsp_tag;
    wire [RESPONSE_BITS-1:0] response = {rsp_result, rsp_flags, rsp_cancelled, rsp_tag};

    grossfloat_fpu unit (.*);

    // The promises, stated at the ports alone.

    reg started_q = 1'b0;
    reg was_reset_q, stalled_q;
    reg [RESPONSE_BITS-1:0] response_q;
    reg [TAG_BITS-1:0] requests_q, responses_q;
    reg [$clog2(LATENCY+2)-1:0] waited_q;

    wire accepted = req_valid && req_ready;
    wire taken = rsp_valid && rsp_ready;
    wire [TAG_BITS-1:0] pending = requests_q - responses_q;
    // The unit owes a response, or else its readiness for a request.
    wire owes = pending != 0 ? !rsp_valid : !req_ready;
    assign req_tag = requests_q;

    always @(posedge clk) begin
        started_q <= 1'b1;
        was_reset_q <= rst;
        response_q <= response;
        stalled_q <= rsp_valid && !rsp_ready;
        requests_q <= requests_q + accepted;
        responses_q <= responses_q + taken;
        waited_q <= owes && !accepted ? waited_q + 1 : 0;
        if (rst) {stalled_q, requests_q, responses_q, waited_q} <= 0;
    end

    always @* begin
        if (!started_q) assume (rst);
        if (started_q) begin
            quiet_after_reset: assert (!was_reset_q || !req_ready && !rsp_valid);
            within_capacity: assert (pending <= CAPACITY);
            no_extra_response: assert (!rsp_valid || pending != 0);
            no_lost_response: assert (waited_q <= LATENCY);
            in_order: assert (!rsp_valid || rsp_tag == responses_q);
            steady_while_stalled: assert (!stalled_q || rsp_valid && response == response_q);

            fills_up: cover (pending == CAPACITY && stalled_q);
            answers_after_a_stall: cover (taken && stalled_q && responses_q == 1);
        end
    end

`ifdef LEMMAS
    // The lemmas are proved too, not assumed. The script joins these wires to nets of the unit.

    (* keep *) wire free, finished;
    (* keep *) wire [TAG_BITS-1:0] finished_tag, reserved;
    (* keep *) wire [PLACE_BITS-1:0] head, tail;
    (* keep *) wire [CAPACITY*TAG_BITS-1:0] stored_tags;

    reg [TAG_BITS-1:0] finishes_q;
    reg [$clog2(LATENCY+1)-1:0] idle_q;
    wire [TAG_BITS-1:0] stored = finishes_q - responses_q;

    always @(posedge clk) begin
        finishes_q <= rst ? 0 : finishes_q + finished;
        idle_q <= rst || accepted ? 0 : idle_q + (idle_q != LATENCY);
    end

    always @* if (started_q) begin
        assert (reserved == pending && stored <= pending);
        assert (head == responses_q[PLACE_BITS-1:0] && tail == finishes_q[PLACE_BITS-1:0]);
        assert (rsp_valid == (stored != 0));
        assert (!finished || stored != pending && finished_tag == finishes_q);
        assert (idle_q < LATENCY || stored == pending && free);
    end

    for (genvar place = 0; place < CAPACITY; place = place + 1) begin : places
        wire [PLACE_BITS-1:0] ahead = place - head;
        wire [TAG_BITS-1:0] tag = responses_q + ahead;
        always @* if (started_q && ahead < stored) begin
            assert (stored_tags[place*TAG_BITS+:TAG_BITS] == tag);
        end
    end
`endif

endmodule

`default_nettype wire
