/* Logic analysers' tables: a row for each change or each sample, and a column for each channel. */
#include "sim/trace/reader.h"
#include "sim/trace/timestamp.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_TITLE_ROWS = 1000 };

typedef enum { BY_ROW, BY_SAMPLE, BY_TIME, BY_DATE } timing_t;

typedef struct {
    char separator;
    char *cells[DP_MOST_CHANNELS + 2];
    int cell_count;
    char *row;     /* The first row of data, from when the header is read until it is used. */
    bool is_whole; /* The current line has its ending. */
    char *labels, *listed_channels;

    timing_t timing;
    int power;
    int64_t millihertz, row_count;
    bool from_old_sigrok;
    dp_ps_t cut_period;
    __int128 origin;
    char levels[DP_MOST_CHANNELS];
} csv_t;

static char *trim(char *text)
{
    while (*text == ' ' || *text == '\t')
        text++;
    char *end = text + strlen(text);
    while (end > text && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    if (end - text >= 2 && *text == '"' && end[-1] == '"') {
        text++;
        end--;
    }
    *end = '\0';
    return text;
}

/* Empty cells at the end are dropped. */
static void split(csv_t *csv, char *line, char separator)
{
    bool quoted = false, more = true;
    csv->cell_count = 0;
    for (char *at = line; more && csv->cell_count < DP_COUNT(csv->cells); at++) {
        quoted ^= *at == '"';
        more = *at;
        if (!more || (*at == separator && !quoted)) {
            *at = '\0';
            csv->cells[csv->cell_count++] = trim(line);
            line = at + 1;
        }
    }
    while (csv->cell_count && !*csv->cells[csv->cell_count - 1])
        csv->cell_count--;
}

static char separator_of(const char *row)
{
    return (char)(strchr(row, ';') ? ';' : strchr(row, '\t') && !strstr(row, ",\t") ? '\t' : ',');
}

static bool is_level(const char *cell)
{
    return *cell && !cell[1] && strchr("01xXzZ", *cell);
}

static bool is_data(csv_t *csv, const char *line)
{
    DP_AUTO_FREE char *copy = dp_copy(line);
    __int128 time;
    split(csv, copy, separator_of(line));
    return csv->cell_count &&
           (dp_parse_timestamp(csv->cells[0], 0, &time) || dp_parse_date(csv->cells[0], &time));
}

static void replace(char **text, const char *with)
{
    free(*text);
    *text = dp_copy(with);
}

static bool take_comment(dp_reader_t *reader, char *comment)
{
    csv_t *csv = reader->state;
    char *value = strchr(comment, ':');
    csv->from_old_sigrok |= strstr(comment, "by libsigrok 0.5") != NULL;
    if (value && strstr(comment, "Channels (") == comment)
        replace(&csv->listed_channels, value + 1);
    if (!value || (strcasestr(comment, "Samplerate") != comment &&
                   strcasestr(comment, "Sample rate") != comment))
        return true;
    value[strcspn(value, ",;")] = '\0';
    return dp_reader_set_rate(reader, trim(value + 1), &csv->millihertz);
}

/* The unit in "Time [s]", "time_ns" or "nanoseconds". */
static int power_of_label(const char *label)
{
    DP_AUTO_FREE char *copy = dp_copy(label);
    int power = DP_NO_UNIT;
    for (char *rest = copy, *word; power == DP_NO_UNIT && (word = strsep(&rest, " _/[]()"));)
        power = dp_unit_power(word);
    return power;
}

/* libsigrok 0.5 counts in the largest unit that its period fills, and drops the fraction. */
static void adopt_sigrok_unit(csv_t *csv)
{
    dp_ps_t period = DP_SECONDS(1000) / csv->millihertz, unit = DP_MS(1);
    int power = dp_unit_power("ms");
    for (; unit > period && power > 0; power -= 3)
        unit /= 1000;
    if (csv->power == DP_NO_UNIT)
        csv->power = power;
    csv->cut_period = period / unit * unit;
}

static bool choose_timing(dp_reader_t *reader, const char *label)
{
    csv_t *csv = reader->state;
    csv->power = power_of_label(label);
    if (strcasestr(label, "time") == label || (csv->power != DP_NO_UNIT && strlen(label) > 2) ||
        (csv->power != DP_NO_UNIT && !csv->millihertz))
        csv->timing = BY_TIME;
    else if (strcasestr(label, "sample") == label)
        csv->timing = BY_SAMPLE;
    if (csv->timing == BY_TIME && csv->from_old_sigrok && csv->millihertz)
        adopt_sigrok_unit(csv);
    return csv->timing == BY_TIME || csv->millihertz ||
           dp_fail(reader->error, "the first column is not headed as a time, such as 'Time [s]', "
                                  "and no comment gives a rate, such as '; Samplerate: 24 MHz'");
}

static bool name_channels(dp_reader_t *reader)
{
    csv_t *csv = reader->state;
    if (!csv->labels && !csv->listed_channels)
        return dp_fail(reader->error, "no row of channel names comes before the data");
    if (csv->labels)
        split(csv, csv->labels, csv->separator);
    if (!choose_timing(reader, csv->labels && csv->cell_count ? csv->cells[0] : ""))
        return false;
    int first = csv->timing != BY_ROW;
    if (csv->listed_channels &&
        (!csv->labels || (csv->cell_count > first && !strcmp(csv->cells[first], "logic")))) {
        split(csv, csv->listed_channels, ',');
        first = 0;
    }
    if (csv->cell_count <= first || csv->cell_count - first > DP_MOST_CHANNELS)
        return dp_fail(reader->error, "expected from 1 to %d channels", DP_MOST_CHANNELS);
    for (int i = first; i < csv->cell_count; i++)
        if (!dp_reader_add_channel(reader, csv->cells[i]))
            return false;
    return true;
}

static bool is_comment(const char *line)
{
    return *line == ';' || *line == '#';
}

static bool read_header(dp_reader_t *reader)
{
    csv_t *csv = reader->state;
    dp_input_t *input = &reader->input;
    for (char *line; input->line < MOST_TITLE_ROWS && (line = dp_input_line(input, &csv->is_whole));
         input->line++) {
        if (is_comment(line)) {
            if (!take_comment(reader, trim(line + 1)))
                return false;
        } else if (is_data(csv, line)) {
            csv->row = line;
            csv->separator = separator_of(line);
            return name_channels(reader);
        } else if (csv->cell_count) {
            replace(&csv->labels, line);
        }
    }
    input->line = 1;
    return dp_fail(reader->error, "this is no VCD, FST, sigrok .sr, or CSV of times and levels");
}

static bool read_time(dp_reader_t *reader, __int128 *time)
{
    csv_t *csv = reader->state;
    const char *cell = csv->cells[0];
    if (csv->timing == BY_ROW) {
        *time = dp_sample_time(csv->row_count, csv->millihertz);
        return true;
    }
    if (csv->row_count == 0 && dp_parse_date(cell, &csv->origin))
        csv->timing = BY_DATE;
    if (csv->timing == BY_DATE
            ? !dp_parse_date(cell, time)
            : !dp_parse_timestamp(cell, csv->timing == BY_SAMPLE ? 0 : csv->power, time))
        return dp_fail(reader->error, "'%.40s' is no time%s", cell,
                       csv->power == DP_NO_UNIT ? "; head the column with a unit: 'Time [s]'" : "");
    if (csv->timing == BY_DATE)
        *time -= csv->origin;
    if (*time > DP_LATEST_TIME || *time < -DP_LATEST_TIME)
        return true; /* dp_reader_advance refuses it. */
    if (csv->row_count == 0 && *time != csv->cut_period)
        csv->cut_period = 0;
    if (csv->cut_period && *time % csv->cut_period)
        return dp_fail(reader->error, "'%.40s' is not on the grid of the sample rate", cell);
    if (csv->cut_period)
        *time = dp_sample_time((int64_t)(*time / csv->cut_period) - 1, csv->millihertz);
    else if (csv->timing == BY_SAMPLE)
        *time = dp_sample_time((int64_t)*time, csv->millihertz);
    return true;
}

static bool read_row(dp_reader_t *reader, char *line)
{
    csv_t *csv = reader->state;
    const dp_trace_t *trace = &reader->trace;
    split(csv, line, csv->separator);
    if (!csv->cell_count)
        return true;
    int first = csv->timing != BY_ROW;
    if (csv->cell_count != first + trace->net_count)
        return dp_fail(reader->error, "this row has %d columns, and the header has %d",
                       csv->cell_count, first + trace->net_count);
    char **levels = csv->cells + first;
    for (int net = 0; net < trace->net_count; net++)
        if (trace->nets[net].wanted && !is_level(levels[net]))
            return dp_fail(reader->error, "'%.40s' in column %d is not 0, 1, X or Z", levels[net],
                           first + net + 1);
    __int128 time = 0;
    if (!read_time(reader, &time) || !dp_reader_advance(reader, time))
        return false;
    for (int net = 0; net < trace->net_count; net++) {
        if (trace->nets[net].wanted && csv->levels[net] != *levels[net])
            reader->on_change(reader->context, trace->end, net, (dp_value_t){levels[net], 1, true});
        csv->levels[net] = *levels[net];
    }
    csv->row_count++;
    return true;
}

static bool read_changes(dp_reader_t *reader)
{
    csv_t *csv = reader->state;
    dp_input_t *input = &reader->input;
    for (char *line = csv->row; line; line = dp_input_line(input, &csv->is_whole), input->line++)
        if (!is_comment(line) && !read_row(reader, line))
            return reader->trace.cut_off = !csv->is_whole && csv->row_count > 0;
    return true;
}

static void release(dp_reader_t *reader)
{
    csv_t *csv = reader->state;
    free(csv->labels);
    free(csv->listed_channels);
}

const dp_format_t dp_csv_format = {sizeof(csv_t), read_header, read_changes, release};
