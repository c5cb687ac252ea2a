#include "sim/wave/dump.h"

#include "sim/judge/envelope.h"
#include "sim/util/text.h"
#include "sim/wave/writer.h"

#include <stdlib.h>

#define MARKER_WIDTH DP_NS(10)

/* A clock is drawn for this many edges after a pin changes, and is X through the rest of an idle
 * stretch, which would otherwise fill the file. */
enum { CLOCK_EDGES_DRAWN = 64 };

typedef enum { WIRES, HOST, DESIGN, EXPECTED, NOTES, SOURCE_COUNT } source_t;

/* Where the signals that are no pins lie in the NOTES word. */
enum {
    VIOLATION_BIT,
    POWER_UP_BIT,
    STATE_BIT,
    STATE_WIDTH = 4,
    POSITION_BIT = STATE_BIT + STATE_WIDTH,
    POSITION_WIDTH = 16,
    CLOCK_BIT = POSITION_BIT + POSITION_WIDTH,
};

typedef struct {
    int signal, first, width;
    dp_pinset_t bits;
} field_t;

struct dp_dump {
    dp_observer_t observer;
    dp_writer_t *writer;
    dp_pinset_t inputs, outputs;
    dp_envelope_t envelope;

    struct {
        dp_levels_t levels, written;
        field_t fields[DP_MAX_PINS];
        const field_t *field_of[DP_MAX_PINS];
        dp_pinset_t bits;
        int count;
    } sources[SOURCE_COUNT];

    struct {
        dp_clock_t clock;
        int64_t next_edge, last_drawn;
        dp_ps_t due;
    } clocks[DP_MAX_CLOCKS];
    int clock_count;

    bool begun;
    dp_ps_t now, written_at, marker_ends;
};

static void add_field(dp_dump_t *dump, source_t source, const char *name, int first, int width)
{
    field_t *field = &dump->sources[source].fields[dump->sources[source].count++];
    *field = (field_t){dp_writer_declare(dump->writer, name, width), first, width,
                       (~(dp_pinset_t)0 >> (DP_MAX_PINS - width)) << first};
    dump->sources[source].bits |= field->bits;
    for (int bit = first; bit < first + width; bit++)
        dump->sources[source].field_of[bit] = field;
}

static void add_pins(dp_dump_t *dump, source_t source, const dp_chip_t *chip, dp_pinset_t pins,
                     const char *suffix)
{
    while (pins) {
        int pin = dp_first_pin(pins);
        dp_pinset_t bus = dp_bus_pins(chip, pin);
        const dp_pin_t *entry = &chip->pins[pin];
        DP_AUTO_FREE char *name = dp_format("%s%s", entry->bus ? entry->bus : entry->name, suffix);
        add_field(dump, source, name, dp_first_pin(bus), dp_count_pins(bus));
        pins &= ~bus;
    }
}

static void set_note(dp_dump_t *dump, int first, int width, uint64_t value)
{
    dp_levels_t *notes = &dump->sources[NOTES].levels;
    *notes = dp_blend((DP_PIN(width) - 1) << first, (dp_levels_t){value << first, 0}, *notes);
}

static void stamp(dp_dump_t *dump)
{
    if (dump->written_at != dump->now)
        dp_writer_set_time(dump->writer, dump->now);
    dump->written_at = dump->now;
}

static void write_instant(dp_dump_t *dump)
{
    bool first = dump->written_at == DP_LONG_AGO;
    dump->sources[EXPECTED].levels = dp_envelope_required(&dump->envelope, dump->now);
    set_note(dump, VIOLATION_BIT, 1, dump->now < dump->marker_ends);
    for (int source = 0; source < SOURCE_COUNT; source++) {
        dp_levels_t levels = dump->sources[source].levels;
        dp_pinset_t changed = dump->sources[source].bits;
        if (!first)
            changed &= dp_differing(levels, dump->sources[source].written);
        dump->sources[source].written = levels;
        if (changed)
            stamp(dump);
        while (changed) {
            const field_t *field = dump->sources[source].field_of[dp_first_pin(changed)];
            dp_writer_change(
                dump->writer, field->signal, field->width,
                (dp_levels_t){levels.value >> field->first, levels.unknown >> field->first});
            changed &= ~field->bits;
        }
    }
}

static void step_clocks(dp_dump_t *dump)
{
    for (int i = 0; i < dump->clock_count; i++) {
        if (dump->clocks[i].due > dump->now)
            continue;
        int64_t edge = dump->clocks[i].next_edge++;
        bool drawn = edge <= dump->clocks[i].last_drawn;
        dp_set_level(&dump->sources[NOTES].levels, CLOCK_BIT + i,
                     drawn ? (dp_level_t)(edge & 1) : DP_X);
        dump->clocks[i].due = drawn ? dp_clock_edge(&dump->clocks[i].clock, edge + 1) : DP_NEVER;
    }
}

static void keep_drawing_clocks(dp_dump_t *dump)
{
    for (int i = 0; i < dump->clock_count; i++) {
        if (dump->clocks[i].due == DP_NEVER) {
            int64_t edge = dp_clock_edge_after(&dump->clocks[i].clock, dump->now);
            dump->clocks[i].next_edge = edge;
            dump->clocks[i].due = dp_clock_edge(&dump->clocks[i].clock, edge);
            set_note(dump, CLOCK_BIT + i, 1, (uint64_t)(edge - 1) & 1);
        }
        dump->clocks[i].last_drawn = dump->clocks[i].next_edge + CLOCK_EDGES_DRAWN;
    }
}

static void on_time(void *context, dp_ps_t now)
{
    dp_dump_t *dump = context;
    if (!dump->begun) {
        dump->begun = true;
        dump->now = now;
    }
    while (dump->now < now) {
        write_instant(dump);
        dp_ps_t next = dp_earlier(now, dp_envelope_next_change(&dump->envelope, dump->now));
        if (dump->marker_ends > dump->now)
            next = dp_earlier(next, dump->marker_ends);
        for (int i = 0; i < dump->clock_count; i++)
            next = dp_earlier(next, dump->clocks[i].due);
        dump->now = next;
        step_clocks(dump);
    }
}

static void on_pins(void *context, dp_ps_t now, dp_levels_t host, dp_levels_t device)
{
    (void)now;
    dp_dump_t *dump = context;
    const dp_levels_t floating = {0, ~(dp_pinset_t)0};
    dump->sources[HOST].levels = dp_blend(dump->inputs, host, floating);
    dump->sources[DESIGN].levels = dp_blend(dump->outputs, device, floating);
    dump->sources[WIRES].levels =
        dp_resolve(dump->sources[HOST].levels, dump->sources[DESIGN].levels);
    keep_drawing_clocks(dump);
}

static void on_window(void *context, const dp_window_t *window)
{
    dp_envelope_add(&((dp_dump_t *)context)->envelope, window);
}

static void on_blank(void *context, dp_ps_t until)
{
    ((dp_dump_t *)context)->envelope.blank_until = until;
}

static void on_state(void *context, int state, int position)
{
    set_note(context, STATE_BIT, STATE_WIDTH, (uint64_t)state);
    set_note(context, POSITION_BIT, POSITION_WIDTH, (uint64_t)position);
}

static void on_finding(void *context, const dp_finding_t *finding)
{
    dp_dump_t *dump = context;
    if (finding->kind != DP_WARNING || finding->rule != DP_NO_RULE)
        dump->marker_ends = dump->now + MARKER_WIDTH;
}

static void declare_signals(dp_dump_t *dump, const dp_judging_t *judging)
{
    const dp_chip_t *chip = judging->chip;
    dp_pinset_t recorded = (dump->inputs | dump->outputs) & ~dp_pins_flagged(chip, DP_OSCILLATOR) &
                           ~(judging->setup.unobserved & ~dump->inputs);
    dp_pinset_t apart = dp_shared_pins(chip) & ~judging->setup.shared & ~judging->setup.unobserved;
    dp_writer_enter_scope(dump->writer, "dropin");
    add_pins(dump, WIRES, chip, recorded, "");
    for (int i = 0; i < dump->clock_count; i++)
        add_field(dump, NOTES, dump->clocks[i].clock.name, CLOCK_BIT + i, 1);
    if (apart) {
        dp_writer_enter_scope(dump->writer, "drivers");
        add_pins(dump, HOST, chip, apart, "_host");
        add_pins(dump, DESIGN, chip, apart, "_design");
        dp_writer_leave_scope(dump->writer);
    }
    dp_writer_enter_scope(dump->writer, "model");
    add_pins(dump, EXPECTED, chip, dump->outputs, "_expected");
    add_field(dump, NOTES, "state", STATE_BIT, STATE_WIDTH);
    add_field(dump, NOTES, "position", POSITION_BIT, POSITION_WIDTH);
    add_field(dump, NOTES, "violation", VIOLATION_BIT, 1);
    add_field(dump, NOTES, "from_power_up", POWER_UP_BIT, 1);
    dp_writer_leave_scope(dump->writer);
    dp_writer_leave_scope(dump->writer);
}

dp_dump_t *dp_dump_open(const char *path, const dp_judging_t *judging, const dp_clock_t *clocks,
                        int clock_count, dp_error_t *error)
{
    dp_writer_t *writer = dp_writer_open(path, error);
    if (!writer)
        return NULL;
    dp_dump_t *dump = dp_allocate(sizeof *dump);
    dump->observer = (dp_observer_t){.context = dump,
                                     .on_time = on_time,
                                     .on_pins = on_pins,
                                     .on_window = on_window,
                                     .on_blank = on_blank,
                                     .on_state = on_state,
                                     .on_finding = on_finding};
    dump->writer = writer;
    dump->inputs = dp_input_pins(judging->chip);
    dump->outputs = dp_output_pins(judging->chip);
    dump->written_at = dump->marker_ends = DP_LONG_AGO;
    dump->clock_count = clock_count;
    for (int i = 0; i < clock_count; i++) {
        dump->clocks[i].clock = clocks[i];
        dump->clocks[i].due = DP_NEVER;
    }
    dp_envelope_start(&dump->envelope, judging->chip);
    set_note(dump, POWER_UP_BIT, 1, judging->setup.from_power_up);
    declare_signals(dump, judging);
    return dump;
}

const dp_observer_t *dp_dump_observer(dp_dump_t *dump)
{
    return &dump->observer;
}

bool dp_dump_close(dp_dump_t *dump, dp_ps_t end, dp_error_t *error)
{
    if (dump->begun) {
        on_time(dump, dp_later(end, dump->marker_ends));
        write_instant(dump);
        stamp(dump);
    }
    bool written = dp_writer_close(dump->writer, error);
    free(dump);
    return written;
}
