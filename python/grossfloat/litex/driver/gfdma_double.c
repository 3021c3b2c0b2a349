/* Doubles to numbers and back, with no floating-point arithmetic. */

#include "gfdma_head.h"

enum { FRACTION_BITS = 52, BIAS = 1023, SPECIAL = 0x7ff };

typedef union {
    double value;
    uint64_t bits;
} double_bits;

/* A digit of more than 64 bits takes several beats, and the first has the odd ones. */
static unsigned bits_in_beat(const gfdma_format *format, size_t beat)
{
    return (beat - 1) % (format->small_t / 64 + 1) ? 64 : format->small_t % 64 + 1;
}

gfdma_status gfdma_from_double(const gfdma_format *format, double value, unsigned len,
                               uint64_t *number)
{
    uint64_t bits = ((double_bits){.value = value}).bits;
    uint64_t rest = bits << (64 - FRACTION_BITS) >> 1;
    unsigned sign = bits >> 63, biased = bits >> FRACTION_BITS & SPECIAL, kind = KIND_FINITE;
    int32_t exponent = 0;

    if (!is_len(format, len))
        return GFDMA_ARGUMENT;
    if (biased == SPECIAL) {
        kind = rest ? KIND_NAN : KIND_INFINITE;
        sign &= !rest;
        rest = 0;
    } else if (biased) {
        exponent = (int32_t)biased - BIAS;
        rest |= (uint64_t)1 << 63;
    } else if (rest) {
        for (exponent = 1 - BIAS; !(rest >> 63); exponent--)
            rest <<= 1;
    } else {
        kind = KIND_ZERO;
    }
    number[0] = head_of(sign, kind, len, exponent);
    for (size_t beat = 1; beat < gfdma_number_beats(format, len); beat++) {
        unsigned width = bits_in_beat(format, beat);
        number[beat] = rest >> (64 - width);
        rest = rest << (width - 1) << 1;
    }
    return rest || !is_exponent(format, exponent) ? GFDMA_TOO_LONG : GFDMA_OK;
}

/* The first 64 bits, of which the last also stands for all that follow. */
static uint64_t leading_bits(const gfdma_format *format, const uint64_t *number)
{
    uint64_t leading = 0;
    unsigned taken = 0;
    for (size_t beat = 1; beat < gfdma_number_beats(format, len_of(number[0])); beat++) {
        unsigned width = bits_in_beat(format, beat);
        uint64_t bits = number[beat] << (64 - width);
        uint64_t kept = taken < 64 ? bits >> taken : 0;
        leading |= kept | (bits != (taken < 64 ? kept << taken : 0));
        taken += width;
    }
    return leading;
}

static uint64_t rounded_magnitude(uint64_t leading, int32_t exponent)
{
    int32_t biased = exponent + BIAS, dropped = 63 - FRACTION_BITS;
    uint64_t kept, rest, half = (uint64_t)1 << 63;

    if (biased >= SPECIAL)
        return (uint64_t)SPECIAL << FRACTION_BITS;
    if (biased < 1) {
        dropped += 1 - biased;
        biased = 1;
    }
    if (dropped > 64)
        return 0;
    kept = leading >> (dropped - 1) >> 1;
    rest = leading << (64 - dropped);
    kept += rest > half || (rest == half && kept & 1);
    /* The leading bit, and any carry out of it, add to the exponent. */
    return ((uint64_t)(biased - 1) << FRACTION_BITS) + kept;
}

double gfdma_to_double(const gfdma_format *format, const uint64_t *number)
{
    uint64_t bits = (uint64_t)sign_of(number[0]) << 63;
    unsigned kind = kind_of(number[0]);

    if (kind == KIND_FINITE)
        bits |= rounded_magnitude(leading_bits(format, number), exponent_of(number[0]));
    else if (kind != KIND_ZERO)
        bits |= (uint64_t)(SPECIAL << 1 | (kind == KIND_NAN)) << (FRACTION_BITS - 1);
    return ((double_bits){.bits = bits}).value;
}
