/* Matrix products on the digit-serial unit. */

#include <generated/csr.h>

#include "bench.h"

#ifdef CSR_MATRIX_BASE

typedef struct {
    const gfdma_matrix *a, *b_transposed, *c;
    gfdma_mode mode;
    unsigned flags;
} product;

#include <products.h>

static gfdma_device unit = GFDMA_DEVICE(MATRIX, workspace, WORKSPACE_BEATS);
static uint32_t cycles;

static int gives_the_models(const product *task)
{
    const gfdma_matrix c = blank_like(&unit.format, task->c);
    gfdma_status status;

    unit.flags = unit.cycles = 0;
    cycles = now();
    status = gfdma_matmul(&unit, task->a, task->b_transposed, task->mode, &c);
    cycles = now() - cycles;
    return status == GFDMA_OK && equals(&unit.format, &c, task->c) && unit.flags == task->flags;
}

static void measure(const char *what, const product *task)
{
    CHECK(gives_the_models(task));
    print_cycles(what, cycles, unit.cycles, task->c->rows * task->c->columns * task->a->columns,
                 "term");
}

/* Flips bits of the last entry of b, whose flaw the unit meets after all other results. */
static gfdma_status with_flaw(size_t beat, uint64_t bits)
{
    const gfdma_matrix c = blank_like(&unit.format, mixed.c), *b = mixed.b_transposed;
    uint64_t *last = gfdma_entry(&unit.format, b, b->rows - 1, b->columns - 1);
    gfdma_status status;

    last[beat] ^= bits;
    status = gfdma_matmul(&unit, mixed.a, b, mixed.mode, &c);
    last[beat] ^= bits;
    return status;
}

static void check_refusals(void)
{
    const gfdma_matrix c = blank_like(&unit.format, mixed.c);

    CHECK(gfdma_matmul(&unit, mixed.a, wide.a, GFDMA_RNE, &c) == GFDMA_ARGUMENT);
    CHECK(gfdma_matmul(&unit, mixed.a, mixed.b_transposed, 5, &c) == GFDMA_ARGUMENT);
    CHECK(with_flaw(1, (uint64_t)1 << MATRIX_SMALL_T) == GFDMA_MALFORMED);
    CHECK(with_flaw(0, (uint64_t)2 << 32) == GFDMA_MALFORMED);
    unit.workspace_beats = 8;
    CHECK(gfdma_matmul(&unit, mixed.a, mixed.b_transposed, GFDMA_RNE, &c) == GFDMA_WORKSPACE);
}

void run_products(void)
{
    measure("32 x 32 by 32 x 32, 1 digit", &square);
    measure("8 x 16 by 16 x 8, 5 digits", &wide);
    measure("dot product of 1000, 1 digit", &dot);

    CHECK(gives_the_models(&mixed));
    CHECK(gives_the_models(&blocks));
    CHECK(gives_the_models(&long_rows));
    CHECK(gives_the_models(&odd));
    CHECK(gives_the_models(&no_terms));

    check_refusals();
    /* Just enough for one pass of one column in each job. */
    unit.workspace_beats = 5 + MATRIX_LANES * (2 + mixed.c->len);
    workspace[unit.workspace_beats] = 0;
    CHECK(gives_the_models(&mixed) && workspace[unit.workspace_beats] == 0);
}

#endif
