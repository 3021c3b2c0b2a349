/* The paper's dynamic Newton iteration for (x-1)^5, from 2, on the coprocessor.
 *
 * x stays one digit long. The polynomial is evaluated at a working precision that starts at one
 * digit, and gains one whenever a step is no smaller than the one before.
 */
#include "grossfloat_driver.h"
#include "soc.h"

#ifndef STEPS
#define STEPS 162
#endif

enum { DEGREE = 5 };
static const int32_t COEFFICIENTS[DEGREE + 1] = {1, -5, 10, -10, 5, -1};

/* The coprocessor's numbers. All are +0 after reset. */
enum { ZERO, X, NEXT, VALUE, SLOPE, CHANGE, LAST_CHANGE, SCRATCH, P, DP = P + DEGREE + 1 };

static grossfloat_device fpu;

static void op(unsigned code, unsigned result, unsigned a, unsigned b)
{
    grossfloat_issue(&fpu, code, result, a, b, 0);
}

static void horner(unsigned result, unsigned coefficients, unsigned degree)
{
    for (unsigned i = 1; i <= degree; i++) {
        op(GROSSFLOAT_OP_MUL, result, i == 1 ? coefficients : result, X);
        op(GROSSFLOAT_OP_ADD, result, result, coefficients + i);
    }
}

static int is(unsigned a, unsigned order, unsigned b)
{
    return grossfloat_compare(&fpu, a, b, SCRATCH) == order;
}

/* Evaluates p and p' at x, with more digits than `digits` if p' is lost at so few. */
static unsigned evaluate(unsigned digits)
{
    for (;; digits++) {
        grossfloat_set_digits(&fpu, digits);
        horner(VALUE, P, DEGREE);
        horner(SLOPE, DP, DEGREE - 1);
        if (digits == GROSSFLOAT_MAX_DIGITS || !is(SLOPE, GROSSFLOAT_CMP_EQ, ZERO))
            return digits;
    }
}

/* Moves x by p/p', from the first digit of each, and leaves the step's relative size in CHANGE. */
static void advance(void)
{
    grossfloat_set_digits(&fpu, 1);
    grossfloat_set_sections(&fpu, 1, 1, 0);
    op(GROSSFLOAT_OP_DIV, NEXT, VALUE, SLOPE);
    grossfloat_set_sections(&fpu, 0, 0, 0);
    op(GROSSFLOAT_OP_SUB, NEXT, X, NEXT);
    op(GROSSFLOAT_OP_ROUND, LAST_CHANGE, CHANGE, 0);
    op(GROSSFLOAT_OP_SUB, CHANGE, NEXT, X);
    op(GROSSFLOAT_OP_DIV, CHANGE, CHANGE, NEXT);
    op(GROSSFLOAT_OP_ABS, CHANGE, CHANGE, 0);
    op(GROSSFLOAT_OP_ROUND, X, NEXT, 0);
}

int main(void)
{
    grossfloat_open(&fpu, COPROCESSOR);
    for (int i = 0; i <= DEGREE; i++) {
        grossfloat_from_i64(&fpu, P + i, COEFFICIENTS[i]);
        grossfloat_from_i64(&fpu, DP + i, COEFFICIENTS[i] * (DEGREE - i));
    }
    grossfloat_from_i64(&fpu, X, 2);

    unsigned digits = 1, reported = 1;
    for (unsigned step = 1; step <= STEPS; step++) {
        digits = evaluate(digits);
        for (; reported < digits; reported++)
            print_count("a digit more at step", step);
        advance();
        if (step > 1 && digits < GROSSFLOAT_MAX_DIGITS && !is(CHANGE, GROSSFLOAT_CMP_LT, LAST_CHANGE))
            digits++;
    }

    grossfloat_number root;
    char text[GROSSFLOAT_TEXT_SIZE];
    grossfloat_read(&fpu, X, &root);
    grossfloat_to_text(&root, text);
    print("root ");
    print(text);
    print("\n");
    print_count("cycles", grossfloat_cycles(&fpu));
    print_count("busy cycles", grossfloat_busy_cycles(&fpu));
    return (int)fpu.error;
}
