/* The first beat of a number, which both architectures lay out alike. Private to the driver. */

#ifndef GFDMA_HEAD_H
#define GFDMA_HEAD_H

#include "gfdma.h"

enum { KIND_ZERO, KIND_FINITE, KIND_INFINITE, KIND_NAN };

static inline int32_t exponent_of(uint64_t head) { return (int32_t)(uint32_t)head; }
static inline unsigned len_of(uint64_t head) { return head >> 32 & 0x1ff; }
static inline unsigned kind_of(uint64_t head) { return head >> 41 & 3; }
static inline unsigned sign_of(uint64_t head) { return head >> 43 & 1; }
static inline unsigned flags_of(uint64_t head) { return head >> 44 & 0x1f; }

static inline uint64_t head_of(unsigned sign, unsigned kind, unsigned len, int32_t exponent)
{
    return (uint64_t)(sign << 11 | kind << 9 | len) << 32 | (uint32_t)exponent;
}

static inline int is_len(const gfdma_format *format, unsigned len)
{
    return len >= 1 && len <= format->big_t + 1;
}

static inline int is_exponent(const gfdma_format *format, int32_t exponent)
{
    int32_t most = ((int32_t)1 << (format->exp_bits - 1)) - 1;
    return exponent > -most && exponent <= most;
}

/* Copies a result of `given` beats, less its flags, to an entry of `len` digits in `beats`. */
static inline void store_result(const uint64_t *result, size_t given, uint64_t *entry, unsigned len,
                                size_t beats)
{
    size_t at = 1;
    entry[0] = head_of(sign_of(result[0]), kind_of(result[0]), len, exponent_of(result[0]));
    for (; at < given; at++)
        entry[at] = result[at];
    for (; at < beats; at++)
        entry[at] = 0;
}

#endif
