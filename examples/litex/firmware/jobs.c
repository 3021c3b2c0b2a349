/* Jobs of plain packets on the digit-serial unit: sound ones, and each way to fail. */

#include <generated/csr.h>
#include <irq.h>

#include "bench.h"

#ifdef CSR_MATRIX_BASE

enum { MUL_TO_ONE_DIGIT = 0x1002, REQUEST_BEATS = 5, RESPONSE_BEATS = 3, UNTOUCHED = 0x5a };

static gfdma_device unit = GFDMA_DEVICE(MATRIX, workspace, WORKSPACE_BEATS);
static uint64_t request[REQUEST_BEATS] = {MUL_TO_ONE_DIGIT}, segments[2];

static gfdma_status send(size_t count, size_t capacity)
{
    for (size_t at = 0; at <= 2 * RESPONSE_BEATS; at++)
        results[at] = UNTOUCHED;
    return gfdma_run(&unit, segments, count, results, capacity);
}

static int is_product(const uint64_t *response)
{
    return response[0] == 2 && gfdma_to_double(&unit.format, response + 1) == -3.75;
}

static int is_refusal(const uint64_t *response)
{
    return __builtin_isnan(gfdma_to_double(&unit.format, response + 1)) &&
           (response[1] >> 44 & GFDMA_FLAG_INVALID);
}

static int still_multiplies(void)
{
    segments[0] = gfdma_segment(request, REQUEST_BEATS, 1);
    return send(1, RESPONSE_BEATS) == GFDMA_OK && is_product(results);
}

static void check_packets(void)
{
    CHECK(still_multiplies() && unit.used == RESPONSE_BEATS);
    CHECK(send(0, 0) == GFDMA_OK && unit.used == 0);

    /* A packet that is cut short, and one that the list's end ends. */
    segments[0] = gfdma_segment(request, REQUEST_BEATS - 1, 1);
    segments[1] = gfdma_segment(request, REQUEST_BEATS, 0);
    CHECK(send(2, 2 * RESPONSE_BEATS) == GFDMA_OK);
    CHECK(is_refusal(results) && is_product(results + RESPONSE_BEATS));

    for (size_t capacity = 0; capacity < 2 * RESPONSE_BEATS; capacity++) {
        CHECK(send(2, capacity) == GFDMA_OVERFLOW && unit.used == 2 * RESPONSE_BEATS);
        CHECK(results[capacity] == UNTOUCHED);
    }
    CHECK(still_multiplies());
}

/* Each of these leaves half a packet in the unit. */
static void check_stops(void)
{
    segments[0] = gfdma_segment(request, 2, 0);
    segments[1] = gfdma_segment(request, 0, 1);
    CHECK(send(2, RESPONSE_BEATS) == GFDMA_BAD_SEGMENT);
    CHECK(still_multiplies());

    segments[0] = gfdma_segment(workspace, WORKSPACE_BEATS, 1);
    CHECK(gfdma_start(&unit, segments, 1, results, RESPONSE_BEATS) == GFDMA_OK);
    CHECK(gfdma_start(&unit, segments, 1, results, RESPONSE_BEATS) == GFDMA_BUSY);
    CHECK(gfdma_stop(&unit) == GFDMA_STOPPED);
    CHECK(still_multiplies());

    segments[0] = gfdma_segment(workspace, WORKSPACE_BEATS, 1);
    unit.cycle_limit = 500;
    CHECK(send(1, RESPONSE_BEATS) == GFDMA_STOPPED);
    unit.cycle_limit = 0;
    CHECK(still_multiplies());
}

static void check_interrupt(void)
{
    matrix_ev_pending_write(1);
    matrix_ev_enable_write(1);
    irq_setmask(1 << MATRIX_INTERRUPT);
    irq_setie(1);
    CHECK(still_multiplies() && interrupts == 1);
    irq_setie(0);
}

void run_jobs(void)
{
    CHECK(gfdma_from_double(&unit.format, 1.5, 1, request + 1) == GFDMA_OK);
    CHECK(gfdma_from_double(&unit.format, -2.5, 1, request + 3) == GFDMA_OK);
    check_packets();
    check_stops();
    check_interrupt();
}

#endif
