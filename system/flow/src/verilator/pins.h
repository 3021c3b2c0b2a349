// What every harness shares: the pipes, the clock, and ports as runs of 64-bit words.
// "ports.h", written for each design, defines INPUTS(X) and OUTPUTS(X) as lists of X(name, bits).
#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "Vtop.h"
#include "pipes.h"
#include "ports.h"

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ports are copied as little-endian words");

using Word = uint64_t;

#define WORDS(bits) (((bits) + 63) / 64)
#define COUNT_WORDS(name, bits) +WORDS(bits)
constexpr size_t INPUT_WORDS = 0 INPUTS(COUNT_WORDS);
constexpr size_t OUTPUT_WORDS = 0 OUTPUTS(COUNT_WORDS);

#define STORAGE(bits) ((bits) <= 8 ? 1 : (bits) <= 16 ? 2 : ((bits) + 31) / 32 * 4)
#define CHECK_WIDTH(name, bits) \
    static_assert(sizeof(Vtop::name) == STORAGE(bits), "the port " #name " must have " #bits " bits");
INPUTS(CHECK_WIDTH)
OUTPUTS(CHECK_WIDTH)

// Verilator counts on the bits above a port's width being zero, so they are cleared in `words`.
inline void drive(Vtop& top, Word* words) {
#define DRIVE(name, bits)                                   \
    words[WORDS(bits) - 1] &= ~Word{0} >> (-(bits) & 63); \
    std::memcpy(&top.name, words, sizeof top.name);         \
    words += WORDS(bits);
    INPUTS(DRIVE)
}

inline void sample(const Vtop& top, Word* words) {
#define SAMPLE(name, bits)                          \
    words[WORDS(bits) - 1] = 0;                     \
    std::memcpy(words, &top.name, sizeof top.name); \
    words += WORDS(bits);
    OUTPUTS(SAMPLE)
}

// The end of the input is the order to stop.
inline bool read_words(Word* words, size_t count) {
    return std::fread(words, sizeof(Word), count, stdin) == count;
}

inline void power_up_at_random(VerilatedContext& context, Word seed) {
    context.threads(1);
    context.randReset(2);
    // Zero would ask for a seed from the system.
    context.randSeed(static_cast<int>(seed % INT32_MAX) + 1);
}
