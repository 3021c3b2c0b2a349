/* Kernels on the engine. */

#include <generated/csr.h>

#include "bench.h"

#ifdef CSR_ENGINE_BASE

typedef struct {
    const gfdma_kernel *kernel;
    const gfdma_matrix *inputs, *outputs;
    const gfdma_outcome *outcomes;
} batch;

#include <batches.h>

enum { MOST_ROWS = 128 };

static gfdma_device engine = GFDMA_DEVICE(ENGINE, workspace, WORKSPACE_BEATS);
static gfdma_outcome outcomes[MOST_ROWS];
static uint32_t cycles;

static gfdma_status run(const batch *task, const gfdma_matrix *outputs)
{
    return gfdma_run_kernel(&engine, task->kernel, task->inputs, outputs, outcomes);
}

static int gives_the_models(const batch *task)
{
    const gfdma_matrix outputs = blank_like(&engine.format, task->outputs);
    int holds;

    CHECK(outputs.rows <= MOST_ROWS);
    for (size_t row = 0; row < outputs.rows; row++)
        outcomes[row].digits = 0;
    engine.cycles = 0;
    cycles = now();
    holds = run(task, &outputs) == GFDMA_OK;
    cycles = now() - cycles;
    for (size_t row = 0; row < outputs.rows; row++) {
        holds &= outcomes[row].status == task->outcomes[row].status;
        holds &= outcomes[row].digits == task->outcomes[row].digits;
    }
    return holds && equals(&engine.format, &outputs, task->outputs);
}

static void measure(const char *what, const batch *task)
{
    CHECK(gives_the_models(task));
    print_cycles(what, cycles, engine.cycles, task->inputs->rows, "row");
}

static gfdma_status with_flaw(uint64_t *beat, uint64_t bits)
{
    const gfdma_matrix outputs = blank_like(&engine.format, unsure.outputs);
    gfdma_status status;

    *beat ^= bits;
    status = run(&unsure, &outputs);
    *beat ^= bits;
    return status;
}

static void check_refusals(void)
{
    gfdma_matrix outputs = blank_like(&engine.format, unsure.outputs);

    CHECK(gfdma_matmul(&engine, &outputs, &outputs, GFDMA_RNE, &outputs) == GFDMA_WRONG_UNIT);
    CHECK(run(&escape, &outputs) == GFDMA_ARGUMENT);
    CHECK(with_flaw(&unsure_inputs_beats[1], (uint64_t)1 << ENGINE_SMALL_T) == GFDMA_MALFORMED);
    CHECK(with_flaw(&unsure_kernel_load[1], 0xf) == GFDMA_MALFORMED);
    CHECK(with_flaw(&unsure_kernel_load[0], 1 << 20) == GFDMA_ARGUMENT);
    outputs.len = 1;
    CHECK(run(&unsure, &outputs) == GFDMA_TOO_LONG);

    /* Enough to load the program, so the engine is stopped with rows under way. */
    engine.cycle_limit = 2000;
    outputs = blank_like(&engine.format, escape.outputs);
    CHECK(run(&escape, &outputs) == GFDMA_STOPPED);
    engine.cycle_limit = 0;
    engine.workspace_beats = 8;
    CHECK(run(&escape, &outputs) == GFDMA_WORKSPACE);
}

void run_batches(void)
{
    measure("escape.gf --digits 2, 128 rows", &escape);
    measure("incircle.gf --bits 1, 128 rows", &incircle);
    CHECK(gives_the_models(&unsure));
    CHECK(gives_the_models(&indexed));

    check_refusals();
    /* Two rows in each job. */
    engine.workspace_beats = 36;
    CHECK(gives_the_models(&unsure));
}

#endif
