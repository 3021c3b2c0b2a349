/* Jobs: the only part of the driver that touches the core. */

#include <generated/csr.h>
#include <system.h>

#include "gfdma.h"

/* Each look at the core takes the bus from its DMA. */
enum { PAUSE_TURNS = 16 };

static void synchronize_with_dma(void)
{
    __sync_synchronize();
#ifndef CONFIG_CPU_HAS_DMA_BUS
    flush_cpu_dcache();
    __sync_synchronize();
#endif
}

static int is_in_reach(const uint64_t *beats, size_t count)
{
    uint64_t address = (uintptr_t)beats, end = (uint64_t)1 << 32;
    return address % 8 == 0 && address < end && count <= (end - address) / 8;
}

int gfdma_is_busy(const gfdma_device *device)
{
    return csr_read_simple(device->csr.state) == GFDMA_BUSY;
}

gfdma_status gfdma_start(gfdma_device *device, const uint64_t *segments, size_t count,
                         uint64_t *responses, size_t capacity)
{
    if (!is_in_reach(segments, count) || !is_in_reach(responses, capacity))
        return GFDMA_ARGUMENT;
    if (gfdma_is_busy(device))
        return GFDMA_BUSY;
    csr_write_simple((uintptr_t)segments, device->csr.segments);
    csr_write_simple(count, device->csr.segment_count);
    csr_write_simple((uintptr_t)responses, device->csr.responses);
    csr_write_simple(capacity, device->csr.capacity);
    csr_write_simple(device->cycle_limit, device->csr.cycle_limit);
    synchronize_with_dma();
    csr_write_simple(1, device->csr.start);
    return GFDMA_OK;
}

gfdma_status gfdma_wait(gfdma_device *device)
{
    do {
        for (int turn = 0; turn < PAUSE_TURNS; turn++)
            __asm__ volatile(CONFIG_CPU_NOP);
    } while (gfdma_is_busy(device));
    synchronize_with_dma();
    device->used = csr_read_simple(device->csr.used);
    device->cycles += csr_read_simple(device->csr.cycles);
    return (gfdma_status)csr_read_simple(device->csr.state);
}

gfdma_status gfdma_stop(gfdma_device *device)
{
    csr_write_simple(1, device->csr.stop);
    return gfdma_wait(device);
}

gfdma_status gfdma_run(gfdma_device *device, const uint64_t *segments, size_t count,
                       uint64_t *responses, size_t capacity)
{
    gfdma_status status = gfdma_start(device, segments, count, responses, capacity);
    return status ? status : gfdma_wait(device);
}
