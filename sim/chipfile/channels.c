#include "sim/chipfile/channels.h"

#include "sim/rules/table.h"
#include "sim/util/wide.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static int depth_of(const dp_port_t *signal)
{
    int depth = signal->scope != NULL;
    for (const char *letter = signal->scope; letter && *letter; letter++)
        depth += *letter == '.';
    return depth;
}

static dp_capture_channel_t *find_channel(dp_channels_t *channels, const char *name)
{
    for (int i = 0; i < channels->count; i++)
        if (strcasecmp(channels->list[i].name, name) == 0)
            return &channels->list[i];
    return NULL;
}

/* The signals of the outermost scope become the inputs of a table, which `lines` declares. */
static bool list_channels(dp_channels_t *channels, const dp_trace_t *trace, FILE *lines,
                          dp_strings_t *pins, dp_error_t *error)
{
    int outermost = INT32_MAX, wires = 0;
    for (int i = 0; i < trace->signal_count; i++)
        outermost =
            depth_of(&trace->signals[i]) < outermost ? depth_of(&trace->signals[i]) : outermost;
    for (const dp_port_t *signal = trace->signals; signal < trace->signals + trace->signal_count;
         signal++) {
        DP_AUTO_FREE char *name = dp_name_for_signal(signal->name);
        DP_AUTO_FREE char *path = dp_signal_path(signal);
        int width = dp_port_width(signal);
        if (depth_of(signal) > outermost || trace->nets[signal->identity].is_text ||
            find_channel(channels, name))
            continue;
        if (width > DP_MAX_PINS - wires) {
            dp_note_too_many_wires(trace->name);
            return dp_fail(error, "%s has more than %d wires; record only the chip's pins",
                           trace->name, DP_MAX_PINS);
        }
        dp_capture_channel_t *channel = &channels->list[channels->count++];
        *channel = (dp_capture_channel_t){
            .width = width, .pins = (~(dp_pinset_t)0 >> (DP_MAX_PINS - width)) << wires};
        snprintf(channel->name, sizeof channel->name, "%s", name);
        fprintf(lines, width > 1 ? "input %s[%d:0]\n" : "input %s\n", name, width - 1);
        dp_strings_add(pins, "%s=%s", name, path);
        wires += width;
    }
    return wires || dp_fail(error, "%s has no signals", trace->name);
}

static bool read_samples(dp_channels_t *channels, dp_trace_t *trace, dp_error_t *error)
{
    DP_AUTO_FREE char *text = NULL;
    size_t size;
    dp_strings_t pins = {0};
    FILE *lines = dp_open_text(&text, &size);
    bool listed = list_channels(channels, trace, lines, &pins, error);
    fclose(lines);
    dp_table_t *table = listed ? dp_parse_table("its signals", text, error) : NULL;
    bool read = table && dp_read_capture(&channels->capture, trace, &table->chip, &pins, error);
    dp_free_table(table);
    dp_strings_free(&pins);
    return read;
}

static bool name_outputs(dp_channels_t *channels, const dp_options_t *options, dp_error_t *error)
{
    for (const dp_given_t *given = NULL; (given = dp_option_next(options, "output", given));) {
        DP_AUTO_FREE char *list = dp_copy(given->value);
        for (char *rest = list, *item; (item = strsep(&rest, ","));) {
            DP_AUTO_FREE char *name = dp_name_for_signal(item);
            size_t length = strlen(name);
            bool found = false;
            /* D stands for D0 to D7 too. */
            for (dp_capture_channel_t *channel = channels->list;
                 channel < channels->list + channels->count; channel++)
                if (!strncmp(channel->name, name, length) &&
                    (!channel->name[length] ||
                     (!find_channel(channels, name) &&
                      !channel->name[length + strspn(channel->name + length, "0123456789")])))
                    found = channel->is_output = true;
            if (found)
                continue;
            dp_fail(error, "there is no signal '%s'; the signals are", item);
            for (int i = 0; i < channels->count; i++)
                dp_fail_more(error, "%s %s", i ? "," : "", channels->list[i].name);
            return dp_option_failed(given, error);
        }
    }
    return true;
}

static bool guess_by_name(dp_channels_t *channels)
{
    static const char names[] = " do so sdo dout miso cipo poci q y out ";
    bool found = false;
    for (dp_capture_channel_t *channel = channels->list; channel < channels->list + channels->count;
         channel++) {
        DP_AUTO_FREE char *stem =
            dp_format(" %.*s ", (int)strcspn(channel->name, "0123456789_"), channel->name);
        channel->is_output = strstr(names, stem) || dp_ends_with(channel->name, "_o") ||
                             dp_ends_with(channel->name, "_out");
        found |= channel->is_output && channel->changes;
    }
    return found;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const dp_ps_t *)a > *(const dp_ps_t *)b) -
           (*(const dp_ps_t *)a < *(const dp_ps_t *)b);
}

/* An output follows other changes closely, where an input often comes after a pause. A pause is
 * over half of the gap that three quarters of all gaps stay within. */
static void guess_by_timing(dp_channels_t *channels)
{
    enum { RARELY = 20 };
    const dp_capture_t *capture = &channels->capture;
    DP_AUTO_FREE dp_ps_t *gaps = dp_allocate(capture->count * sizeof *gaps);
    for (size_t i = 1; i < capture->count; i++)
        gaps[i] = capture->samples[i].time - capture->samples[i - 1].time;
    qsort(gaps, capture->count, sizeof *gaps, compare_times);
    dp_ps_t pause = gaps[capture->count * 3 / 4] / 2;
    for (dp_capture_channel_t *channel = channels->list; channel < channels->list + channels->count;
         channel++) {
        size_t changes = 0, leads = 0;
        for (size_t i = 1; i < capture->count; i++) {
            bool changed = dp_changed_in(capture, i) & channel->pins;
            changes += changed;
            leads += changed && capture->samples[i].time - capture->samples[i - 1].time > pause;
        }
        channel->is_output = leads * RARELY < changes;
    }
}

static void find_i2c(dp_channels_t *channels)
{
    dp_capture_channel_t *scl = find_channel(channels, "scl"), *sda = find_channel(channels, "sda");
    if (!scl || !sda || !scl->changes || !sda->changes || scl->width > 1 || sda->width > 1)
        return;
    scl->is_output = false;
    channels->scl = scl;
    channels->sda = sda;
}

bool dp_read_channels(dp_channels_t *channels, const char *path, const dp_options_t *options,
                      dp_error_t *error)
{
    dp_trace_t *trace = dp_open_capture(path, options, error);
    bool read = trace && read_samples(channels, trace, error);
    if (trace)
        dp_trace_close(trace);
    if (!read || !name_outputs(channels, options, error))
        return false;
    const dp_capture_t *capture = &channels->capture;
    for (size_t i = 0; i < capture->count; i++) {
        for (dp_capture_channel_t *channel = channels->list;
             channel < channels->list + channels->count; channel++) {
            channel->changes |= i && dp_changed_in(capture, i) & channel->pins;
            channel->floats |= (dp_floating(capture->samples[i].host) & channel->pins) != 0;
        }
    }
    if (!dp_option(options, "output")) {
        bool by_name = guess_by_name(channels);
        if (!by_name)
            guess_by_timing(channels);
        channels->guess = by_name ? "their names" : "how closely they follow other changes";
    }
    find_i2c(channels);
    for (const dp_capture_channel_t *channel = channels->list;
         channel < channels->list + channels->count; channel++)
        if (channel->changes && channel != channels->sda)
            *(channel->is_output ? &channels->outputs : &channels->inputs) |= channel->pins;
    return channels->inputs || channels->outputs ||
           dp_fail(error, "%s: nothing changes in it", path);
}
