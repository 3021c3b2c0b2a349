/* Matrix products on the digit-serial unit. The DMA reads the factors where they lie. */

#include "gfdma_head.h"

enum { OP_DOT = 21, OP_BLOCK = 23, MOST_TERMS = 1 << 24 };
/* A block's header and shape, their segment, those of its rows and columns, and the response's
 * length. Each lane but one may need a segment too. */
enum { BLOCK_OVERHEAD = 6 };

typedef struct {
    gfdma_device *device;
    const gfdma_matrix *a, *b, *c;
    gfdma_mode mode;
    int has_invalid;
} product;

typedef struct {
    size_t first, count;
} span;

static size_t least(size_t x, size_t y) { return x < y ? x : y; }

static uint64_t header(const product *job, unsigned op)
{
    return op | (unsigned)job->mode << 8 | job->c->len << 12;
}

static uint64_t segment_of(const product *job, const gfdma_matrix *matrix, span rows)
{
    const uint64_t *first = gfdma_entry(&job->device->format, matrix, rows.first, 0);
    return gfdma_segment(first, rows.count * matrix->columns * (1 + matrix->len), 0);
}

/* Stores the results of a block, which come column by column, `height` in each. */
static gfdma_status store_block(product *job, span rows, span columns, size_t height,
                                const uint64_t *response)
{
    const uint64_t *result = response + 1, *end = result + response[0];
    const unsigned len = job->c->len;
    const size_t row_beats = job->c->columns * (1 + len);
    unsigned flags = 0;

    for (size_t column = columns.first; column < columns.first + columns.count; column++) {
        uint64_t *entry = gfdma_entry(&job->device->format, job->c, rows.first, column);
        for (size_t row = 0; row < height; row++) {
            size_t given;
            if (result >= end)
                return GFDMA_MALFORMED;
            given = 1 + len_of(*result);
            if (row < rows.count) {
                flags |= flags_of(*result);
                store_result(result, given, entry + row * row_beats, len, 1 + len);
            }
            result += given;
        }
    }
    job->has_invalid |= flags & GFDMA_FLAG_INVALID;
    job->device->flags |= flags & ~GFDMA_FLAG_INVALID;
    return GFDMA_OK;
}

static gfdma_status run_block(product *job, span rows, span columns)
{
    gfdma_device *device = job->device;
    const size_t passes = (rows.count + device->lanes - 1) / device->lanes;
    const size_t height = passes * device->lanes;
    const span last_row = {rows.first + rows.count - 1, 1};
    uint64_t *start = device->workspace, *segments = start + 2, *next = segments;
    gfdma_status status;

    start[0] = header(job, OP_BLOCK);
    start[1] = job->a->columns | passes << 16 | (uint64_t)(job->a->len | job->b->len << 16) << 32;
    *next++ = gfdma_segment(start, 2, 0);
    *next++ = segment_of(job, job->a, rows);
    /* Every lane needs a row in the last pass. */
    for (size_t row = rows.count; row < height; row++)
        *next++ = segment_of(job, job->a, last_row);
    *next++ = segment_of(job, job->b, columns);
    status = gfdma_run(device, segments, next - segments, next,
                       device->workspace_beats - (next - start));
    return status ? status : store_block(job, rows, columns, height, next);
}

static gfdma_status by_blocks(product *job)
{
    const gfdma_device *device = job->device;
    const size_t overhead = BLOCK_OVERHEAD + device->lanes - 1;
    const size_t pass_beats = device->lanes * (1 + job->c->len);
    size_t room, passes;
    gfdma_status status = GFDMA_OK;

    if (device->workspace_beats < overhead + pass_beats)
        return GFDMA_WORKSPACE;
    room = (device->workspace_beats - overhead) / pass_beats;
    passes = least(device->block_digits / (job->a->columns * job->a->len), room);
    passes = least(passes, (job->a->rows + device->lanes - 1) / device->lanes);
    for (span rows = {0, 0}; rows.first < job->a->rows; rows.first += rows.count) {
        rows.count = least(passes * device->lanes, job->a->rows - rows.first);
        for (span columns = {0, 0}; columns.first < job->b->rows; columns.first += columns.count) {
            columns.count = least(room / passes, job->b->rows - columns.first);
            if ((status = run_block(job, rows, columns)))
                return status;
        }
    }
    return status;
}

/* The unit answers a flawed number as it does 0 * inf, so the two are told apart here. */
static int is_sound(const gfdma_format *format, const gfdma_matrix *matrix, size_t row)
{
    for (size_t term = 0; term < matrix->columns; term++) {
        const uint64_t *number = gfdma_entry(format, matrix, row, term);
        int has_leading_one = number[1] >> format->small_t & 1;
        int is_normal = has_leading_one && is_exponent(format, exponent_of(*number));
        if (len_of(*number) != matrix->len || (kind_of(*number) == KIND_FINITE && !is_normal))
            return 0;
    }
    return 1;
}

static gfdma_status run_dot(product *job, size_t row, size_t column)
{
    gfdma_device *device = job->device;
    const gfdma_format *format = &device->format;
    const size_t terms = job->a->columns, entry_beats = 1 + job->c->len;
    uint64_t *start = device->workspace, *segments = start + 1, *next = segments;
    gfdma_status status;

    if (device->workspace_beats < 3 + 2 * terms + entry_beats)
        return GFDMA_WORKSPACE;
    if (!is_sound(format, job->a, row) || !is_sound(format, job->b, column))
        return GFDMA_MALFORMED;
    *start = header(job, OP_DOT);
    *next++ = gfdma_segment(start, 1, 0);
    for (size_t term = 0; term < terms; term++) {
        *next++ = gfdma_segment(gfdma_entry(format, job->a, row, term), 1 + job->a->len, 0);
        *next++ = gfdma_segment(gfdma_entry(format, job->b, column, term), 1 + job->b->len, 0);
    }
    if ((status = gfdma_run(device, segments, next - segments, next, 1 + entry_beats)))
        return status;
    device->flags |= flags_of(next[1]);
    store_result(next + 1, next[0], gfdma_entry(format, job->c, row, column), job->c->len,
                 entry_beats);
    return GFDMA_OK;
}

static gfdma_status by_dots(product *job, int only_nans)
{
    for (size_t row = 0; row < job->c->rows; row++) {
        for (size_t column = 0; column < job->c->columns; column++) {
            const uint64_t *entry = gfdma_entry(&job->device->format, job->c, row, column);
            gfdma_status status;
            if (only_nans && kind_of(*entry) != KIND_NAN)
                continue;
            if ((status = run_dot(job, row, column)))
                return status;
        }
    }
    return GFDMA_OK;
}

gfdma_status gfdma_matmul(gfdma_device *device, const gfdma_matrix *a,
                          const gfdma_matrix *b_transposed, gfdma_mode mode, const gfdma_matrix *c)
{
    const gfdma_format *format = &device->format;
    const gfdma_matrix *b = b_transposed;
    const size_t terms = a->columns;
    product job = {device, a, b, c, mode, 0};
    gfdma_status status;

    if (!device->block_digits)
        return GFDMA_WRONG_UNIT;
    if (b->columns != terms || c->rows != a->rows || c->columns != b->rows || terms > MOST_TERMS ||
        !is_len(format, a->len) || !is_len(format, b->len) || !is_len(format, c->len) ||
        ((unsigned)mode > GFDMA_RNA && mode != GFDMA_RTO))
        return GFDMA_ARGUMENT;
    if (gfdma_is_busy(device))
        return GFDMA_BUSY;
    if (!terms || terms > device->block_digits / (a->len > b->len ? a->len : b->len))
        return by_dots(&job, 0);
    status = by_blocks(&job);
    /* The lanes share a window, so an entry that was refused may yet fit it alone. */
    return status || !job.has_invalid ? status : by_dots(&job, 1);
}
