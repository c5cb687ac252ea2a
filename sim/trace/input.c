#include "sim/trace/input.h"

#include "sim/util/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A chunk of UTF-16 can grow by half as UTF-8. */
enum { CHUNK_ROOM = 2 * DP_INPUT_CHUNK };

static size_t read_bytes(dp_input_t *input, char *into, size_t size)
{
    int count = input->file ? gzread(input->file, into, (unsigned)size) : 0, code = Z_OK;
    if (count > 0) {
        input->unpacked += (unsigned)count;
        if (input->unpacked <= DP_MOST_UNPACKED)
            return (size_t)count;
        input->trouble = "it holds more than the limit of 64 GiB";
        return 0;
    }
    gzerror(input->file, &code);
    if (code == Z_BUF_ERROR)
        input->truncated = true;
    else if (code != Z_OK)
        input->trouble = code == Z_ERRNO ? strerror(errno) : "the gzip data is damaged";
    return 0;
}

static void convert(dp_input_t *input)
{
    char *from = input->raw;
    size_t room = CHUNK_ROOM;
    if (iconv(input->converter, &from, &input->raw_size, &input->end, &room) == (size_t)-1 &&
        errno == EILSEQ)
        input->trouble = "the UTF-16 text is damaged";
    memmove(input->raw, from, input->raw_size);
}

bool dp_input_more(dp_input_t *input)
{
    size_t kept = (size_t)(input->end - input->at), count;
    if (kept > DP_LONGEST_LINE)
        input->trouble = "a line is longer than the limit of 1 MiB";
    if (input->trouble)
        return false;
    input->at = memmove(input->buffer, input->at, kept);
    input->end = input->at + kept;
    if (input->is_utf16) {
        count = read_bytes(input, input->raw + input->raw_size, DP_INPUT_CHUNK - input->raw_size);
        input->raw_size += count;
        convert(input);
    } else {
        count = read_bytes(input, input->end, DP_INPUT_CHUNK);
        input->end += count;
    }
    *input->end = '\0';
    return count > 0;
}

static const char *utf16_encoding(const char *start, size_t size)
{
    if (size < 4)
        return NULL;
    if (!memcmp(start, "\xFF\xFE", 2) || (start[0] > 0 && !start[1] && start[2] > 0 && !start[3]))
        return "UTF-16LE";
    if (!memcmp(start, "\xFE\xFF", 2) || (!start[0] && start[1] > 0 && !start[2] && start[3] > 0))
        return "UTF-16BE";
    return NULL;
}

void dp_input_open(dp_input_t *input, int descriptor)
{
    *input = (dp_input_t){.file = gzdopen(descriptor, "rb"), .line = 1};
    input->buffer = input->at = input->end = dp_allocate(DP_LONGEST_LINE + CHUNK_ROOM + 1);
    dp_input_more(input);
    size_t size = (size_t)(input->end - input->at);
    const char *encoding = utf16_encoding(input->at, size);
    if (encoding) {
        input->is_utf16 = true;
        input->converter = iconv_open("UTF-8", encoding);
        memcpy(input->raw, input->at, size);
        input->raw_size = size;
        input->end = input->at;
        convert(input);
        *input->end = '\0';
    }
    if (strncmp(input->at, "\xEF\xBB\xBF", 3) == 0)
        input->at += 3;
}

char *dp_input_line(dp_input_t *input, bool *is_whole)
{
    size_t length;
    /* One byte past the line's end shows whether CR is half of CRLF. */
    do {
        length = strcspn(input->at, "\r\n");
        if (!input->at[length] && input->at + length < input->end) {
            input->trouble = "there is a NUL byte in the text";
            return NULL;
        }
    } while (input->at + length + 1 >= input->end && dp_input_more(input));
    if (input->at == input->end || input->trouble)
        return NULL;
    char *line = input->at;
    *is_whole = line[length];
    input->at += length + *is_whole + (line[length] == '\r' && line[length + 1] == '\n');
    line[length] = '\0';
    return line;
}

void dp_input_close(dp_input_t *input)
{
    if (input->file)
        gzclose(input->file);
    if (input->is_utf16)
        iconv_close(input->converter);
    free(input->buffer);
    *input = (dp_input_t){0};
}
