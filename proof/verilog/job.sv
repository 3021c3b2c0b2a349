// One division or root as a list of steps, with no pipeline. It takes its products from the unit.
//
// division.sv shows that the unit follows it. src/division/convergence.rs runs the same steps on
// polynomials, and shows that `answer` is the exact result cut to the precision and two bits.
// A value has W bits, of which one is whole. A product has 2·W, of which two are.

`default_nettype none

module job #(
    parameter integer DIGIT_BITS = 8, DIGITS = 4, GUARD_DIGITS = 1, E = 8,
    // The fraction bits that choose a seed, and the cycles from a product's last step until it lands.
    parameter integer INDEX_BITS = 3, FLIGHT = 5,
    // The digits of each factor that the array takes in one step.
    parameter integer ACROSS = 1, DOWN = 1,
    localparam integer P = DIGIT_BITS * DIGITS, W = P + DIGIT_BITS * GUARD_DIGITS,
    localparam integer LEN_BITS = $clog2(DIGITS + 1)
) (
    input wire clk, rst, begins, asks_root,
    input wire [LEN_BITS-1:0] req_digits,
    input wire [P+E+LEN_BITS+2:0] req_a, req_b,
    // Tables of 16-bit entries, first for a division and then for a root. By iteration, the length
    // of z; by precision, the iterations before the last; and the seeds.
    input wire [2*16*16-1:0] lengths,
    input wire [(2<<LEN_BITS)*16-1:0] iterations,
    input wire [(4<<INDEX_BITS)*16-1:0] seeds,
    // The array takes `a_factor` and `b_factor` when it `starts`. The first `ready` after that is the last step.
    input wire starts, ready,
    input wire [2*W-1:0] product,

    output reg is_sqrt, is_odd,
    output reg [LEN_BITS-1:0] precision, x_len, y_len,
    output reg [P-1:0] a, b,
    // The product that starts next. In `verdict` all have started.
    output wire scale, square, refine, finish, check, verdict,
    output reg [3:0] iteration,
    output wire [15:0] last_iteration,
    output wire is_last, is_under_way, lands,
    output reg [15:0] a_len, b_len,
    output reg [W-1:0] b_factor,
    output wire [W-1:0] a_factor, x, y, seed, candidate,
    output reg [W-1:0] latest, z, g,
    output reg is_new, is_stepping, is_at_most, is_below,
    output reg [FLIGHT-1:0] flight,
    output wire wraps, sticky,
    output wire [P+1:0] answer,
    // The rest of the unit's token, which the job itself has no need of.
    output wire is_long,
    output wire [1:0] word
);
    localparam [2:0] SCALE = 0, SQUARE = 1, REFINE = 2, FINISH = 3, CHECK = 4, VERDICT = 5;
    localparam [W-1:0] ONE = {1'b1, {W - 1{1'b0}}};

    function [LEN_BITS-1:0] len_of(input [P+E+LEN_BITS+2:0] word);
        len_of = word[P+E+LEN_BITS+:2] == 1 ? word[P+E+:LEN_BITS] : 0;
    endfunction
    function [P-1:0] in_use(input [LEN_BITS-1:0] len);
        integer at;
        for (at = 0; at < DIGITS; at = at + 1) in_use[P-1-at*DIGIT_BITS-:DIGIT_BITS] = {DIGIT_BITS{len > at}};
    endfunction

    // The quotient is x / y. For a root, half of it is wanted: the root of y / 2.
    assign x = {a, {W - P{1'b0}}};
    assign y = !is_sqrt ? {b, {W - P{1'b0}}} : is_odd ? x : x >> 1;
    wire [W-1:0] argument = is_sqrt ? x : y;
    wire [W+15:0] entry = {seeds[{is_sqrt, is_sqrt && is_odd, argument[W-2-:INDEX_BITS], 4'd0}+:16], {W{1'b0}}};
    assign seed = entry[16+:W];

    reg [2:0] phase;
    assign {verdict, check, finish, refine, square, scale} = 6'd1 << phase;
    assign last_iteration = iterations[{is_sqrt, precision, 4'd0}+:16];
    assign is_last = iteration == last_iteration;
    wire [15:0] z_len = lengths[{is_sqrt, iteration, 4'd0}+:16];
    wire [15:0] work = !is_last ? lengths[{is_sqrt, iteration + 4'd1, 4'd0}+:16]
        : precision <= DIGITS ? precision + GUARD_DIGITS : 0;

    // The complement is just under 2 - s, or for a root 3/2 - s. An estimate is cut at the weight u.
    wire [W-1:0] s = product[2*W-2-:W];
    wire [W-1:0] complement = is_sqrt ? (ONE >> 1) + (~s & ~ONE) : ~s;
    wire [W-1:0] kept = {2'b11, in_use(precision | precision == 0), {W - P - 2{1'b0}}};
    wire [W-1:0] u = kept & ~(kept << 1);
    wire [W-1:0] landed = refine ? complement : check ? s & kept : s;
    wire [W-1:0] first = lands && !verdict ? landed : is_new ? seed : latest;

    // The result is above the estimate and below the estimate + 2u, so one comparison settles it.
    assign candidate = latest + u;
    assign wraps = &(latest | ~kept | (is_sqrt ? ONE : 0));
    wire [2*W-1:0] target = {1'b0, is_sqrt ? y : x, {W - 1{1'b0}}};
    wire [W-1:0] result = is_at_most && !wraps ? candidate : latest;
    assign answer = result[W-1-:P+2];
    // A candidate that wraps is multiplied as zero, which is below the target.
    assign sticky = !is_at_most || is_below;

    assign a_factor = check ? candidate : first;
    always @* begin
        {a_len, b_len, b_factor} = {work, z_len, z};
        case (phase)
            SCALE: {a_len, b_len, b_factor} = {z_len, is_last && !is_sqrt ? 16'd0 + y_len : work, y};
            REFINE: if (is_last && is_sqrt) {b_len, b_factor} = {work, g};
            FINISH: {b_len, b_factor} = {16'd0 + x_len, x};
            CHECK: {b_len, b_factor} = is_sqrt ? {work, candidate << 1} : {16'd0 + y_len, y};
        endcase
    end

    assign is_long = (a_len > ACROSS || b_len > ACROSS || a_len > DOWN && b_len > DOWN) && !verdict;
    assign word = refine && is_sqrt && is_last ? 3 : square || refine ? 2 : finish || verdict && !is_sqrt;

    assign {is_under_way, lands} = {is_stepping || flight != 0, flight[0]};
    always @(posedge clk) begin
        is_stepping <= starts || is_stepping && !ready;
        flight <= {is_stepping && ready, flight[FLIGHT-1:1]};
        latest <= first;
        if (is_new || lands && scale) z <= first;
        if (lands && square) g <= first;
        if (lands && verdict) {is_at_most, is_below} <= {product <= target, product < target};
        if (starts) case (phase)
            SCALE: phase <= is_sqrt ? SQUARE : REFINE;
            SQUARE: phase <= REFINE;
            REFINE: if (is_last) phase <= is_sqrt ? CHECK : FINISH;
                else {phase, iteration} <= {SCALE, iteration + 4'd1};
            FINISH: phase <= CHECK;
            CHECK: phase <= VERDICT;
        endcase
        is_new <= begins;
        if (begins) begin
            {is_sqrt, is_odd, precision} <= {asks_root, req_a[P], req_digits};
            {x_len, a} <= {len_of(req_a), req_a[P-1:0] & in_use(len_of(req_a))};
            {y_len, b} <= {len_of(req_b), req_b[P-1:0] & in_use(len_of(req_b))};
            {phase, iteration} <= {SCALE, 4'd0};
        end
        if (rst) {is_stepping, flight, is_new} <= 0;
    end
endmodule

`default_nettype wire
