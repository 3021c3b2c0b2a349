/* Calls every released function, and prints a named fact on each line. */
#include <stdio.h>

#include "grossfloat_model.h"

enum { PIECES = 5 };

static void show(const uint32_t *word, int bits) {
    printf(" ");
    for (int at = (bits + 31) / 32; at-- > 0;) printf("%08x", word[at]);
}

int main(void) {
    const char *texts[] = {"13.71", "-0.1", "1.375"};
    const uint32_t modes[] = {0, 1, 2, 3, 4, 6};
    uint32_t x[3][PIECES] = {{0}}, y[PIECES], flags, cancelled;
    grossfloat_model *model = grossfloat_model_new(31, 3, 12, "all");
    int bits = grossfloat_model_word_bits(model);
    printf("word bits: %d\n", bits);
    for (int at = 0; at < 3; at++) {
        printf("parse %s: %d", texts[at], grossfloat_model_parse(model, texts[at], x[at]));
        show(x[at], bits);
        printf(" %s\n", grossfloat_model_text(model, x[at]));
    }
    for (uint32_t op = 0; op <= GROSSFLOAT_MODEL_OP_TO_I64; op++) {
        int status = grossfloat_model_answer(model, op, modes[op % 6], 1 + op % 4, x[0], x[1], x[2],
                                             y, &flags, &cancelled);
        printf("op %u: %d %u %u", op, status, flags, cancelled);
        show(y, bits);
        printf("\n");
    }
    for (int is_sum = 0; is_sum < 2; is_sum++) {
        int status = grossfloat_model_dot(model, 3, 2, 3, x[0], is_sum ? NULL : x[0], y, &flags);
        printf("%s: %d %u %s\n", is_sum ? "sum" : "dot", status, flags, grossfloat_model_text(model, y));
    }
    printf("seed: %d\n", grossfloat_model_seed(model, 7));
    printf("random: %d\n", grossfloat_model_random(model, NULL, NULL, NULL, y, NULL, NULL));
    printf("no number: %d\n", grossfloat_model_parse(model, "one", y));
    printf("has a cause: %d\n", grossfloat_model_error()[0] != 0);
    printf("no format: %d\n", grossfloat_model_new(5000, 4, 16, NULL) == NULL);
    grossfloat_model_free(model);
    return 0;
}
