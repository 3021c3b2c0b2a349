// Every division and root ends, whatever the ports do. src/induction.rs says how each lemma is proved.
//
// A job keeps its token until it is delivered (`steps_kept` in division.sv). While any token is
// there, something soon *moves*: a product starts, a job is delivered, or a request is accepted.
// A job has only so many products, and only a queue's length of requests can follow an unanswered one.

`default_nettype none

module progress #(parameter integer PATIENCE = 40) (
    input wire clk, rst, accepted, is_starting, delivers, array_ready, has_token,
    output wire window_moves, window_busy, cover_still
);
    wire moves = accepted || is_starting || delivers;
    reg [PATIENCE:1] was_still;
    always @(posedge clk) was_still <= rst ? 0 : {was_still, array_ready && !moves};
    assign window_moves = !(&was_still) || !has_token;
    assign window_busy = !was_still[1] || array_ready;
    assign cover_still = &was_still;
endmodule

// The array is ready again within STEPS cycles, even if it is given lengths that are out of range.
module folding #(parameter integer STEPS = 4) (
    input wire clk, rst, array_ready,
    output wire window_ready, step_reset, cover_ready
);
    reg [STEPS:1] was_ready;
    reg was_reset;
    always @(posedge clk) begin
        was_ready <= rst ? 0 : {was_ready, array_ready};
        was_reset <= rst;
    end
    assign step_reset = !was_reset || array_ready;
    assign window_ready = array_ready || was_ready != 1'b1 << STEPS - 1;
    assign cover_ready = was_ready[STEPS];
endmodule

`default_nettype wire
