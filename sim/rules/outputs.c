#include "sim/rules/outputs.h"
#include "sim/util/units.h"

#include <stdlib.h>

/* "with a=1F00h cs_n=0", which is how the user finds the case in their design. */
static void name_inputs(const dp_outputs_t *outputs, dp_levels_t inputs)
{
    const dp_chip_t *chip = &outputs->windows->table->chip;
    DP_AUTO_FREE char *text = NULL;
    size_t size;
    FILE *file = dp_open_text(&text, &size);
    dp_pinset_t pins = dp_input_pins(chip) & ~dp_pins_flagged(chip, DP_OSCILLATOR);
    for (dp_pinset_t bus; pins; pins &= ~bus) {
        int pin = dp_first_pin(pins);
        bus = dp_bus_pins(chip, pin);
        if (inputs.unknown & bus || chip->pins[pin].direction != DP_INPUT)
            continue;
        fprintf(file, " %s=%s", dp_pin_name(chip, pin),
                chip->pins[pin].bus  ? dp_bus_text(inputs.value, bus, 2).text
                : inputs.value & bus ? "1"
                                     : "0");
    }
    fclose(file);
    dp_transaction(outputs->judge, *text ? "with%s" : "%s", text);
}

static void report(dp_outputs_t *outputs, dp_output_fault_t *fault, dp_kind_t kind)
{
    if (dp_floating(fault->output.wanted) & fault->pins)
        kind = DP_CONTENTION;
    name_inputs(outputs, fault->inputs);
    if (fault->state == DP_OVERDUE)
        dp_report_missed_output(outputs->judge, &fault->output, kind);
    else
        dp_report_stray_output(outputs->judge, &fault->output, kind);
    dp_transaction(outputs->judge, NULL);
    fault->state = DP_NO_FAULT;
}

static void conclude(dp_outputs_t *outputs, dp_output_fault_t *fault)
{
    if (fault->state != DP_NO_FAULT)
        report(outputs, fault, fault->state == DP_BOUNCING ? DP_GLITCH : DP_FUNCTION);
}

void dp_outputs_conclude(dp_outputs_t *outputs)
{
    for (int group = 0; group < outputs->windows->group_count; group++)
        conclude(outputs, &outputs->faults[group]);
}

/* The fault's `output` has its levels and times. */
static void begin_fault(dp_outputs_t *outputs, int group, int state, dp_pinset_t pins,
                        dp_wrong_output_t output, dp_levels_t inputs)
{
    dp_output_fault_t *fault = &outputs->faults[group];
    dp_pinset_t bus = dp_bus_pins(&outputs->windows->table->chip, dp_first_pin(pins));
    output.pins = outputs->windows->table->clean & pins ? DP_PIN(dp_first_pin(pins)) : bus;
    output.either &= output.pins & ~pins;
    output.why = outputs->why;
    *fault = (dp_output_fault_t){state, pins, output, inputs, fault->has_been_late};
    outputs->wrong |= pins;
}

static void measure(dp_outputs_t *outputs, dp_cause_t cause, bool against_max, dp_pinset_t pins,
                    dp_ps_t edge)
{
    if (cause.rule == DP_NO_RULE || edge < cause.since)
        return;
    dp_limit_t limit = dp_limit(outputs->judge, cause.rule);
    if (edge == cause.since && dp_without_delay(outputs->judge, pins))
        dp_count_instantaneous(outputs->judge, cause.rule);
    else
        dp_measure_answer(outputs->judge,
                          &(dp_measurement_t){.rule = cause.rule,
                                              .pin = dp_first_pin(pins),
                                              .from = cause.since,
                                              .to = edge,
                                              .limit = {against_max ? DP_NO_MIN : limit.min,
                                                        against_max ? limit.max : DP_NO_MAX}},
                          outputs->windows->table->intervals[cause.rule].kind == DP_FLOAT);
}

/* Levels that are owed may come inside a later window. They count as late, and not as wrong, unless
 * they may as well be the prompt answer to that later edge. */
static void follow_overdue(dp_outputs_t *outputs, dp_output_fault_t *fault, const dp_instant_t *at)
{
    const dp_windows_t *windows = outputs->windows;
    const dp_wrong_output_t *output = &fault->output;
    bool is_far_overdue = at->now - output->time > output->time - output->cause.since;
    bool is_explained =
        windows->last_edge >= output->time &&
        (is_far_overdue || !(dp_differing(windows->model, output->wanted) & fault->pins));
    if (output->cause.rule == DP_NO_RULE ||
        (is_explained && (!fault->has_been_late || at->now == windows->last_edge))) {
        conclude(outputs, fault);
        return;
    }
    measure(outputs, fault->output.cause, true, fault->pins, at->now);
    fault->has_been_late = true;
    fault->state = DP_NO_FAULT;
}

static void follow_fault(dp_outputs_t *outputs, dp_output_fault_t *fault, const dp_instant_t *at)
{
    if (fault->state == DP_NO_FAULT || dp_differing(at->device, fault->output.wanted) & fault->pins)
        return;
    if (fault->state == DP_OVERDUE)
        follow_overdue(outputs, fault, at);
    else
        report(outputs, fault,
               at->changed && fault->state == DP_STRAYING ? DP_FUNCTION : DP_GLITCH);
}

static const dp_output_window_t *last_closed(const dp_windows_t *windows, dp_pinset_t pins)
{
    for (int i = windows->closed_count - 1; i >= 0; i--)
        if (windows->closed[i].pins & pins)
            return &windows->closed[i];
    return NULL;
}

static void measure_arrival(dp_outputs_t *outputs, const dp_output_window_t *window,
                            dp_pinset_t pins, dp_pinset_t just_in_time)
{
    int last = dp_first_pin(just_in_time ? just_in_time : pins);
    for (; !just_in_time && pins; pins &= pins - 1)
        if (outputs->changed_at[dp_first_pin(pins)] > outputs->changed_at[last])
            last = dp_first_pin(pins);
    /* If a later edge came too, nobody can say which of them the change answers. */
    if (!(window->overtaken & DP_PIN(last)))
        measure(outputs, window->late, true, DP_PIN(last),
                just_in_time ? outputs->windows->now : outputs->changed_at[last]);
}

/* A pin that is wrong at a deadline may only have answered a later edge too soon, while it was
 * loose. Returns those that did. */
static dp_pinset_t find_early_answers(dp_outputs_t *outputs, dp_pinset_t wrong, dp_levels_t device)
{
    dp_windows_t *windows = outputs->windows;
    dp_pinset_t early = 0;
    for (dp_output_window_t *window = windows->list; window < windows->list + windows->count;
         window++) {
        dp_pinset_t pins = wrong & ~early & window->pins & ~dp_differing(device, window->levels);
        if (!pins || window->opens <= windows->now || window->kind == DP_STAYS_FLOATING ||
            outputs->changed_at[dp_first_pin(pins)] < window->early.since)
            continue;
        measure(outputs, window->early, false, pins, outputs->changed_at[dp_first_pin(pins)]);
        window->opened_early |= pins;
        early |= pins;
    }
    return early;
}

/* Each level counts once in a scenario, which keeps this off the path of every deadline. */
static void cover_levels(dp_outputs_t *outputs, dp_pinset_t pins)
{
    for (int high = 0; high <= 1; high++) {
        dp_pinset_t fresh = pins & ~outputs->covered[high] &
                            (high ? outputs->required.value : ~outputs->required.value);
        outputs->covered[high] |= fresh;
        for (; fresh; fresh &= fresh - 1)
            dp_cover(outputs->judge,
                     outputs->windows->table->feature_of[dp_first_pin(fresh)] + high);
    }
}

/* These pins of a group are bound anew. A limit itself passes, so the levels on either side of this
 * instant will do. */
static void meet_deadline(dp_outputs_t *outputs, int group, dp_pinset_t pins,
                          const dp_instant_t *at)
{
    dp_output_fault_t *fault = &outputs->faults[group];
    const dp_output_window_t *window = last_closed(outputs->windows, pins);
    dp_pinset_t wrong_before = dp_differing(at->device_before, outputs->required) & pins;
    dp_pinset_t wrong = wrong_before & dp_differing(at->device, outputs->required);
    if (wrong) {
        dp_pinset_t early = find_early_answers(outputs, wrong, at->device_before);
        wrong &= ~early;
        wrong_before &= ~early;
        pins &= ~early;
        if (!pins)
            return;
    }
    if (window)
        outputs->why_value = window->why_value;
    outputs->wrong &= ~pins;
    cover_levels(outputs, pins & ~outputs->required.unknown);
    if (fault->state == DP_BOUNCING && wrong & fault->pins)
        fault->state = DP_NO_FAULT;
    if (wrong || fault->pins & pins)
        conclude(outputs, fault);
    if (wrong)
        begin_fault(
            outputs, group, DP_OVERDUE, wrong,
            (dp_wrong_output_t){.seen = at->device_before,
                                .wanted = outputs->required,
                                .either = ~outputs->bound,
                                .why_value = outputs->why_value,
                                .cause = window ? window->late : (dp_cause_t){DP_NO_RULE, at->now},
                                .time = at->now},
            at->host_before);
    else if (window)
        measure_arrival(outputs, window, pins, wrong_before);
}

static int group_of(const dp_windows_t *windows, dp_pinset_t pins)
{
    int group = 0;
    while (!(windows->groups[group].pins & pins))
        group++;
    return group;
}

static void begin_stray(dp_outputs_t *outputs, int state, dp_pinset_t pins, dp_levels_t wanted,
                        const dp_instant_t *at)
{
    int group = group_of(outputs->windows, pins);
    if (outputs->faults[group].state != DP_NO_FAULT)
        return;
    begin_fault(outputs, group, state, pins,
                (dp_wrong_output_t){.seen = at->device,
                                    .wanted = wanted,
                                    .either = ~outputs->bound,
                                    .why_value = outputs->why_value,
                                    .cause = {DP_NO_RULE, at->now},
                                    .time = at->now},
                at->host);
    if (state == DP_STRAYING && dp_floating(wanted) & pins)
        conclude(outputs, &outputs->faults[group]);
}

/* Times the first move in each window, and returns the pins that moved before theirs opened. A
 * design with no delays answers every edge at once, however many windows are pending. */
static dp_pinset_t follow_moves(dp_outputs_t *outputs, dp_pinset_t moved, const dp_instant_t *at)
{
    dp_windows_t *windows = outputs->windows;
    dp_pinset_t leaving = moved & outputs->bound & dp_differing(at->device, outputs->required) &
                          ~dp_differing(at->device_before, outputs->required);
    dp_pinset_t at_once =
        windows->last_edge == at->now ? dp_without_delay(outputs->judge, moved) : 0;
    dp_pinset_t early = 0;
    for (dp_output_window_t *window = windows->list; window < windows->list + windows->count;
         window++) {
        dp_pinset_t pins = moved & window->pins;
        if (!pins || window->kind == DP_STAYS_FLOATING)
            continue;
        bool is_open = window->opens <= at->now;
        dp_pinset_t unseen = window->kind == DP_STARTS_DRIVING ? outputs->shared : 0;
        dp_pinset_t timed = is_open ? pins & window->unmoved & ~unseen
                                    : pins & leaving & ~early & ~window->opened_early;
        if (timed && (window->early.since == at->now || !(timed & at_once)))
            measure(outputs, window->early, false, timed, at->now);
        if (!is_open) {
            window->opened_early |= timed | (pins & at_once);
            early |= timed | (pins & at_once);
        }
        window->unmoved = 0;
        dp_pinset_t bouncing = pins & window->clean & ~outputs->wrong &
                               dp_differing(at->device, window->levels) &
                               ~(window->kind == DP_STAYS_DRIVEN ? 0 : outputs->shared);
        if (bouncing) {
            outputs->why_value = window->why_value;
            begin_stray(outputs, DP_BOUNCING, bouncing, window->levels, at);
        }
    }
    return early;
}

/* On a wire that others share, what the chip leaves alone may be at any level. */
static dp_pinset_t bound_by(const dp_outputs_t *outputs, dp_requirement_t requirement)
{
    dp_pinset_t released = dp_released(outputs->windows, requirement.levels);
    return outputs->observed & ~requirement.loose & ~(released & outputs->shared);
}

void dp_outputs_step(dp_outputs_t *outputs, const dp_instant_t *at, dp_pinset_t may_float)
{
    const dp_windows_t *windows = outputs->windows;
    if (at->now < outputs->judged_from)
        return;
    dp_pinset_t moved = dp_differing(at->device, at->device_before) & outputs->observed;
    for (int group = 0; moved && group < windows->group_count; group++)
        follow_fault(outputs, &outputs->faults[group], at);

    dp_pinset_t excused = may_float & dp_released(windows, at->device);
    dp_pinset_t bound = bound_by(outputs, windows->on_entry) & ~(excused | outputs->excused);
    outputs->excused = excused;
    dp_pinset_t due =
        bound & (~outputs->bound | dp_differing(windows->on_entry.levels, outputs->required));
    outputs->required = windows->on_entry.levels;
    outputs->bound = bound;
    for (int group = 0; due && group < windows->group_count; group++)
        if (due & windows->groups[group].pins)
            meet_deadline(outputs, group, due & windows->groups[group].pins, at);

    outputs->bound = bound_by(outputs, dp_windows_required(windows)) & ~excused;
    if (moved)
        outputs->bound &= ~follow_moves(outputs, moved, at);
    dp_pinset_t wrong = dp_differing(at->device, outputs->required) & outputs->bound;
    for (int group = 0; (wrong | outputs->wrong) && group < windows->group_count; group++) {
        dp_output_fault_t *fault = &outputs->faults[group];
        if (fault->state == DP_STRAYING && fault->pins & ~outputs->bound)
            conclude(outputs, fault);
        if (wrong & ~outputs->wrong & windows->groups[group].pins)
            begin_stray(outputs, DP_STRAYING, wrong & ~outputs->wrong & windows->groups[group].pins,
                        outputs->required, at);
    }
    outputs->wrong &= wrong | ~outputs->bound;
    for (; moved; moved &= moved - 1)
        outputs->changed_at[dp_first_pin(moved)] = at->now;
}
