/* The bytes of a file through a sliding buffer: unpacked if gzipped, and as UTF-8 with no
 * byte-order mark if UTF-16. */
#ifndef DROPIN_SIM_TRACE_INPUT_H
#define DROPIN_SIM_TRACE_INPUT_H

#include "sim/util/error.h"

#include <iconv.h>
#include <zlib.h>

enum { DP_LONGEST_LINE = 1 << 20, DP_INPUT_CHUNK = 1 << 16 };
#define DP_MOST_UNPACKED ((uint64_t)64 << 30)

typedef struct {
    gzFile file;
    char *buffer, *at, *end; /* `at` to `end` is unread, and a NUL follows it. */
    long line;               /* Of `at`; whoever moves `at` keeps it. */
    uint64_t unpacked;
    bool truncated;      /* The gzip stream stops short. */
    const char *trouble; /* Why the input ended early, or NULL. */

    bool is_utf16;
    iconv_t converter;
    char raw[DP_INPUT_CHUNK];
    size_t raw_size;
} dp_input_t;

/* Takes over the descriptor, and reads the first chunk. */
void dp_input_open(dp_input_t *input, int descriptor);
/* Moves what is unread to the start of the buffer and adds to it. False at the end. */
bool dp_input_more(dp_input_t *input);
/* The next line without its ending, valid until the next call, or NULL at the end. */
char *dp_input_line(dp_input_t *input, bool *is_whole);
void dp_input_close(dp_input_t *input);

#endif
