/* Kernels on the engine. The DMA reads the inputs where they lie. */

#include "gfdma_head.h"

enum { TAG_SHIFT = 4, TAGS = 1 << 16, STATUS_MALFORMED = 3 };

static unsigned status_of(uint64_t header) { return header & 0xf; }
static size_t tag_of(uint64_t header) { return header >> TAG_SHIFT & (TAGS - 1); }
static unsigned digits_of(uint64_t header) { return header >> 32 & 0x1ff; }

static gfdma_status load(gfdma_device *device, const gfdma_kernel *kernel)
{
    uint64_t *segments = device->workspace, *responses;
    size_t count = 0;
    gfdma_status status;

    for (size_t at = 0; at < kernel->load_beats; at += 1 + kernel->load[at]) {
        if (kernel->load[at] >= kernel->load_beats - at)
            return GFDMA_ARGUMENT;
        /* A segment, and a response of one beat after its length. */
        if (3 * (count + 1) > device->workspace_beats)
            return GFDMA_WORKSPACE;
        segments[count++] = gfdma_segment(kernel->load + at + 1, kernel->load[at], 1);
    }
    responses = segments + count;
    status = gfdma_run(device, segments, count, responses, 2 * count);
    for (size_t packet = 0; !status && packet < count; packet++) {
        if (status_of(responses[2 * packet + 1]) != GFDMA_ROW_OK)
            status = GFDMA_MALFORMED;
    }
    return status;
}

/* Lists a row's packet, and gives the list's new end; or NULL if a number has another length. */
static uint64_t *list_row(uint64_t *next, const uint64_t *header, const uint64_t *number,
                          const gfdma_matrix *inputs, size_t number_beats)
{
    const uint64_t *unlisted = number;

    *next++ = gfdma_segment(header, 1, 0);
    for (size_t left = inputs->columns; left; left--, number += number_beats) {
        if (len_of(*number) != inputs->len)
            return NULL;
        /* The engine takes digits only after the head of a finite number. */
        if (kind_of(*number) != KIND_FINITE) {
            *next++ = gfdma_segment(unlisted, number + 1 - unlisted, 0);
            unlisted = number + number_beats;
        }
    }
    if (unlisted != number)
        *next++ = gfdma_segment(unlisted, number - unlisted, 0);
    next[-1] |= (uint64_t)1 << 63;
    return next;
}

static gfdma_status store_row(const gfdma_format *format, const uint64_t *response,
                              const gfdma_matrix *outputs, uint64_t *entry)
{
    const uint64_t nan = head_of(0, KIND_NAN, 1, 0), *result = response + 1;
    const size_t entry_beats = gfdma_number_beats(format, outputs->len);
    const unsigned status = status_of(*response);

    if (status == STATUS_MALFORMED)
        return GFDMA_MALFORMED;
    for (size_t left = outputs->columns; left; left--, entry += entry_beats) {
        size_t given = 1;
        if (status != GFDMA_ROW_OK)
            result = &nan;
        else if (kind_of(*result) == KIND_FINITE)
            given = gfdma_number_beats(format, len_of(*result));
        if (given > entry_beats)
            return GFDMA_TOO_LONG;
        store_result(result, given, entry, outputs->len, entry_beats);
        result += given;
    }
    return GFDMA_OK;
}

/* Runs `count` rows from `first` on as one job. They end in any order, so their tags place them. */
static gfdma_status run_batch(gfdma_device *device, const gfdma_kernel *kernel,
                              const gfdma_matrix *inputs, const gfdma_matrix *outputs,
                              gfdma_outcome *outcomes, size_t first, size_t count)
{
    const gfdma_format *format = &device->format;
    const size_t number_beats = gfdma_number_beats(format, inputs->len);
    const uint64_t *numbers = gfdma_entry(format, inputs, first, 0);
    uint64_t *headers = device->workspace, *segments = headers + count, *next = segments;
    gfdma_status status;

    for (size_t tag = 0; tag < count; tag++, numbers += inputs->columns * number_beats) {
        headers[tag] = kernel->row_header | tag << TAG_SHIFT;
        if (!(next = list_row(next, headers + tag, numbers, inputs, number_beats)))
            return GFDMA_MALFORMED;
    }
    status = gfdma_run(device, segments, next - segments, next,
                       device->workspace_beats - (next - headers));
    for (size_t left = count; !status && left; left--, next += 1 + next[0]) {
        const size_t row = first + tag_of(next[1]);
        if (row >= first + count)
            return GFDMA_MALFORMED;
        outcomes[row].status = status_of(next[1]);
        outcomes[row].digits = digits_of(next[1]);
        status = store_row(format, next + 1, outputs, gfdma_entry(format, outputs, row, 0));
    }
    return status;
}

gfdma_status gfdma_run_kernel(gfdma_device *device, const gfdma_kernel *kernel,
                              const gfdma_matrix *inputs, const gfdma_matrix *outputs,
                              gfdma_outcome *outcomes)
{
    const gfdma_format *format = &device->format;
    /* A header and its segment, one for each input at worst, and the longest response. */
    const size_t row_beats =
        4 + kernel->inputs + kernel->outputs * gfdma_number_beats(format, format->big_t + 1);
    size_t batch = device->workspace_beats / row_beats;
    gfdma_status status;

    if (!device->is_engine || kernel->format.small_t != format->small_t ||
        kernel->format.big_t != format->big_t || kernel->format.exp_bits != format->exp_bits)
        return GFDMA_WRONG_UNIT;
    if (inputs->columns != kernel->inputs || outputs->columns != kernel->outputs ||
        outputs->rows != inputs->rows || !is_len(format, inputs->len) ||
        !is_len(format, outputs->len))
        return GFDMA_ARGUMENT;
    if (!batch)
        return GFDMA_WORKSPACE;
    if (gfdma_is_busy(device))
        return GFDMA_BUSY;
    if (batch > TAGS)
        batch = TAGS;
    status = load(device, kernel);
    for (size_t first = 0; !status && first < inputs->rows; first += batch) {
        const size_t left = inputs->rows - first;
        status = run_batch(device, kernel, inputs, outputs, outcomes, first,
                           left < batch ? left : batch);
    }
    return status;
}
