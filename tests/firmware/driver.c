/* Calls every function of the driver on PicoRV32. It holds for any format with a digit of 12 to 53
 * bits, two digits or more, and every operation. */
#include "grossfloat_driver.h"
#include "soc.h"

static grossfloat_device fpu;
static grossfloat_number number;
static int failures;

#define CHECK(condition) ((condition) ? (void)0 : (failures++, print_count(#condition, __LINE__)))

static int reads_as(unsigned index, const char *expected)
{
    char text[GROSSFLOAT_TEXT_SIZE];
    grossfloat_read(&fpu, index, &number);
    grossfloat_to_text(&number, text);
    for (const char *found = text; *found == *expected; found++, expected++)
        if (!*found)
            return 1;
    print(text);
    return 0;
}

static int is_double(double value, uint64_t bits)
{
    return (union { double real; uint64_t bits; }){value}.bits == bits;
}

static int took_error(grossfloat_error error)
{
    int matches = fpu.error == error;
    fpu.error = GROSSFLOAT_OK;
    return matches;
}

static void conversions(void)
{
    grossfloat_from_double(&fpu, 1, -0.15625);
    CHECK(reads_as(1, "-0x1.4p-3"));
    grossfloat_scale(&fpu, 2, 1, 43, 63);
    CHECK(reads_as(2, "-0x1.4p+40"));
    CHECK(grossfloat_to_i64(&fpu, 2, 63) == -(INT64_C(5) << 38));
    CHECK(is_double(grossfloat_to_double(&fpu, 1, 63), UINT64_C(0xbfc4000000000000)));
    CHECK(grossfloat_compare(&fpu, 1, 2, 63) == GROSSFLOAT_CMP_GT);
    CHECK(grossfloat_take_flags(&fpu) == 0);
    grossfloat_set_mode(&fpu, GROSSFLOAT_MODE_RDN);
    CHECK(grossfloat_to_i64(&fpu, 1, 63) == -1);
    CHECK(grossfloat_take_flags(&fpu) == GROSSFLOAT_FLAGS_INEXACT_MASK);
    grossfloat_issue(&fpu, GROSSFLOAT_OP_SUB, 3, 1, 1, 0);
    CHECK(reads_as(3, "-0x0p+0") && grossfloat_cancelled(&fpu) == UINT32_MAX);
    grossfloat_set_mode(&fpu, GROSSFLOAT_MODE_RNE);
    grossfloat_issue(&fpu, GROSSFLOAT_OP_DIV, 3, 1, 0, 0);
    CHECK(reads_as(3, "-inf"));
    CHECK(grossfloat_take_flags(&fpu) == GROSSFLOAT_FLAGS_DIVIDE_BY_ZERO_MASK);
}

static void long_numbers(void)
{
    grossfloat_from_i64(&fpu, 1, 1);
    grossfloat_from_i64(&fpu, 2, 3);
    grossfloat_issue(&fpu, GROSSFLOAT_OP_DIV, 3, 1, 2, 0);
    grossfloat_read(&fpu, 3, &number);
    CHECK(number.len == GROSSFLOAT_MAX_DIGITS && number.exponent == -2);
    CHECK(number.significand[0] >> 8 == 0xaaaaaa);
    grossfloat_write(&fpu, 4, &number);
    CHECK(grossfloat_compare(&fpu, 3, 4, 63) == GROSSFLOAT_CMP_EQ);
    grossfloat_set_sections(&fpu, 0, 1, 0);
    grossfloat_issue(&fpu, GROSSFLOAT_OP_SUB, 5, 3, 4, 0);
    CHECK(grossfloat_cancelled(&fpu) == (GROSSFLOAT_DIGIT_BITS + 1) / 2 * 2);
    grossfloat_set_sections(&fpu, 0, 0, 0);
    grossfloat_issue(&fpu, GROSSFLOAT_OP_FMA, 5, 2, 2, 1);
    CHECK(reads_as(5, "0x1.4p+3") && !grossfloat_busy(&fpu));
    CHECK(grossfloat_busy_cycles(&fpu) > 0 && grossfloat_busy_cycles(&fpu) < grossfloat_cycles(&fpu));
}

static void errors(void)
{
    grossfloat_issue(&fpu, GROSSFLOAT_OP_ADD, GROSSFLOAT_NUMBER_COUNT, 1, 1, 0);
    CHECK(reads_as(1, "nan") && took_error(GROSSFLOAT_ERROR_ARGUMENT));
    CHECK(reads_as(0, "0x0p+0") && reads_as(1, "0x1p+0"));
    grossfloat_issue(&fpu, 31, 1, 1, 1, 0);
    CHECK(took_error(GROSSFLOAT_ERROR_MISSING_OP));
    grossfloat_set_digits(&fpu, GROSSFLOAT_MAX_DIGITS + 1);
    CHECK(took_error(GROSSFLOAT_ERROR_ARGUMENT));
    grossfloat_set_mode(&fpu, 5);
    CHECK(took_error(GROSSFLOAT_ERROR_ARGUMENT));
    number.len = 0;
    grossfloat_write(&fpu, 1, &number);
    CHECK(took_error(GROSSFLOAT_ERROR_ARGUMENT) && reads_as(1, "0x1p+0"));
}

int main(void)
{
    static uint32_t impostor[GROSSFLOAT_REG_OPS / 4 + 1];
    CHECK(grossfloat_open(&fpu, (uintptr_t)impostor) == GROSSFLOAT_ERROR_NO_DEVICE);
    impostor[GROSSFLOAT_REG_ID / 4] = GROSSFLOAT_ID_VALUE;
    CHECK(grossfloat_open(&fpu, (uintptr_t)impostor) == GROSSFLOAT_ERROR_WRONG_FORMAT);
    CHECK(grossfloat_open(&fpu, COPROCESSOR) == GROSSFLOAT_OK);
    conversions();
    long_numbers();
    errors();
    CHECK(fpu.error == GROSSFLOAT_OK);
    print_count("failures", (uint32_t)failures);
    return failures;
}
