// The unit never hangs, whatever the ports do. src/induction.rs says how each lemma is proved.
//
// While a division or a root has a token, something soon *moves*: a product starts, a job is
// delivered, or a request is accepted. A job has only so many products, and only a queue's length
// of requests can follow an unanswered one. division.sv shows that a job keeps its token to the
// end, and outlasts its pause. So the unit empties, and is then ready.

`default_nettype none

module progress #(parameter integer PATIENCE = 40, CHUNKS = 1, BANDS = 1) (
    input wire clk, rst, req_ready, accepted, is_starting, delivers, has_token,
    input wire picks, pushes, waiting_valid, pauses,
    input wire [15:0] reserved,
    // The array, and its one-hot counts of the steps that are left.
    input wire array_ready,
    input wire [CHUNKS-1:0] chunk, lowest_chunk,
    input wire [BANDS-1:0] band,
    output wire window_moves, window_opens, window_stays, step_array, cover_still, cover_stepping
);
    wire is_still = array_ready && !(accepted || is_starting || delivers);
    wire is_empty = is_still && !(picks || pushes || waiting_valid || pauses) && reserved == 0;
    reg [PATIENCE:1] was_still, was_empty;
    reg was_stepping;
    reg [BANDS+CHUNKS-1:0] steps_left;
    always @(posedge clk) begin
        was_still <= {was_still, is_still};
        was_empty <= {was_empty, is_empty};
        {was_stepping, steps_left} <= {!array_ready, band, chunk};
        if (rst) {was_still, was_empty, was_stepping} <= 0;
    end
    assign window_moves = !(&was_still) || !has_token;
    assign window_opens = !(&was_empty) || req_ready;
    assign window_stays = !was_still[1] || array_ready;
    assign step_array = array_ready || $onehot(chunk) && $onehot(lowest_chunk) && $onehot(band) && !(chunk[0] && band[0])
        && (!was_stepping || {band, chunk} < steps_left);

    assign cover_still = &was_still;
    assign cover_stepping = was_stepping;
endmodule

`default_nettype wire
