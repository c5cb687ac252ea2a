/* An FST file is a row of blocks, each a tag and a length. In order:
 *
 *   header      the time span and the counts; written last, over a placeholder
 *   changes...  the values at its start, each signal's changes, their offsets, and a table of times
 *   geometry    each signal's width
 *   hierarchy   the scopes and names
 *
 * A change names its time by how many entries of the table lie since that signal's last change.
 * Whole words are big-endian; a "varint" holds seven bits in a byte, the lowest first. */
#include "sim/wave/fst_writer.h"

#include "sim/util/text.h"

#include <endian.h>
#include <libdeflate.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_BLOCK = 0, CHANGES_BLOCK = 1, GEOMETRY_BLOCK = 3, HIERARCHY_BLOCK = 4 };
enum { SCOPE_TAG = 254, UPSCOPE_TAG = 255, WIRE_TAG = 16, MODULE_SCOPE = 0, NO_DIRECTION = 0 };
enum { VERSION_SIZE = 128, DATE_SIZE = 119, PICOSECONDS = -12, VERILOG_FILE = 0 };
enum { TIMES_PER_BLOCK = 1 << 18, QUICKEST_PACKING = 1 };

typedef struct {
    uint8_t *bytes;
    size_t size, room;
} buffer_t;

typedef struct {
    buffer_t changes;
    uint64_t changed_at; /* An index into the block's times. */
    dp_levels_t levels;
    int width;
} signal_t;

struct dp_fst {
    FILE *file;
    signal_t *signals;
    int signal_count, scope_count, block_count, next_packed_block;
    buffer_t hierarchy, block, packed;
    struct libdeflate_compressor *packer; /* Three times as quick as zlib, for the same format. */

    buffer_t first_values, times;
    uint64_t time_count;
    dp_ps_t start, block_start, now;
};

static DP_APART void grow(buffer_t *buffer, size_t more)
{
    buffer->room = 2 * (buffer->size + more);
    buffer->bytes = dp_reallocate(buffer->bytes, buffer->room);
}

/* Where the next `size` bytes may go. */
static DP_HOT uint8_t *room_for(buffer_t *buffer, size_t size)
{
    if (buffer->size + size >= buffer->room)
        grow(buffer, size);
    return buffer->bytes + buffer->size;
}

static void put_bytes(buffer_t *buffer, const void *bytes, size_t size)
{
    if (size)
        memcpy(room_for(buffer, size), bytes, size);
    buffer->size += size;
}

static void put_byte(buffer_t *buffer, int byte)
{
    put_bytes(buffer, &(uint8_t){(uint8_t)byte}, 1);
}

static void put_word(buffer_t *buffer, uint64_t word)
{
    put_bytes(buffer, &(uint64_t){htobe64(word)}, sizeof word);
}

static DP_APART void put_long_varint(buffer_t *buffer, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        put_byte(buffer, (uint8_t)(number | 0x80));
    put_byte(buffer, (uint8_t)number);
}

/* Up to four bytes are written at once, as no branch could foresee how many there are. */
static DP_HOT void put_varint(buffer_t *buffer, uint64_t number)
{
    if (number >> 28) {
        put_long_varint(buffer, number);
        return;
    }
    uint32_t word = (uint32_t)((number & 0x7F) | (number & 0x3F80) << 1 | (number & 0x1FC000) << 2 |
                               (number & 0xFE00000) << 3);
    int last = (31 - __builtin_clz(word | 1)) / 8;
    word = htole32(word | (0x808080 & ((1U << 8 * last) - 1)));
    size_t size = buffer->size;
    memcpy(room_for(buffer, sizeof word), &word, sizeof word);
    buffer->size = size + (size_t)last + 1;
}

static void put_digits(buffer_t *buffer, const signal_t *signal)
{
    uint8_t *digit = room_for(buffer, (size_t)signal->width);
    for (int bit = signal->width - 1; bit >= 0; bit--)
        *digit++ = (uint8_t) "01zx"[dp_level(signal->levels, bit)];
    buffer->size += (size_t)signal->width;
}

/* The packed bytes, or the plain ones where packing gains nothing. */
static const buffer_t *pack(dp_fst_t *fst, const buffer_t *plain)
{
    fst->packed.size = 0;
    fst->packed.size =
        libdeflate_zlib_compress(fst->packer, plain->bytes, plain->size,
                                 room_for(&fst->packed, plain->size), plain->size - 1);
    return fst->packed.size ? &fst->packed : plain;
}

static void write_block(dp_fst_t *fst, int tag)
{
    uint64_t length = htobe64(sizeof length + fst->block.size);
    fputc(tag, fst->file);
    fwrite(&length, sizeof length, 1, fst->file);
    fwrite(fst->block.bytes, 1, fst->block.size, fst->file);
    fst->block.size = 0;
}

static void write_header(dp_fst_t *fst, dp_ps_t time_zero)
{
    static const char version[VERSION_SIZE] = "dropin", no_date[DATE_SIZE] = "";
    buffer_t *block = &fst->block;
    put_word(block, (uint64_t)fst->start);
    put_word(block, (uint64_t)fst->now);
    put_bytes(block, &(double){M_E}, sizeof(double)); /* Shows the byte order of reals. */
    put_word(block, 0);                               /* The writer's use of memory. */
    put_word(block, (uint64_t)fst->scope_count);
    put_word(block, (uint64_t)fst->signal_count); /* Names, and then distinct signals. */
    put_word(block, (uint64_t)fst->signal_count);
    put_word(block, (uint64_t)fst->block_count);
    put_byte(block, PICOSECONDS);
    put_bytes(block, version, sizeof version);
    put_bytes(block, no_date, sizeof no_date);
    put_byte(block, VERILOG_FILE);
    put_word(block, (uint64_t)time_zero);
    write_block(fst, HEADER_BLOCK);
}

/* Each signal's changes, then their index: an odd entry is the step from one offset to the next,
 * and an even one counts signals that did not change. */
static void put_changes(dp_fst_t *fst)
{
    buffer_t *block = &fst->block, index = {0};
    put_varint(block, (uint64_t)fst->signal_count);
    size_t last_offset = block->size;
    put_byte(block, 'Z'); /* Packed by zlib. */
    uint64_t unchanged = 0;
    for (signal_t *signal = fst->signals; signal < fst->signals + fst->signal_count; signal++) {
        if (!signal->changes.size) {
            unchanged++;
            continue;
        }
        if (unchanged)
            put_varint(&index, unchanged << 1);
        put_varint(&index, (block->size - last_offset) << 1 | 1);
        last_offset = block->size;
        const buffer_t *stored = pack(fst, &signal->changes);
        put_varint(block, stored == &signal->changes ? 0 : signal->changes.size);
        put_bytes(block, stored->bytes, stored->size);
        unchanged = signal->changes.size = signal->changed_at = 0;
    }
    if (unchanged)
        put_varint(&index, unchanged << 1);
    put_bytes(block, index.bytes, index.size);
    put_word(block, index.size);
    free(index.bytes);
}

/* Random times pack slowly and only to half, so after such a block the next few are left plain. */
static const buffer_t *pack_times(dp_fst_t *fst)
{
    enum { WORTHWHILE_RATIO = 3, BLOCKS_LEFT_PLAIN = 15 };
    if (fst->block_count < fst->next_packed_block)
        return &fst->times;
    const buffer_t *stored = pack(fst, &fst->times);
    if (stored->size * WORTHWHILE_RATIO > fst->times.size)
        fst->next_packed_block = fst->block_count + 1 + BLOCKS_LEFT_PLAIN;
    return stored;
}

static void write_changes(dp_fst_t *fst)
{
    buffer_t *block = &fst->block;
    uint64_t unpacked = 0; /* The reader allocates this much for the changes. */
    for (int i = 0; i < fst->signal_count; i++)
        unpacked += fst->signals[i].changes.size;
    put_word(block, (uint64_t)fst->block_start);
    put_word(block, (uint64_t)fst->now);
    put_word(block, unpacked);

    put_varint(block, fst->first_values.size);
    put_varint(block, fst->first_values.size); /* The same size again: not packed. */
    put_varint(block, (uint64_t)fst->signal_count);
    put_bytes(block, fst->first_values.bytes, fst->first_values.size);
    put_changes(fst);

    const buffer_t *stored = pack_times(fst);
    put_bytes(block, stored->bytes, stored->size);
    put_word(block, fst->times.size);
    put_word(block, stored->size);
    put_word(block, fst->time_count);
    write_block(fst, CHANGES_BLOCK);
    fst->block_count++;
}

static void write_geometry(dp_fst_t *fst)
{
    buffer_t widths = {0};
    for (int i = 0; i < fst->signal_count; i++)
        put_varint(&widths, (uint64_t)fst->signals[i].width);
    put_word(&fst->block, widths.size);
    put_word(&fst->block, (uint64_t)fst->signal_count);
    put_bytes(&fst->block, widths.bytes, widths.size);
    write_block(fst, GEOMETRY_BLOCK);
    free(widths.bytes);
}

static void write_hierarchy(dp_fst_t *fst)
{
    const buffer_t *plain = &fst->hierarchy;
    size_t most = libdeflate_gzip_compress_bound(fst->packer, plain->size);
    put_word(&fst->block, plain->size);
    uint8_t *packed = room_for(&fst->block, most);
    fst->block.size +=
        libdeflate_gzip_compress(fst->packer, plain->bytes, plain->size, packed, most);
    write_block(fst, HIERARCHY_BLOCK);
}

dp_fst_t *dp_fst_open(FILE *file)
{
    dp_fst_t *fst = dp_allocate(sizeof *fst);
    fst->file = file;
    fst->packer = libdeflate_alloc_compressor(QUICKEST_PACKING);
    if (!fst->packer)
        dp_out_of_memory();
    write_header(fst, 0);
    return fst;
}

void dp_fst_enter_scope(dp_fst_t *fst, const char *name)
{
    put_byte(&fst->hierarchy, SCOPE_TAG);
    put_byte(&fst->hierarchy, MODULE_SCOPE);
    put_bytes(&fst->hierarchy, name, strlen(name) + 1);
    put_byte(&fst->hierarchy, '\0'); /* The module's own name. */
    fst->scope_count++;
}

void dp_fst_leave_scope(dp_fst_t *fst)
{
    put_byte(&fst->hierarchy, UPSCOPE_TAG);
}

void dp_fst_declare(dp_fst_t *fst, const char *name, int width)
{
    const dp_levels_t unknown = {~(dp_pinset_t)0, ~(dp_pinset_t)0};
    put_byte(&fst->hierarchy, WIRE_TAG);
    put_byte(&fst->hierarchy, NO_DIRECTION);
    put_bytes(&fst->hierarchy, name, strlen(name) + 1);
    put_varint(&fst->hierarchy, (uint64_t)width);
    put_varint(&fst->hierarchy, 0); /* It is no alias. */
    fst->signals =
        dp_reallocate(fst->signals, (size_t)(fst->signal_count + 1) * sizeof *fst->signals);
    fst->signals[fst->signal_count++] = (signal_t){.levels = unknown, .width = width};
}

static DP_APART void start_block(dp_fst_t *fst, dp_ps_t time)
{
    if (fst->time_count)
        write_changes(fst);
    else
        fst->start = time;
    fst->first_values.size = fst->times.size = fst->time_count = 0;
    for (int i = 0; i < fst->signal_count; i++)
        put_digits(&fst->first_values, &fst->signals[i]);
    fst->block_start = time;
    fst->now = 0; /* A block's first time is written whole. */
}

void dp_fst_set_time(dp_fst_t *fst, dp_ps_t time)
{
    if (fst->time_count % TIMES_PER_BLOCK == 0)
        start_block(fst, time);
    put_varint(&fst->times, (uint64_t)(time - fst->now));
    fst->now = time;
    fst->time_count++;
}

/* The low bit of the step says whether digits follow, or bits packed from the left. */
static DP_APART void change_bus(signal_t *signal, uint64_t step)
{
    int spare = DP_MAX_PINS - signal->width;
    bool has_unknowns = signal->levels.unknown << spare;
    put_varint(&signal->changes, step << 1 | has_unknowns);
    if (has_unknowns) {
        put_digits(&signal->changes, signal);
        return;
    }
    uint64_t words[DP_MAX_PINS / 64];
    for (int i = 0; i < DP_COUNT(words); i++)
        words[i] =
            htobe64((uint64_t)(signal->levels.value << spare >> (DP_MAX_PINS - 64 * (i + 1))));
    put_bytes(&signal->changes, words, (size_t)(signal->width + 7) / 8);
}

DP_HOT void dp_fst_change(dp_fst_t *fst, int number, dp_levels_t levels)
{
    /* Below the step come two bits for a 0 or a 1, and four for the others. */
    static const uint8_t codes[] = {[DP_0] = 0, [DP_1] = 2, [DP_X] = 1, [DP_Z] = 3};
    signal_t *signal = &fst->signals[number];
    uint64_t step = fst->time_count - 1 - signal->changed_at;
    signal->changed_at = fst->time_count - 1;
    signal->levels = levels;
    if (signal->width > 1) {
        change_bus(signal, step);
        return;
    }
    uint64_t level = dp_level(levels, 0), is_unknown = levels.unknown & 1;
    put_varint(&signal->changes, step << (2 + 2 * is_unknown) | codes[level]);
}

bool dp_fst_close(dp_fst_t *fst, dp_ps_t time_zero)
{
    write_changes(fst);
    write_geometry(fst);
    write_hierarchy(fst);
    bool whole = fseek(fst->file, 0, SEEK_SET) == 0;
    if (whole)
        write_header(fst, time_zero);
    libdeflate_free_compressor(fst->packer);
    for (int i = 0; i < fst->signal_count; i++)
        free(fst->signals[i].changes.bytes);
    const buffer_t *buffers[] = {&fst->hierarchy, &fst->block, &fst->packed, &fst->first_values,
                                 &fst->times};
    for (int i = 0; i < DP_COUNT(buffers); i++)
        free(buffers[i]->bytes);
    free(fst->signals);
    free(fst);
    return whole;
}
