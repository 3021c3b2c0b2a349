// What a unit must answer to a request, with no clock and nothing from the generator.
//
// Each operation forms its exact result, and one rounding ends them all. A significand has its
// leading one highest, or is all zeros, and an exponent is the weight of the highest bit.

`default_nettype none

// An exponent with room for any format's, and for the `n` of `scale` beside it.
`define EXPONENT signed [33:0]
`define RNE 0
`define RDN 2
`define RUP 3
`define RNA 4
`define RTO 6

module specification #(
    parameter integer DIGIT_BITS = 8, DIGITS = 4, E = 8, WORD_BITS = 128, CANCELLED_BITS = 7,
    // A bit for each operation that the unit has.
    parameter [31:0] BUILT = 0,
    localparam integer P = DIGIT_BITS * DIGITS, LEN_BITS = $clog2(DIGITS + 1)
) (
    input wire [4:0] op,
    input wire [2:0] mode,
    input wire [LEN_BITS-1:0] digits,
    input wire [WORD_BITS-1:0] a, b, c,
    output reg [WORD_BITS-1:0] result,
    output reg [4:0] flags,
    output reg [CANCELLED_BITS-1:0] cancelled,
    output wire malformed,
    // Verilog has no operator for a root, so it is an input: that of `radicand`, rounded down, and
    // then a one for any remainder.
    output wire [2*P+1:0] radicand,
    input wire [P+1:0] root
);
    localparam ADD = 0, SUB = 1, MUL = 2, ROUND = 3, DIV = 4, SQRT = 5, FMA = 6, NEG = 7, ABS = 8,
        MIN = 9, MAX = 10, SCALE = 11, CMP = 12, FROM_F32 = 13, FROM_F64 = 14, FROM_F128 = 15,
        FROM_I64 = 16, TO_F32 = 17, TO_F64 = 18, TO_F128 = 19, TO_I64 = 20;
    localparam [4:0] INVALID = 16, DIVIDE_BY_ZERO = 8;
    localparam [WORD_BITS-1:0] NAN = {2'd3, {LEN_BITS{1'b0}} + 1'b1, {E + P{1'b0}}};

    wire a_sign, a_zero, a_inf, a_nan, a_flawed, b_sign, b_zero, b_inf, b_nan, b_flawed;
    wire c_sign, c_zero, c_inf, c_nan, c_flawed;
    wire `EXPONENT a_e, b_e, c_e;
    wire [P-1:0] a_m, b_m, c_m;
    operand #(DIGIT_BITS, DIGITS, E)
        first (a, a_sign, a_zero, a_inf, a_nan, a_flawed, a_e, a_m),
        second (b, b_sign, b_zero, b_inf, b_nan, b_flawed, b_e, b_m),
        third (c, c_sign, c_zero, c_inf, c_nan, c_flawed, c_e, c_m);

    wire uses_a = op < FROM_F32 || op > FROM_I64;
    wire uses_b = op == ADD || op == SUB || op == MUL || op == DIV || op == FMA || op == MIN
        || op == MAX || op == CMP;
    assign malformed = !BUILT[op] || mode == 5 || mode == 7 || digits == 0 || digits > DIGITS
        || uses_a && a_flawed || uses_b && b_flawed || op == FMA && c_flawed;

    // Products, in [1, 4), and sums.
    wire [2*P-1:0] product = a_m * b_m;
    wire [2*P-1:0] ab_m = product[2*P-1] ? product : product << 1;
    wire `EXPONENT ab_e = a_e + b_e + $signed({1'b0, product[2*P-1]});
    wire ab_sign = a_sign ^ b_sign, ab_inf = a_inf || b_inf;
    wire ab_invalid = a_inf && b_zero || a_zero && b_inf;
    wire term_sign = b_sign ^ (op == SUB);
    wire sum_sign, fma_sign;
    wire `EXPONENT sum_e, fma_e;
    wire [P+1:0] sum_m, fma_m, product_m;
    sum #(P, P) plain (mode, a_sign, a_e, a_m, term_sign, b_e, b_m, sum_sign, sum_e, sum_m);
    sum #(2 * P, P) fused (
        mode, ab_sign, ab_e, ab_m, c_sign, c_e, {c_m, {P{1'b0}}}, fma_sign, fma_e, fma_m);
    shorten #(2 * P, P) short_product (ab_m, product_m);

    // Quotients, in (1/2, 2), and roots. A last one stands for any remainder.
    wire [2*P:0] dividend = {a_m, {P + 1{1'b0}}};
    wire [P+1:0] whole_quotient = dividend / b_m;
    wire [P+2:0] quotient = {whole_quotient, dividend % b_m != 0};
    wire `EXPONENT quotient_e;
    wire [P+1:0] quotient_m;
    normalize #(P + 3, P) divided (quotient, a_e - b_e, quotient_e, quotient_m);
    assign radicand = {1'b0, a_m, {P + 1{1'b0}}} << a_e[0];

    // The order of a and b, with -0 below +0.
    wire [E+P+1:0] a_size = size(a_inf, a_e, a_m), b_size = size(b_inf, b_e, b_m);
    function [E+P+1:0] size(input is_inf, input `EXPONENT e, input [P-1:0] m);
        size = {is_inf, m[P-1], m[P-1] ? {!e[E-1], e[E-2:0]} : {E{1'b0}}, m};
    endfunction
    wire below = a_sign != b_sign ? a_sign : a_sign ? a_size > b_size : a_size < b_size;
    wire equal = a_zero && b_zero || a_sign == b_sign && a_size == b_size;
    wire takes_b = a_nan || !b_nan && below == (op == MAX);

    // Conversions.
    wire [127:0] pattern = a;
    wire [31:0] n = b;
    wire [P+39:0] from_f32, from_f64, from_f128;
    from_float #(8, 23, P) f32_in (pattern[31:0], from_f32);
    from_float #(11, 52, P) f64_in (pattern[63:0], from_f64);
    from_float #(15, 112, P) f128_in (pattern, from_f128);
    wire `EXPONENT integer_e;
    wire [P+1:0] integer_m;
    normalize #(64, P) i64_in (pattern[63] ? -pattern[63:0] : pattern[63:0], 34'd63, integer_e, integer_m);
    wire [132:0] to_f32, to_f64, to_f128, to_i64;
    to_float #(8, 23, P) f32_out (mode, a_nan, a_inf, a_sign, a_e, a_m, to_f32);
    to_float #(11, 52, P) f64_out (mode, a_nan, a_inf, a_sign, a_e, a_m, to_f64);
    to_float #(15, 112, P) f128_out (mode, a_nan, a_inf, a_sign, a_e, a_m, to_f128);
    to_integer #(P) i64_out (mode, a_nan, a_inf, a_sign, a_e, a_m, to_i64);

    // The exact result. Below P + 1 bits, one bit says whether any other is set.
    reg is_nan, invalid, is_inf, by_zero, sign, counts_loss;
    reg `EXPONENT e, top;
    reg [P+1:0] m;
    always @* begin
        {is_nan, invalid, is_inf, sign, e, m} = {a_nan, 1'b0, a_inf, a_sign, a_e, a_m, 2'd0};
        {by_zero, counts_loss, top} = 0;
        case (op)
            ADD, SUB: begin
                {is_nan, is_inf, e, m} = {a_nan || b_nan, a_inf || b_inf, sum_e, sum_m};
                invalid = a_inf && b_inf && a_sign != term_sign;
                sign = a_inf ? a_sign : b_inf ? term_sign : sum_sign;
                counts_loss = a_m[P-1] && b_m[P-1];
                top = a_e > b_e ? a_e : b_e;
            end
            MUL: begin
                {is_nan, invalid, is_inf} = {a_nan || b_nan, ab_invalid, ab_inf};
                {sign, e, m} = {ab_sign, ab_e, product_m};
            end
            FMA: begin
                {is_nan, is_inf, e, m} = {a_nan || b_nan || c_nan, ab_inf || c_inf, fma_e, fma_m};
                invalid = !is_nan && (ab_invalid || ab_inf && c_inf && ab_sign != c_sign);
                sign = ab_inf ? ab_sign : c_inf ? c_sign : fma_sign;
                counts_loss = a_m[P-1] && b_m[P-1] && c_m[P-1];
                top = a_e + b_e > c_e ? a_e + b_e : c_e;
            end
            DIV: begin
                {is_nan, invalid} = {a_nan || b_nan, a_zero && b_zero || a_inf && b_inf};
                {is_inf, by_zero} = {a_inf || b_zero, a_m[P-1] && b_zero};
                {sign, e, m} = {ab_sign, quotient_e, b_inf ? {P + 2{1'b0}} : quotient_m};
            end
            SQRT: begin
                invalid = a_sign && !a_zero && !a_nan;
                e = a_e >>> 1;
                m = root;
            end
            NEG: sign = !a_sign;
            ABS: sign = 0;
            MIN, MAX: if (takes_b) {is_nan, is_inf, sign, e, m} = {b_nan, b_inf, b_sign, b_e, b_m, 2'd0};
            SCALE: e = a_e + $signed(n);
            FROM_F32: {is_nan, invalid, is_inf, sign, e, m} = from_f32;
            FROM_F64: {is_nan, invalid, is_inf, sign, e, m} = from_f64;
            FROM_F128: {is_nan, invalid, is_inf, sign, e, m} = from_f128;
            FROM_I64: {is_nan, invalid, is_inf, sign, e, m} = {3'd0, pattern[63], integer_e, integer_m};
        endcase
    end

    wire [WORD_BITS+4:0] rounded;
    round #(DIGIT_BITS, DIGITS, E, WORD_BITS) once (mode, digits, is_inf, sign, e, m, rounded);
    wire [1:0] order = a_nan || b_nan ? 3 : equal ? 1 : below ? 0 : 2;
    always @* begin
        cancelled = 0;
        if (malformed) {flags, result} = {INVALID, NAN};
        else case (op)
            CMP: begin flags = 0; result = order; end
            TO_F32: begin flags = to_f32[132:128]; result = to_f32[127:0]; end
            TO_F64: begin flags = to_f64[132:128]; result = to_f64[127:0]; end
            TO_F128: begin flags = to_f128[132:128]; result = to_f128[127:0]; end
            TO_I64: begin flags = to_i64[132:128]; result = to_i64[127:0]; end
            default: begin
                {flags, result} = is_nan || invalid ? {invalid ? INVALID : 5'd0, NAN} : rounded;
                if (by_zero) flags = DIVIDE_BY_ZERO;
                if (counts_loss) cancelled = !m[P+1] ? -1 : top > e ? top - e : 0;
            end
        endcase
    end
endmodule

// A number's fields. Its significand is zero unless it is finite, and ends with its length.
module operand #(
    parameter integer DIGIT_BITS = 8, DIGITS = 4, E = 8,
    localparam integer P = DIGIT_BITS * DIGITS, LEN_BITS = $clog2(DIGITS + 1)
) (
    input wire [P+E+LEN_BITS+2:0] word,
    output wire sign, is_zero, is_inf, is_nan, flawed,
    output wire `EXPONENT e,
    output wire [P-1:0] m
);
    wire [1:0] kind;
    wire [LEN_BITS-1:0] len;
    assign {sign, kind, len} = word[P+E+LEN_BITS+2:P+E];
    assign e = $signed(word[P+:E]);
    assign {is_zero, is_inf, is_nan} = {kind == 0, kind == 2, kind == 3};
    assign flawed = kind == 1 && (len == 0 || len > DIGITS || !word[P-1] || e < 2 - (1 << E - 1));
    for (genvar at = 0; at < P; at = at + 1)
        assign m[P-1-at] = kind == 1 && (at < DIGIT_BITS || len > at / DIGIT_BITS) && word[P-1-at];
endmodule

// The sum of two terms of N bits.
module sum #(parameter integer N = 8, P = 8) (
    input wire [2:0] mode,
    input wire x_sign, input wire `EXPONENT x_e, input wire [N-1:0] x_m,
    input wire y_sign, input wire `EXPONENT y_e, input wire [N-1:0] y_m,
    output wire sign, output wire `EXPONENT e, output wire [P+1:0] m
);
    wire `EXPONENT distance = x_e - y_e;
    wire swap = y_m[N-1] && (!x_m[N-1] || distance < 0);
    wire `EXPONENT gap = swap ? -distance : distance;
    // From N + 2 places on, the low term is under a quarter of any last place, so all round alike.
    wire [$clog2(N+3)-1:0] shift = gap > N + 2 ? N + 2 : gap;
    wire [2*N+2:0] high = {swap ? y_m : x_m, {N + 2{1'b0}}};
    wire [2*N+2:0] low = {swap ? x_m : y_m, {N + 2{1'b0}}} >> shift;
    wire opposed = x_sign != y_sign;
    wire turns = opposed && high < low;
    wire [2*N+2:0] total = !opposed ? high + low : turns ? low - high : high - low;
    normalize #(2 * N + 3, P) normal (total, (swap ? y_e : x_e) + 1, e, m);
    assign sign = opposed && !m[P+1] ? mode == `RDN : (swap ? y_sign : x_sign) ^ turns;
endmodule

// Brings the leading one to the top, by each power of two in turn.
module normalize #(parameter integer N = 8, P = 8) (
    input wire [N-1:0] value, input wire `EXPONENT top,
    output wire `EXPONENT e, output wire [P+1:0] m
);
    reg [N-1:0] shifted;
    reg [$clog2(N)-1:0] zeros;
    integer at;
    always @* begin
        shifted = value;
        for (at = $clog2(N) - 1; at >= 0; at = at - 1) begin
            zeros[at] = shifted >> N - (1 << at) == 0;
            if (zeros[at]) shifted = shifted << (1 << at);
        end
    end
    assign e = top - $signed({1'b0, zeros});
    shorten #(N, P) short (shifted, m);
endmodule

// The first P + 1 bits, and whether any other is set.
module shorten #(parameter integer N = 8, P = 8) (input wire [N-1:0] value, output wire [P+1:0] m);
    wire [N+P:0] padded = {value, {P + 1{1'b0}}};
    assign m = {padded[N+:P+1], |padded[N-1:0]};
endmodule

// Whether a magnitude is raised, from its last kept bit, the next, and any below that.
module rounds_up (input wire [2:0] mode, input wire sign, odd, half, rest, output wire up);
    wire is_away = mode == (sign ? `RDN : `RUP) || mode == `RTO && !odd;
    assign up = mode == `RNE ? half && (odd || rest) : mode == `RNA ? half : is_away && (half || rest);
endmodule

// The flags and the word of an infinity, a zero, or a number that is rounded to `digits`.
module round #(
    parameter integer DIGIT_BITS = 8, DIGITS = 4, E = 8, WORD_BITS = 128,
    localparam integer P = DIGIT_BITS * DIGITS, LEN_BITS = $clog2(DIGITS + 1)
) (
    input wire [2:0] mode, input wire [LEN_BITS-1:0] digits,
    input wire is_inf, sign, input wire `EXPONENT e, input wire [P+1:0] m,
    output wire [WORD_BITS+4:0] answer
);
    localparam integer EMAX = (1 << E - 1) - 1, EMIN = 1 - EMAX;
    localparam [1:0] ZERO = 0, FINITE = 1, INF = 2;

    wire [P+1:0] kept;
    for (genvar at = 0; at < P + 2; at = at + 1) assign kept[P+1-at] = at < P && digits > at / DIGIT_BITS;
    wire [P+1:0] unit = kept & ~(kept << 1), half = unit >> 1;
    wire up, tiny_up, huge_up;
    rounds_up usual (mode, sign, |(m & unit), |(m & half), |(m & ~kept & ~half), up);
    rounds_up tiny (mode, sign, 1'b0, e == EMIN - 1, e < EMIN - 1 || |m[P:0], tiny_up);
    rounds_up huge (mode, sign, 1'b1, 1'b1, 1'b1, huge_up);
    wire [P+2:0] raised = (m & kept) + (up ? unit : 0);
    wire `EXPONENT raised_e = e + $signed({1'b0, raised[P+2]});

    reg [4:0] flags;
    reg [1:0] kind;
    reg [LEN_BITS-1:0] len;
    reg [E-1:0] exponent;
    reg [P+1:0] value;
    integer at;
    always @* begin
        {flags, kind, exponent, value} = 0;
        if (is_inf) kind = INF;
        else if (!m[P+1]) kind = ZERO;
        else if (raised_e > EMAX) begin
            flags = 5'b00101;
            if (huge_up) kind = INF;
            else {kind, exponent, value} = {FINITE, EMAX[E-1:0], kept};
        end else if (raised_e < EMIN) begin
            flags = 5'b00011;
            if (tiny_up) {kind, exponent, value[P+1]} = {FINITE, EMIN[E-1:0], 1'b1};
        end else begin
            flags[0] = |(m & ~kept);
            {kind, exponent, value} = {FINITE, raised_e[E-1:0], 1'b1, raised[P:0]};
        end
        len = 1;
        for (at = 2; at <= DIGITS; at = at + 1) if (|value[P+2-at*DIGIT_BITS+:DIGIT_BITS]) len = at;
    end
    wire [WORD_BITS-1:0] word = {sign, kind, len, exponent, value[P+1:2]};
    assign answer = {flags, word};
endmodule

// From the top: NaN, invalid, infinity, the sign, the exponent and the significand.
module from_float #(parameter integer E = 8, F = 23, P = 8) (
    input wire [E+F:0] bits, output wire [P+39:0] exact
);
    wire [E-1:0] field = bits[F+:E];
    wire is_nan = &field && |bits[F-1:0];
    wire `EXPONENT top = $signed({1'b0, field | (field == 0)}) - ((1 << E - 1) - 1);
    normalize #(F + 1, P) normal ({field != 0, bits[F-1:0]}, top, exact[P+2+:34], exact[P+1:0]);
    assign exact[P+36+:4] = {is_nan, is_nan && !bits[F-1], &field, bits[E+F]};
endmodule

// Rounds to a whole number, where the leading bit lies `below` places under 2^(K-1).
module whole #(parameter integer K = 8, P = 8) (
    input wire [2:0] mode, input wire sign, input wire `EXPONENT below, input wire [P-1:0] m,
    output wire [K:0] magnitude, output wire inexact
);
    wire [$clog2(K+2)-1:0] shift = below > K + 1 ? K + 1 : below;
    wire [K+P:0] fixed = {m, {K + 1{1'b0}}} >> shift;
    wire up;
    rounds_up usual (mode, sign, fixed[P+1], fixed[P], |fixed[P-1:0], up);
    assign {magnitude, inexact} = {{1'b0, fixed[P+1+:K]} + up, |fixed[P:0]};
endmodule

// The flags, and 128 bits for the pattern.
module to_float #(parameter integer E = 8, F = 23, P = 8) (
    input wire [2:0] mode, input wire is_nan, is_inf, sign, input wire `EXPONENT e, input wire [P-1:0] m,
    output reg [132:0] answer
);
    localparam integer EMAX = (1 << E - 1) - 1, EMIN = 1 - EMAX;
    localparam [E+F-1:0] INF = {{E{1'b1}}, {F{1'b0}}};

    wire [F+1:0] magnitude, unbounded;
    wire inexact, huge_up;
    whole #(F + 1, P)
        in_range (mode, sign, e < EMIN ? EMIN - e : 0, m, magnitude, inexact),
        with_no_bound (mode, sign, 34'd0, m, unbounded, );
    rounds_up huge (mode, sign, 1'b1, 1'b1, 1'b1, huge_up);
    wire `EXPONENT raised_e = e + $signed({1'b0, unbounded[F+1]});
    // The leading one, and a carry out of it, add to the exponent's field.
    wire [E-1:0] binade = e < EMIN ? 0 : e - EMIN;
    always @* begin
        answer = 0;
        answer[E+F] = sign && !is_nan;
        if (is_nan) answer[F-1+:E+1] = -1;
        else if (is_inf) answer[E+F-1:0] = INF;
        else if (m[P-1] && raised_e > EMAX) {answer[132:128], answer[E+F-1:0]} = {5'b00101, INF - !huge_up};
        else if (m[P-1]) begin
            answer[E+F-1:0] = {binade, {F{1'b0}}} + magnitude;
            answer[129:128] = {inexact && raised_e < EMIN, inexact};
        end
    end
endmodule

module to_integer #(parameter integer P = 8) (
    input wire [2:0] mode, input wire is_nan, is_inf, sign, input wire `EXPONENT e, input wire [P-1:0] m,
    output wire [132:0] answer
);
    wire [64:0] magnitude;
    wire inexact;
    whole #(64, P) rounded (mode, sign, 63 - e, m, magnitude, inexact);
    wire [63:0] limit = {1'b0, {63{1'b1}}} + (sign && !is_nan);
    wire saturates = is_nan || is_inf || m[P-1] && (e > 63 || magnitude > limit);
    assign answer = saturates ? {5'b10000, 64'd0, limit}
        : {4'd0, inexact, 64'd0, sign ? -magnitude[63:0] : magnitude[63:0]};
endmodule

`default_nettype wire
