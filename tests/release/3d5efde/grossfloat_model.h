/* grossfloat's bit-exact model. Generated from src/lib.rs: do not edit.
 *
 * A word is a value on a unit's ports, in (word_bits + 31) / 32 pieces of 32 bits, the lowest
 * first, as in SystemVerilog's svBitVecVal. Each pointer is NULL or has room for what it names.
 * An output may be NULL, or the same as an input. A function that gives an int gives -1 on failure.
 * Threads may share a model, except in calls that take it without const. */

#ifndef GROSSFLOAT_MODEL_H
#define GROSSFLOAT_MODEL_H

#include <stdint.h>

#define GROSSFLOAT_MODEL_OP_ADD 0
#define GROSSFLOAT_MODEL_OP_SUB 1
#define GROSSFLOAT_MODEL_OP_MUL 2
#define GROSSFLOAT_MODEL_OP_ROUND 3
#define GROSSFLOAT_MODEL_OP_DIV 4
#define GROSSFLOAT_MODEL_OP_SQRT 5
#define GROSSFLOAT_MODEL_OP_FMA 6
#define GROSSFLOAT_MODEL_OP_NEG 7
#define GROSSFLOAT_MODEL_OP_ABS 8
#define GROSSFLOAT_MODEL_OP_MIN 9
#define GROSSFLOAT_MODEL_OP_MAX 10
#define GROSSFLOAT_MODEL_OP_SCALE 11
#define GROSSFLOAT_MODEL_OP_CMP 12
#define GROSSFLOAT_MODEL_OP_FROM_F32 13
#define GROSSFLOAT_MODEL_OP_FROM_F64 14
#define GROSSFLOAT_MODEL_OP_FROM_F128 15
#define GROSSFLOAT_MODEL_OP_FROM_I64 16
#define GROSSFLOAT_MODEL_OP_TO_F32 17
#define GROSSFLOAT_MODEL_OP_TO_F64 18
#define GROSSFLOAT_MODEL_OP_TO_F128 19
#define GROSSFLOAT_MODEL_OP_TO_I64 20
#define GROSSFLOAT_MODEL_ROUND_RNE 0
#define GROSSFLOAT_MODEL_ROUND_RTZ 1
#define GROSSFLOAT_MODEL_ROUND_RDN 2
#define GROSSFLOAT_MODEL_ROUND_RUP 3
#define GROSSFLOAT_MODEL_ROUND_RNA 4
#define GROSSFLOAT_MODEL_ROUND_RTO 6
#define GROSSFLOAT_MODEL_FLAG_INEXACT 1
#define GROSSFLOAT_MODEL_FLAG_UNDERFLOW 2
#define GROSSFLOAT_MODEL_FLAG_OVERFLOW 4
#define GROSSFLOAT_MODEL_FLAG_DIVIDE_BY_ZERO 8
#define GROSSFLOAT_MODEL_FLAG_INVALID 16

/**
 * The model of one unit.
 */
typedef struct grossfloat_model grossfloat_model;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Why the last call that failed on this thread did. The text lasts until the next one fails.
 */
const char *grossfloat_model_error(void);

/**
 * The model of the unit that `grossfloat generate` builds with these options, or NULL.
 * `ops` has names with commas. NULL, "" and "all" stand for all.
 */
struct grossfloat_model *grossfloat_model_new(uint32_t t,
                                              uint32_t big_t,
                                              uint32_t exp_bits,
                                              const char *ops);

/**
 * Frees a model. NULL is allowed.
 */
void grossfloat_model_free(struct grossfloat_model *model);

/**
 * The bits of a word, as on `req_a` and `rsp_result`; or -1.
 */
int grossfloat_model_word_bits(const struct grossfloat_model *model);

/**
 * What a correct unit puts on `rsp_result`, `rsp_flags` and `rsp_cancelled` for this request.
 * A malformed request is no error: it gets NaN and `invalid`. An unused operand may be NULL.
 */
int grossfloat_model_answer(const struct grossfloat_model *model,
                            uint32_t op,
                            uint32_t mode,
                            uint32_t digits,
                            const uint32_t *a,
                            const uint32_t *b,
                            const uint32_t *c,
                            uint32_t *result,
                            uint32_t *flags,
                            uint32_t *cancelled);

/**
 * The exact dot product of `count` words at `a` and as many at `b`, rounded once.
 * With NULL for `b`, it is the sum of those at `a`.
 */
int grossfloat_model_dot(const struct grossfloat_model *model,
                         uint32_t mode,
                         uint32_t digits,
                         uint32_t count,
                         const uint32_t *a,
                         const uint32_t *b,
                         uint32_t *result,
                         uint32_t *flags);

/**
 * The word for a decimal or a hexadecimal float, rounded to nearest at all T+1 digits.
 */
int grossfloat_model_parse(const struct grossfloat_model *model, const char *text, uint32_t *word);

/**
 * The number in a word as a hexadecimal float; or NULL, if it holds none.
 * The text lasts until this thread next calls this function.
 */
const char *grossfloat_model_text(const struct grossfloat_model *model, const uint32_t *word);

/**
 * Starts the random requests again, from a seed. A new model has the seed 1.
 */
int grossfloat_model_seed(struct grossfloat_model *model, uint64_t seed);

/**
 * A random request, as `grossfloat verify` makes them: aimed at hard cases, with rubbish in the
 * bits that a unit ignores, and now and then malformed.
 */
int grossfloat_model_random(struct grossfloat_model *model,
                            uint32_t *op,
                            uint32_t *mode,
                            uint32_t *digits,
                            uint32_t *a,
                            uint32_t *b,
                            uint32_t *c);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* GROSSFLOAT_MODEL_H */
