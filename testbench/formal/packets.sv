// The promises of the digit-serial unit's two streams.
//
// Nothing is assumed but a reset in the first cycle. The power-up state, the beats, their timing,
// the back-pressure and further resets are all the solver's to choose.

`default_nettype none

module packets (
    input wire clk,
    input wire rst,
    input wire s_axis_tvalid,
    input wire [63:0] s_axis_tdata,
    input wire s_axis_tlast,
    input wire m_axis_tready
);

    wire s_axis_tready, m_axis_tvalid, m_axis_tlast;
    wire [63:0] m_axis_tdata;

    grossfloat_fpu unit (.*);

    // The script joins each of these to the register of that name in that block.
    (* keep *) wire reader__is_valid_q, reader__beat_is_last_q, reader__in_packet_q;
    (* keep *) wire reader__has_ends_term_q, reader__has_ends_packet_q;
    (* keep *) wire loader__has_newer_q, loader__newer_drains_q, loader__newer_order_closes_q;
    (* keep *) wire loader__has_job_q, loader__job_drains_q, loader__job_order_closes_q;
    (* keep *) wire stepper__is_busy_q, stepper__current_drains_q, stepper__current_order_closes_q;
    (* keep *) wire stepper__runs_q, stepper__ended_sum_q;
    (* keep *) wire [1:0] stepper__ended_sum_q_delays, lanes__ends_sum_delays;
    (* keep *) wire drainer__is_measured_q, drainer__waits_q, drainer__is_drained_q;
    (* keep *) wire drainer__takes_q, drainer__sweeps_q;
    (* keep *) wire rounder__sideband_0_full_q, rounder__sideband_0_order_closes_q;
    (* keep *) wire rounder__sideband_1_full_q, rounder__sideband_1_order_closes_q;
    (* keep *) wire rounder__is_busy_q, rounder__steps_q, rounder__is_cut_q, rounder__has_verdict_q;
    (* keep *) wire [5:0] rounder__is_rest_delays;
    (* keep *) wire [1:0] rounder__is_decided_delays;
    (* keep *) wire sender__is_busy_q, sender__verdict_closes_q, sender__counts_q;
    (* keep *) wire sender__reads_q, sender__reading_is_last_q;
    (* keep *) wire sender__has_digit_q, sender__turn_is_last_q;

    reg started_q = 1'b0;
    reg was_reset_q, stalled_q, mid_packet_q, held_is_first_q;
    reg [64:0] response_q;
    // The requests that have ended, less the responses that have.
    reg [4:0] owed_q;

    wire accepted = s_axis_tvalid && s_axis_tready;
    wire [64:0] response = {m_axis_tlast, m_axis_tdata};
    wire offers_end = m_axis_tvalid && m_axis_tlast;

    always @(posedge clk) begin
        started_q <= 1'b1;
        was_reset_q <= rst;
        response_q <= response;
        stalled_q <= m_axis_tvalid && !m_axis_tready;
        owed_q <= owed_q + (accepted && s_axis_tlast) - (offers_end && m_axis_tready);
        if (accepted) {held_is_first_q, mid_packet_q} <= {!mid_packet_q, !s_axis_tlast};
        if (rst) {stalled_q, mid_packet_q, owed_q} <= 0;
    end

    // The places in which a request that has ended can be.
    wire is_handed_on = drainer__takes_q || drainer__is_drained_q;
    wire [8:0] places = {
        reader__is_valid_q && reader__beat_is_last_q,
        reader__has_ends_packet_q,
        loader__has_newer_q && loader__newer_drains_q,
        loader__has_job_q && loader__job_drains_q,
        stepper__is_busy_q && stepper__current_drains_q && !is_handed_on,
        rounder__sideband_0_full_q,
        rounder__sideband_1_full_q,
        sender__is_busy_q,
        offers_end
    };

    // The steps that a block takes a request through, one at a time.
    wire [7:0] draining = {
        stepper__ended_sum_q, stepper__ended_sum_q_delays, lanes__ends_sum_delays,
        drainer__is_measured_q, drainer__waits_q, drainer__is_drained_q
    };
    wire [10:0] rounding = {
        rounder__steps_q, rounder__is_rest_delays, rounder__is_cut_q,
        rounder__is_decided_delays, rounder__has_verdict_q
    };
    wire [2:0] sending = {
        sender__counts_q,
        sender__reads_q && sender__reading_is_last_q,
        sender__has_digit_q && sender__turn_is_last_q
    };

    function automatic [4:0] ones(input [15:0] bits);
        integer at;
        begin
            ones = 0;
            for (at = 0; at < 16; at = at + 1) ones = ones + bits[at];
        end
    endfunction

    always @* begin
        if (!started_q) assume (rst);
        if (started_q) begin
            quiet_after_reset: assert (!was_reset_q || !s_axis_tready && !m_axis_tvalid);
            steady_while_stalled: assert (!stalled_q || m_axis_tvalid && response == response_q);
            in_step: assert (reader__is_valid_q
                ? reader__in_packet_q != held_is_first_q && reader__beat_is_last_q != mid_packet_q
                : reader__in_packet_q == mid_packet_q);
            no_extra_response: assert (!m_axis_tvalid || owed_q != 0);
            no_dropped_request: assert (owed_q == ones(places));

            // What the induction needs besides.
            assert (!(s_axis_tready && loader__has_newer_q && loader__has_job_q));
            assert (!drainer__sweeps_q || drainer__takes_q && places == 0 && !s_axis_tready
                && !reader__has_ends_term_q && !loader__has_newer_q && !loader__has_job_q
                && !stepper__is_busy_q);
            assert (!drainer__takes_q || drainer__sweeps_q || drainer__waits_q);
            assert (ones({stepper__runs_q, draining}) == stepper__is_busy_q);
            assert (draining == 0 || stepper__current_drains_q);
            assert (ones(rounding) == rounder__is_busy_q);
            assert (!rounder__is_busy_q || rounder__sideband_1_full_q);
            assert (ones(sending) == sender__is_busy_q);
            assert (!sender__reads_q || sender__reading_is_last_q || sender__counts_q);
            assert (!sender__has_digit_q || sender__turn_is_last_q || sender__reads_q);
            assert (!m_axis_tvalid || m_axis_tlast || sender__has_digit_q);
            assert (!places[6] || loader__newer_order_closes_q);
            assert (!places[5] || loader__job_order_closes_q);
            assert (!places[4] || stepper__current_order_closes_q);
            assert (!places[3] || rounder__sideband_0_order_closes_q);
            assert (!places[2] || rounder__sideband_1_order_closes_q);
            assert (!places[1] || sender__verdict_closes_q);
        end
    end

endmodule

`default_nettype wire
