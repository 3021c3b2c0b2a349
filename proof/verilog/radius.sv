// The rules by which the hardware bounds errors never give too small a bound.
//
// Each input is a value of the hardware, as it stands at its own stage. Every output named
// `sound_…` holds wherever `assumed` does.

`default_nettype none

// In the engine, a radius is an exponent e above a mantissa m of 16 bits. It stands for
// (m + 1) · 2^(e - 15), or for zero if m is.
function integer e(input signed [47:0] x);
    e = x >>> 16;
endfunction

// In units of 2^-18 of the last place of z, rounded up.
function [35:0] units(input signed [47:0] x, z);
    reg [34:0] whole;
    reg [5:0] shift;
    whole = x[15:0] + 35'd1 << 18;
    shift = e(z) - e(x) > 35 ? 35 : e(z) - e(x);
    units = x[15:0] == 0 ? 0 : e(x) > e(z) ? 36'd1 << 35 : (whole - 1'b1 >> shift) + 1'b1;
endfunction

function covers_sum(input signed [47:0] z, x, y);
    covers_sum = z[15:0] == 0 ? x[15:0] == 0 && y[15:0] == 0
        : 37'd0 + units(x, z) + units(y, z) <= z[15:0] + 37'd1 << 18;
endfunction

// Together the outputs say that, unless it doubts,
//
//     inherited ≥ (ra · fa + rb · fb) · f
//
// with the factors that docs/reference/engine.md derives.
module radius #(parameter integer X = 11, EMAX = 127, BITS = 16) (
    input wire is_product, is_quotient, is_root, is_confined, a_is_finite, b_is_finite, b_is_zero,
    input wire signed [X+15:0] a_size, a_radius, b_size, b_radius, farthest, inherited,
    input wire signed [X+16:0] a_term, b_term, spread, factor, scaled,
    input wire doubts,
    output wire assumed, sound_farthest, sound_a_term, sound_b_term, sound_spread, sound_scaled,
    output wire sound_factor, sound_inherited
);
    localparam integer LOWEST = -EMAX - BITS;
    localparam signed [47:0] ONE = -1, ZERO = 0;

    function is_stored(input signed [47:0] x);
        is_stored = x[15:0] == 0 || x[15] && e(x) >= LOWEST && e(x) <= EMAX;
    endfunction

    // (x + 1)(y + 1), and what is true of any product of two mantissas. A solver cannot see that.
    function [32:0] raised_product(input [15:0] x, y);
        reg [31:0] product;
        product = x * y;
        raised_product = 33'd1 + product + x + y;
    endfunction
    function is_product_of(input [15:0] x, y);
        reg [31:0] product;
        product = x * y;
        is_product_of = raised_product(x, y) <= 33'd1 << 32 && (x != 0 && y != 0 || product == 0)
            && (!x[15] || !y[15] || product >= 1 << 30);
    endfunction
    function covers_product(input signed [47:0] z, x, y);
        covers_product = x[15:0] == 0 || y[15:0] == 0 || z[15:0] != 0 && e(z) >= e(x) + e(y)
            && raised_product(x[15:0], y[15:0]) <= z[15:0] + 34'd1 << (e(z) == e(x) + e(y) ? 15 : 16);
    endfunction

    wire is_scaled = is_product || is_quotient, divides = is_quotient || is_root;
    wire signed [47:0] fa = is_scaled ? b_size : ONE, fb = is_scaled ? farthest : is_root ? ZERO : ONE;

    assign assumed = is_confined && 2'd0 + is_product + is_quotient + is_root < 2
        && is_stored(a_size) && is_stored(a_radius) && is_stored(b_size) && is_stored(b_radius)
        && b_is_zero == (b_size[15:0] == 0)
        && is_product_of(a_radius[15:0], fa[15:0]) && is_product_of(b_radius[15:0], fb[15:0])
        && is_product_of(spread[15:0], factor[15:0]);

    assign sound_farthest = covers_sum(farthest, a_size, a_radius);
    assign sound_a_term = covers_product(a_term, a_radius, fa);
    assign sound_b_term = covers_product(b_term, b_radius, fb);
    assign sound_spread = covers_sum(spread, a_term, b_term);
    // A zero has no exponent. A quotient by it is not finite, and its root needs an exact zero.
    assign sound_scaled = divides && b_is_zero || covers_product(scaled, spread, factor);
    assign sound_inherited = doubts || a_is_finite && b_is_finite
        && (scaled[15:0] == 0 || inherited[15:0] == scaled[15:0] && e(inherited) >= e(scaled));

    // In 64ths of the leading bit of b: its middle is at least `middle`, and its ball `least`.
    wire is_exact = b_radius[15:0] == 0;
    wire [6:0] middle = {b_size[15:10], 1'b0};
    wire [6:0] least = middle - (is_exact || e(b_radius) + 1 <= e(b_size) - 6 ? 1 : 32);
    wire [16:0] f = factor[15:0] + 17'd1;
    // f · |b| · (|b| - rb) ≥ 1 for a quotient, and 4 · f² · (b - rb) ≥ 1 for a root.
    wire [47:0] found = 48'd1 * f * (is_root ? f : middle) * least;
    wire signed [31:0] wanted = is_root ? 34 - 2 * e(factor) - e(b_size) : 27 - e(factor) - 2 * e(b_size);
    assign sound_factor = !divides ? factor == ONE : doubts || (b_is_zero ? is_exact
        : (is_exact || e(b_radius) + 1 < e(b_size)) && (wanted < 0 || found >> wanted != 0));
endmodule

// The radius that is stored covers the inherited one and all that rounding to nearest has changed.
// A row goes on with no doubt only if that inherited radius is as small as its word asks.
module writeback #(parameter integer X = 11, EMAX = 127, BITS = 16, DIGIT_BITS = 8, FORMAT_BITS = 16, LENIENT = 7) (
    // The setup, and the word.
    input wire rigorous, middles, estimates, checks, compares, quiet,
    input wire [2:0] mode,
    input wire [15:0] bits, digits, to,
    // What the rounder is given, or else what the gateway writes.
    input wire valid, special_nan, special_inf, special_zero, is_unsure_q, given_writes, inexact,
    input wire value_zero, value_sign, value_sticky,
    input wire signed [X-1:0] value_exponent,
    input wire [BITS:0] value_digits,
    input wire [BITS/DIGIT_BITS-1:0] takes_digit,
    // What comes of it. The verdict is a doubt.
    input wire sign, inherited_doubts, verdict,
    input wire [1:0] kind,
    input wire [BITS-1:0] write_digits,
    input wire signed [X-1:0] write_head_exponent, inherited_radius_exponent, error_exponent, write_radius_value_exponent,
    input wire [15:0] inherited_radius_mantissa, error_mantissa, write_radius_value_mantissa,
    output wire assumed, sound_rounding, sound_input, sound_stored, sound_width
);
    localparam integer EMIN = 1 - EMAX, REACH = (1 << X - 1) - BITS - 3;
    localparam [1:0] ZERO = 0, FINITE = 1;
    localparam signed [47:0] NONE = 0;
    wire signed [X-1:0] exponent = write_head_exponent;
    wire signed [X+15:0] inherited = {inherited_radius_exponent, inherited_radius_mantissa};
    wire signed [X+15:0] error = {error_exponent, error_mantissa};
    wire signed [X+15:0] stored = {write_radius_value_exponent, write_radius_value_mantissa};

    // An exponent keeps clear of the ends of its field.
    assign assumed = rigorous && digits != 0 && digits <= BITS / DIGIT_BITS && (given_writes || takes_digit == 0)
        && (inherited[15:0] == 0 || inherited[15] && e(inherited) <= EMAX)
        && (given_writes ? exponent >= -REACH && exponent <= REACH : value_exponent >= -REACH && value_exponent <= REACH);

    // In quarters of the value's last place, where the sticky bit stands for anything between 0 and 2.
    wire is_rounded = valid && !given_writes && !(special_nan || special_inf || special_zero || value_zero)
        && value_digits[BITS] && mode == 0 && !middles && !estimates;
    wire [BITS+2:0] exact = {value_digits, value_sticky};
    wire [BITS+2:0] rounded = {1'b0, write_digits, 2'd0} << (exponent != value_exponent);
    wire [BITS+2:0] distance = (exact > rounded ? exact - rounded : rounded - exact) + value_sticky;
    wire is_power = &error[15:0];
    wire signed [31:0] places = e(error) + 1 - value_exponent + BITS + 1;
    wire is_near = kind == FINITE && sign == value_sign && (exponent == value_exponent || exponent == value_exponent + 1)
        && (distance == 0 || is_power && places >= 0 && (distance - 1'b1) >> places == 0);
    wire is_tiny = value_exponent < EMIN && is_power && e(error) + 1 >= EMIN
        && (kind == ZERO || kind == FINITE && sign == value_sign && exponent == EMIN && write_digits[BITS-2:0] == 0);
    assign sound_rounding = !is_rounded || kind[1] || is_near || is_tiny;
    assign sound_input = !given_writes || !inexact || is_power && e(error) + 1 >= exponent - FORMAT_BITS;
    assign sound_stored = !(given_writes || is_rounded) || covers_sum(stored, given_writes ? NONE : inherited, error);

    wire signed [31:0] margin = checks ? bits : 0;
    wire is_small = inherited[15:0] == 0 || kind == FINITE && e(inherited) + 1 <= exponent - margin - 1;
    assign sound_width = verdict || quiet || is_unsure_q
        || !inherited_doubts && !kind[1] && (is_small || !checks && (!compares || to[LENIENT]));
endmodule

// A dataflow core. From the top, a bound is a flag that none is known, a flag for zero, and a level,
// which stands for 2^(level / 64). `needs` is a table of the least levels that will do.
module bounds #(
    parameter integer LEVEL_BITS = 14, E = 8, BITS = 8, MARGIN = 8,
    localparam integer WORD_BITS = LEVEL_BITS + 2
) (
    input wire [WORD_BITS-1:0] a, b, y,
    input wire [E+BITS+2:0] number,
    input wire is_inexact,
    input wire [512*16-1:0] needs,
    output wire assumed, sound_bound_sum, sound_bound_product, sound_magnitude,
    output wire sound_inverse_magnitude, sound_root_slope, sound_rounding_error, sound_is_wide
);
    wire a_void, a_zero, b_void, b_zero, y_void, y_zero;
    wire signed [LEVEL_BITS-1:0] a_level, b_level, y_level;
    assign {a_void, a_zero, a_level, b_void, b_zero, b_level, y_void, y_zero, y_level} = {a, b, y};
    wire is_zero = number[E+BITS+:2] == 0, is_finite = number[E+BITS+:2] == 1;
    wire signed [31:0] whole = 64 * $signed(number[BITS+:E]);
    function integer need(input [8:0] index);
        need = $signed(needs[{index, 4'd0}+:16]);
    endfunction
    wire signed [31:0] by_fraction = need(number[BITS-2-:6]);
    wire signed [31:0] high = a_level > b_level ? a_level : b_level;
    wire signed [31:0] gap = 2 * high - a_level - b_level;
    wire are_known = !a_void && !b_void;

    assign assumed = !y_void;
    assign sound_bound_sum = are_known && (a_zero && b_zero || !y_zero
        && y_level >= (a_zero ? b_level : b_zero ? a_level : high + need(gap > 511 ? 511 : gap)));
    assign sound_bound_product = are_known && (a_zero || b_zero || !y_zero && y_level >= 0 + a_level + b_level);
    assign sound_magnitude = is_zero || is_finite && !y_zero && y_level - whole >= by_fraction;
    assign sound_inverse_magnitude = is_finite && !y_zero && y_level + whole >= by_fraction;
    assign sound_root_slope = is_finite && !y_zero && 2 * y_level + whole >= by_fraction - 128;
    assign sound_rounding_error = !is_inexact || is_finite && !y_zero && y_level >= whole - 64 * BITS;
    // Its answer is the lowest bit of y.
    assign sound_is_wide = y[0] || !a_void && (a_zero || is_finite && a_level < whole - 64 * MARGIN);
endmodule

`default_nettype wire
