#include "sim/chipfile/answers.h"

#include "sim/chipfile/i2c.h"
#include "sim/rules/windows.h"

#define NO_SAMPLE SIZE_MAX

static const dp_levels_t undefined = {~(dp_pinset_t)0, ~(dp_pinset_t)0};
static const dp_levels_t floating = {0, ~(dp_pinset_t)0};

typedef struct {
    dp_capture_t *capture;
    const dp_table_t *table;
    dp_pinset_t inputs, i2c;
    dp_levels_t *wires;    /* By sample, as captured. */
    dp_pinset_t *answered; /* By sample: the pins that the chip was seen to change for its edges. */
    dp_doubts_t doubts;
} search_t;

static bool has_edge(const search_t *search, size_t sample, dp_pinset_t pins)
{
    return dp_differing(search->wires[sample - 1], search->wires[sample]) & search->inputs & ~pins;
}

/* The window that a sample's edges open on these pins; its `max` is DP_NO_MAX if no rule gives one,
 * and its `min` is DP_NO_MIN if there is no rule. A `float` rule explains only a letting go. */
static dp_limit_t window_of(const search_t *search, size_t sample, dp_pinset_t pins, bool lets_go)
{
    const dp_table_t *table = search->table;
    dp_levels_t before = search->wires[sample - 1], after = search->wires[sample];
    dp_limit_t window = {DP_NO_MIN, DP_LONG_AGO};
    for (int rule = 0; rule < table->chip.rule_count; rule++) {
        const dp_interval_t *interval = &table->intervals[rule];
        dp_limit_t limit = table->rules[rule].limit;
        if (!dp_is_output_rule(interval) || !(interval->to.pins & pins) ||
            (interval->kind == DP_FLOAT && !lets_go) ||
            !dp_edge_wires(interval->from, before, after) ||
            !(dp_condition_holds(interval, before) || dp_condition_holds(interval, after)))
            continue;
        window.min = dp_later(window.min, dp_later(limit.min, 0));
        if (limit.max != DP_NO_MAX)
            window.max = dp_later(window.max, limit.max);
    }
    window.max = window.max == DP_LONG_AGO ? DP_NO_MAX : window.max;
    return window;
}

/* The edges that a change may answer, as samples; NO_SAMPLE if there is none. */
typedef struct {
    size_t earliest, latest;
    bool is_timed; /* A rule gives the latest a `max`. */
} causes_t;

/* Those whose windows hold the change. Failing that, those that it follows too soon, or for which
 * there is no rule. */
static causes_t find_causes(const search_t *search, size_t change, const dp_output_group_t *group,
                            bool lets_go)
{
    const dp_captured_t *samples = search->capture->samples;
    dp_ps_t error = search->capture->resolution;
    causes_t ruled = {NO_SAMPLE, NO_SAMPLE, false}, others = ruled;
    for (size_t sample = change; sample > 0; sample--) {
        dp_ps_t delay = samples[change].time - samples[sample].time;
        if (delay > group->longest + error)
            break;
        if (!has_edge(search, sample, group->pins))
            continue;
        dp_limit_t window = window_of(search, sample, group->pins, lets_go);
        if (delay > window.max + error)
            continue;
        bool holds = window.min != DP_NO_MIN && delay >= window.min - error;
        causes_t *causes = holds ? &ruled : &others;
        if (causes->latest == NO_SAMPLE)
            *causes = (causes_t){sample, sample, holds && window.max != DP_NO_MAX};
        causes->earliest = sample;
    }
    return ruled.latest == NO_SAMPLE ? others : ruled;
}

/* Of several edges that each switch the pins off, it is the first that the chip answered. */
static size_t first_switching_off(const search_t *search, size_t cause, size_t change,
                                  dp_pinset_t pins)
{
    const dp_captured_t *samples = search->capture->samples;
    size_t first = cause;
    while (first > 1 && dp_switched_off(search->table, search->wires[first - 1]) & pins)
        first--;
    dp_ps_t most = window_of(search, first, pins, true).max;
    dp_ps_t delay = samples[change].time - samples[first].time - search->capture->resolution;
    return most != DP_NO_MAX && delay <= most ? first : cause;
}

/* Nobody knows what a chip with no delays would have done between these samples. */
static void allow_for_doubt(search_t *search, size_t from, size_t to, dp_pinset_t pins)
{
    for (size_t sample = from; pins && sample < to; sample++) {
        dp_levels_t *device = &search->capture->samples[sample].device;
        dp_pinset_t off = dp_switched_off(search->table, search->wires[sample]);
        *device = dp_blend(pins & ~off, undefined, *device);
    }
}

static void move_back(search_t *search, size_t change, const dp_output_group_t *group,
                      dp_pinset_t pins, dp_levels_t before)
{
    dp_captured_t *samples = search->capture->samples;
    dp_levels_t levels = samples[change].device;
    dp_pinset_t switched = pins & (dp_floating(before) ^ dp_floating(levels));
    bool floats = dp_floating(levels) & pins;
    /* On a shared wire, the change may be that of a pull-up or of the host. */
    causes_t causes = find_causes(search, change, group, floats || search->capture->shared & pins);
    size_t cause = floats && causes.is_timed
                       ? first_switching_off(search, causes.latest, change, group->pins)
                       : causes.latest;
    /* Both ends of a moment of driving, or of floating, may come to the same edge. */
    dp_pinset_t pulsed =
        cause < change ? switched & ~(dp_floating(samples[cause - 1].device) ^ dp_floating(levels))
                       : 0;
    for (size_t sample = cause; sample < change; sample++)
        samples[sample].device = dp_blend(pins, levels, samples[sample].device);
    allow_for_doubt(search, causes.earliest, cause, causes.is_timed ? pins : switched);
    allow_for_doubt(search, causes.earliest, change, pulsed);
    if (causes.is_timed || !group->has_max)
        search->answered[cause == NO_SAMPLE ? change : cause] |= group->pins;
    search->doubts.uncovered |= causes.is_timed ? 0 : pins;
    if (cause != NO_SAMPLE)
        return;
    /* Nothing says how soon after the last edge this may come, only that it has by now. */
    if (change > 1 && has_edge(search, change - 1, group->pins))
        samples[change - 1].device = dp_blend(pins, undefined, samples[change - 1].device);
}

static void move_answers_back(search_t *search, const dp_output_group_t *group)
{
    dp_capture_t *capture = search->capture;
    dp_levels_t before = capture->samples[0].device;
    for (size_t sample = 1; sample < capture->count; sample++) {
        dp_levels_t levels = capture->samples[sample].device;
        dp_pinset_t others =
            capture->shared & dp_switched_off(search->table, search->wires[sample]);
        dp_pinset_t pins = dp_differing(before, levels) & group->pins & ~others;
        if (pins)
            move_back(search, sample, group, pins, before);
        before = levels;
    }
    /* The answers to the last edges may have come after the end. */
    for (size_t sample = capture->count; sample-- > 1;) {
        dp_captured_t *last = &capture->samples[sample];
        if (last->time + group->longest + capture->resolution <= capture->end)
            break;
        last->device = dp_blend(group->pins, undefined, last->device);
    }
}

static dp_pinset_t pins_with_float_rule(const dp_table_t *table)
{
    dp_pinset_t pins = 0;
    for (int rule = 0; rule < table->chip.rule_count; rule++)
        if (table->intervals[rule].kind == DP_FLOAT &&
            table->intervals[rule].from.sense != DP_CHANGE)
            pins |= table->intervals[rule].to.pins;
    return pins;
}

/* A shared wire shows only a level. Without a `when` on its line, the chip is known to drive it
 * from an answer until a `float` rule's edge, provided that the host has no reason to. */
static void part_drivers(search_t *search)
{
    const dp_table_t *table = search->table;
    dp_pinset_t shared = search->capture->shared & ~search->i2c;
    dp_pinset_t two_way = shared & search->inputs, driving = 0, may_drive = shared;
    dp_pinset_t unruled = ~(pins_with_float_rule(table) | dp_pins_with_enable(table));
    for (size_t i = 0; i < search->capture->count; i++) {
        dp_captured_t *sample = &search->capture->samples[i];
        dp_pinset_t off = shared & dp_switched_off(table, search->wires[i]);
        may_drive = dp_may_drive(table, may_drive, search->wires[i]);
        dp_pinset_t disputed =
            two_way & ~off & (unruled | ~may_drive | dp_awaited_from_host(table, search->wires[i]));
        driving = (driving | search->answered[i] | dp_enabled_pins(table, search->wires[i])) &
                  may_drive & ~disputed;
        sample->device = dp_blend(off, floating, sample->device);
        sample->host = dp_blend(two_way & ~(off | disputed), floating, sample->host);
        /* What the chip need not have driven, it need not hold after a `float` rule's edge. */
        sample->may_float = (shared & ~(off | driving)) | (i ? sample[-1].may_float & off : 0);
        search->doubts.disputed |= disputed;
    }
}

dp_doubts_t dp_find_answers(dp_capture_t *capture, const dp_table_t *table)
{
    DP_AUTO_FREE dp_levels_t *wires = dp_allocate(capture->count * sizeof *wires);
    DP_AUTO_FREE dp_pinset_t *answered = dp_allocate(capture->count * sizeof *answered);
    search_t search = {.capture = capture,
                       .table = table,
                       .inputs = dp_input_pins(&table->chip),
                       .i2c = dp_i2c_data_pin(table) & capture->shared,
                       .wires = wires,
                       .answered = answered};
    for (size_t sample = 0; sample < capture->count; sample++)
        wires[sample] = dp_wire_levels(table, capture->samples[sample].host);

    dp_output_group_t groups[DP_MAX_PINS];
    int group_count = dp_group_outputs(table, NULL, groups);
    for (int group = 0; group < group_count; group++)
        if (groups[group].pins != search.i2c)
            move_answers_back(&search, &groups[group]);
        else if (!groups[group].has_max)
            search.doubts.uncovered |= search.i2c;
    part_drivers(&search);
    if (search.i2c && !dp_find_i2c_answers(capture, table))
        search.doubts.disputed |= search.i2c;
    search.doubts.uncovered &= ~search.doubts.disputed;
    return search.doubts;
}
