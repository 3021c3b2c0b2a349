// The division or root at the place that ordering.sv follows takes the steps of job.sv, whatever
// else the unit does. src/induction.rs says how each lemma is proved.
//
// The promise is in `steps_factors` and `steps_answer`: the array gets the job's factors, one product
// after another, and the job's answer is delivered with what was put aside as it began.

`default_nettype none

module division #(
    parameter integer DIGIT_BITS = 8, DIGITS = 4, GUARD_DIGITS = 1, PLACE_BITS = 5,
    parameter integer ACROSS = 1, DOWN = 1, FLIGHT = 5, DELIVERY = 1,
    // What is put aside for the rounder: its bits, and the cycles from a request until it is stored.
    parameter integer SCALE_BITS = 8, SCALE_STAGE = 1, SIDEBAND_BITS = 8, SIDEBAND_STAGE = 1,
    localparam integer P = DIGIT_BITS * DIGITS, W = P + DIGIT_BITS * GUARD_DIGITS,
    localparam integer LEN_BITS = $clog2(DIGITS + 1), CAPACITY = 1 << PLACE_BITS,
    // As in ordering.sv.
    localparam integer LAP = FLIGHT > 4 ? FLIGHT - 1 : 3, WAIT = LAP + 1 - FLIGHT
) (
    input wire clk, rst,

    // From ordering.sv.
    input wire [PLACE_BITS-1:0] place, next_place,
    input wire accepted, is_iteration, is_job, holds_mine, delivers_mine, is_picked, has_token, pushes,
    input wire [PLACE_BITS-1:0] backlog,
    input wire [CAPACITY-1:0] waits,
    input wire [LAP:0] round_q,
    input wire [WAIT:0] entering,

    // From job.sv.
    input wire begins, starts, is_sqrt, is_odd, scale, square, refine, finish, check, verdict,
    input wire is_last, is_under_way, lands, is_stepping, is_at_most, is_below, wraps, sticky, is_new,
    input wire [LEN_BITS-1:0] precision, x_len, y_len,
    input wire [3:0] iteration,
    input wire [15:0] a_len, b_len, last_iteration,
    input wire [P-1:0] a, b,
    input wire [W-1:0] a_factor, b_factor, x, y, z, g, seed, latest, candidate,
    input wire [FLIGHT-1:0] flight,
    input wire [P+1:0] answer,

    // Whether the token in each of these is the job's, field for field.
    input wire held_agrees, arriving_agrees, oldest_agrees, picked_agrees, starting_agrees, stepping_agrees,
    input wire [CAPACITY-1:0] waiting_agrees,

    // From the unit.
    input wire has_new_job, pauses, holds, enters, arrives, picks, is_starting, in_array, waiting_valid,
    input wire picked_is_long, picked_progress_phase_verdict, operand_exponent_is_odd, has_div, has_sqrt,
    input wire [PLACE_BITS-1:0] oldest_place, stepping_place,
    input wire [15:0] picked_a_len, picked_b_len, started, wanted,
    input wire [P-1:0] operand_a, operand_b,
    input wire array_start, array_ready,
    input wire [15:0] array_a_len, array_b_len,
    input wire [W-1:0] array_a_digits, array_b_digits,
    input wire [P+1:0] quotient_digits,
    input wire quotient_sticky,
    // What its memories hold for this place.
    input wire [W-1:0] stored_first, stored_y, stored_x, stored_z, stored_g,
    input wire [DIGITS+1:0] stored_increment,
    input wire [1:0] stored_verdict,
    input wire [3*SCALE_BITS:0] scale_memory,
    input wire [3*SIDEBAND_BITS:0] sideband_memory,

    output wire steps_factors, steps_answer, steps_phase, steps_flight, steps_loading, steps_tokens,
    output wire steps_kept, steps_pause, steps_ready, steps_long, shared_long, window_arrival,
    output wire steps_first, steps_operands, steps_seconds, steps_increment, steps_verdict,
    output wire steps_scale, steps_sideband, window_scale, window_sideband,
    output wire cover_express, cover_queued, cover_repeated, cover_raised, cover_root
);
    function takes_steps(input [15:0] a_len, b_len);
        takes_steps = a_len > ACROSS || b_len > ACROSS || a_len > DOWN && b_len > DOWN;
    endfunction

    // The job is at a step that its operation has.
    wire is_proper = (is_sqrt ? has_sqrt : has_div) && (scale || refine || is_sqrt && square
        ? iteration <= last_iteration : is_last && (check || verdict || !is_sqrt && finish));

    // Bit n is set n cycles after: a new job, or this one, got its token; a product landed; the delivery.
    reg [3:1] entered;
    reg [4:1] entered_mine;
    reg [2:1] landed;
    reg [DELIVERY:1] delivered;
    // As `round_q`, for a token that was the job's as it set out, while the job has stood still.
    reg [LAP:0] true_round_q;
    wire leaves_true = in_array && array_ready && stepping_place == place && stepping_agrees && is_proper;
    wire [4:0] mine_entering = {entered_mine, enters && holds_mine};
    wire enters_true = entering[WAIT] && mine_entering[WAIT] && holds_mine && held_agrees
        && is_proper && scale && iteration == 0;
    wire [LAP:0] true_round = true_round_q | enters_true << 3 - WAIT | leaves_true << FLIGHT - 1;
    always @(posedge clk) begin
        entered <= {entered, enters};
        entered_mine <= {entered_mine, enters && holds_mine};
        landed <= {landed, lands};
        delivered <= {delivered, delivers_mine};
        true_round_q <= begins || starts ? 0 : true_round >> 1;
        if (rst) {entered, entered_mine, landed, delivered, true_round_q} <= 0;
    end
    reg [DELIVERY*(P+3)-1:0] answers;
    always @(posedge clk) answers <= {answers, answer, sticky};

    assign steps_factors = (!begins || !is_job) && (!starts || is_job && !is_new && !verdict && (!is_under_way || lands)
        && array_start && array_ready && array_a_len == a_len && array_b_len == b_len
        && array_a_digits == a_factor && array_b_digits == b_factor && !(lands && check));
    assign steps_answer = (!delivers_mine || is_job && verdict && !is_under_way)
        && (!delivered[DELIVERY] || {quotient_digits, quotient_sticky} == answers[(DELIVERY-1)*(P+3)+:P+3]);

    // The job's own state.
    wire is_loading = has_new_job && holds_mine || entered_mine != 0;
    wire [FLIGHT+4:0] moments = {is_stepping, flight, entered_mine};
    assign steps_phase = is_job ? is_proper && (moments & moments - 1'b1) == 0 && (!is_new || has_new_job && holds_mine)
        : moments == 0 && !is_new;

    // Its token.
    wire [LAP:0] seed_round = entered_mine[1] << 2 | entered_mine[2] << 1 | entered_mine[3];
    assign steps_flight = is_stepping == (in_array && stepping_place == place) && true_round_q == round_q
        && round_q == (flight >> 1 | seed_round & 7 >> WAIT) && entering >> 1 == (entered & ~(-1 << WAIT));
    assign steps_tokens = (waits & ~waiting_agrees) == 0 && (!waiting_valid || oldest_place != place || oldest_agrees)
        && (!is_picked || picked_agrees) && (!starts || starting_agrees) && (!is_stepping || stepping_agrees);
    // The queue could overflow only with more tokens than places, and no place has two.
    reg was_crowded;
    always @(posedge clk) was_crowded <= !rst && (was_crowded || pushes && waiting_valid && &backlog);
    assign steps_kept = was_crowded || !is_job || has_token;
    assign window_arrival = !true_round_q[0] || arrives && arriving_agrees && entered[3] == entered_mine[3];
    assign shared_long = !picks
        || picked_is_long == (takes_steps(picked_a_len, picked_b_len) && !picked_progress_phase_verdict);
    assign steps_long = !is_picked || shared_long;
    assign steps_ready = !is_starting || array_ready;

    // The pause after it counts its products, and ends before they do.
    function [15:0] products(input [15:0] iterations, more);
        products = (is_sqrt ? 3 : 2) * iterations + more;
    endfunction
    wire [2:0] within_iteration = scale ? 0 : verdict ? 4 : check ? 3 : finish || refine && is_sqrt ? 2 : 1;
    assign steps_pause = !pauses || !holds_mine || is_job && held_agrees && (is_new ? started == 0
        : started == products(iteration, within_iteration + starts)
            && started <= wanted && wanted < products(last_iteration, 4));

    // Its values. The request is held until they are in the memories.
    assign steps_loading = holds == pauses && (!is_loading || scale && iteration == 0 && !is_under_way
        && (is_new || latest == seed && z == seed) && (entered_mine[4] || pauses && holds_mine && held_agrees
        && operand_exponent_is_odd == is_odd && (is_new || operand_a == a && (!has_div || operand_b == b))));
    wire is_loaded = is_job && !is_loading;
    assign steps_first = !is_loaded || stored_first == latest;
    assign steps_operands = !is_job || has_new_job && holds_mine || entered_mine[2:1] != 0 || stored_y == y && stored_x == x;
    assign steps_seconds = !is_loaded || stored_z == z
        && (!is_sqrt || !refine && (!square || is_under_way) || stored_g == g);

    // The unit notes which digits the candidate changes, two bits first, and how the product compared.
    wire [DIGITS:0] changes;
    wire [W-1:0] changed = candidate ^ latest;
    assign changes[DIGITS] = changed[W-2];
    for (genvar at = 0; at < DIGITS; at = at + 1) assign changes[at] = changed[W-2-P+at*DIGIT_BITS];
    wire has_estimate = is_job && (verdict || check && !is_under_way && !landed[1]);
    assign steps_increment = !has_estimate || stored_increment == {wraps, changes};
    assign steps_verdict = !is_job || !verdict || is_under_way || landed != 0 || stored_verdict == {is_at_most, is_below};

    wire takes_job = accepted && is_iteration && next_place == place;
    aside #(SCALE_BITS, SCALE_STAGE) scales (
        clk, rst, takes_job, is_job, delivers_mine, scale_memory, steps_scale, window_scale);
    aside #(SIDEBAND_BITS, SIDEBAND_STAGE) sidebands (
        clk, rst, takes_job, is_job, delivers_mine, sideband_memory, steps_sideband, window_sideband);

    assign cover_express = starts && lands;
    assign cover_queued = |waits;
    assign cover_repeated = starts && iteration != 0;
    assign cover_raised = delivers_mine && is_at_most;
    assign cover_root = delivers_mine && is_sqrt;
endmodule

// What is written STAGE cycles after a job begins is what its delivery reads.
module aside #(parameter integer BITS = 8, STAGE = 1) (
    input wire clk, rst, begins, is_job, delivers,
    input wire [3*BITS:0] memory,
    output wire is_kept, is_on_time
);
    wire writes;
    wire [BITS-1:0] written, stored, recalled;
    assign {recalled, stored, written, writes} = memory;
    reg [STAGE:1] begun;
    reg [BITS-1:0] saved;
    always @(posedge clk) begin
        begun <= rst ? 0 : {begun, begins};
        if (begun[STAGE]) saved <= written;
    end
    assign is_on_time = writes == begun[STAGE];
    assign is_kept = (begun != 0 ? is_job && !delivers : !is_job || stored == saved) && (!delivers || recalled == saved);
endmodule

`default_nettype wire
