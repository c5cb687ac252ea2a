/* A table as the judge's model. intervals.c measures the rules between edges. Where the chip file
 * has a source of truth, this runs it, windows.c turns its answers into windows, and outputs.c
 * holds the outputs to those; where it has none, output_edges.c times them. */
#include "sim/rules/intervals.h"
#include "sim/rules/output_edges.h"
#include "sim/rules/outputs.h"
#include "sim/rules/probe.h"
#include "sim/rules/truth.h"
#include "sim/util/units.h"

#include <string.h>

/* The longest that a design's `run` may be asked to go. */
#define SLICE DP_MS(1)

typedef struct {
    const dp_table_t *table;
    dp_judge_t *judge;
    dp_pinset_t inputs, clocks, two_way, shared, only_outputs;
    bool is_simulated;
    dp_intervals_t intervals;
    dp_output_edges_t edges;

    dp_dut_t *truth;   /* NULL if there is none, or it has given up. */
    dp_ps_t origin;    /* The truth's time 0. */
    dp_levels_t given; /* The inputs that it has had, with the signals. */
    dp_windows_t windows;
    dp_outputs_t outputs;
} model_t;

/* A capture says for itself which of its changes no rule covers. */
static bool is_capture(const model_t *model)
{
    return model->table->truth && model->table->truth->may_float;
}

char *dp_tell_of_model(const dp_table_t *table, const char *message)
{
    static const char subject[] = "the design ";
    bool has_subject = strncmp(message, subject, strlen(subject)) == 0;
    DP_AUTO_FREE char *place =
        table->truth_line ? dp_format("%s:%d", table->path, table->truth_line) : dp_copy("--model");
    return dp_format("%s: %s%s", place, has_subject ? "the model " : "",
                     message + (has_subject ? strlen(subject) : 0));
}

static void close_truth(model_t *model)
{
    model->truth->close(model->truth);
    model->truth = NULL;
}

static void take_answer(model_t *model, dp_levels_t before)
{
    const dp_truth_t *truth = model->table->truth;
    if (model->truth->trouble) {
        DP_AUTO_FREE char *told = dp_tell_of_model(model->table, model->truth->trouble);
        dp_give_up(model->judge, "%s, at %s", told, dp_time_text(model->windows.now).text);
        close_truth(model);
        return;
    }
    dp_windows_add(&model->windows, before, model->given, model->truth->outputs,
                   truth->why_value ? truth->why_value(model->truth) : 0);
}

static void give(model_t *model, dp_pinset_t pins, dp_levels_t host)
{
    dp_levels_t before = model->given;
    if (!model->truth || !(dp_differing(before, host) & pins))
        return;
    host = dp_blend(pins, host, before);
    model->given = dp_wire_levels(model->table, host);
    model->truth->drive(model->truth, model->windows.now - model->origin, host);
    take_answer(model, before);
}

/* In a trace a shared pin shows whoever drives it, so the truth gets only what it leaves alone. */
static dp_levels_t from_host(const model_t *model, dp_levels_t host)
{
    dp_pinset_t released = dp_released(&model->windows, model->windows.model);
    return dp_blend(model->shared & model->two_way & ~released, (dp_levels_t){0, ~(dp_pinset_t)0},
                    host);
}

/* Brings the truth up to this instant and these levels. */
static void follow(model_t *model, dp_ps_t now, dp_levels_t host)
{
    dp_windows_enter(&model->windows, now);
    while (model->truth && model->truth->next_event <= now - model->origin) {
        model->truth->run(model->truth,
                          dp_earlier(now - model->origin, model->truth->next_event + SLICE));
        take_answer(model, model->given);
    }
    dp_levels_t wanted = dp_blend(model->inputs, from_host(model, host), model->given);
    dp_pinset_t stages[DP_STAGES] = {model->inputs};
    /* A capture's answers belong to the whole sample. */
    if (!is_capture(model))
        dp_order_changes(model->table, model->given, wanted, stages);
    for (int stage = 0; stage < DP_STAGES; stage++)
        give(model, stages[stage] & model->inputs, wanted);
    give(model, model->shared & model->two_way, from_host(model, host));
}

static dp_ps_t next_change(const model_t *model)
{
    dp_ps_t next = dp_windows_next_change(&model->windows);
    return model->truth && model->truth->next_event != DP_NEVER
               ? dp_earlier(next, model->origin + model->truth->next_event)
               : next;
}

static dp_pinset_t may_float(const model_t *model)
{
    const dp_truth_t *truth = model->table->truth;
    return model->truth && truth->may_float ? truth->may_float(model->truth) : 0;
}

static dp_pinset_t must_float(const model_t *model, dp_levels_t wires)
{
    if (!model->table->truth)
        return model->two_way & ~dp_enabled_pins(model->table, wires);
    dp_requirement_t required = dp_windows_required(&model->windows);
    return model->two_way & dp_released(&model->windows, required.levels) & ~required.loose;
}

dp_pinset_t dp_table_must_float(dp_judge_t *judge, dp_ps_t now, dp_levels_t host, dp_ps_t *next)
{
    model_t *model = dp_judge_catch_up(judge, now);
    *next = DP_NEVER;
    if (!model)
        return 0;
    if (model->table->truth) {
        follow(model, now, host);
        *next = next_change(model);
    }
    return must_float(model, dp_wire_levels(model->table, host));
}

dp_levels_t dp_table_outputs(dp_judge_t *judge, dp_ps_t now)
{
    const model_t *model = dp_judge_catch_up(judge, now);
    return model ? model->windows.model : (dp_levels_t){0, 0};
}

static void hold_outputs(model_t *model, const dp_instant_t *at)
{
    dp_outputs_t *outputs = &model->outputs;
    if (!model->truth)
        return;
    if (model->intervals.host_broke_rule && model->table->truth->has_state && outputs->observed) {
        dp_outputs_conclude(outputs);
        outputs->observed = 0;
        dp_not_examined(model->judge, "the outputs after a broken host rule",
                        "the model's state is unknown from then on");
    }
    if (!model->table->truth->has_state)
        dp_resynchronised(model->judge, at->now + 1);
    dp_outputs_step(outputs, at, may_float(model));
    dp_show_required(model->judge, model->windows.settled, ~outputs->bound);
    dp_ps_t next = next_change(model);
    dp_wake_at(model->judge,
               outputs->judged_from > at->now ? dp_earlier(next, outputs->judged_from) : next);
}

/* Until the host first moves, the design may be in its own reset. */
static void count_cycle(model_t *model, const dp_instant_t *at)
{
    if (at->changed & ~model->clocks || !(model->inputs & ~model->clocks))
        dp_cycle(model->judge);
    if (model->outputs.judged_from != DP_NEVER)
        return;
    model->outputs.judged_from = at->now;
    for (int group = 0; group < model->windows.group_count; group++)
        model->outputs.judged_from =
            dp_later(model->outputs.judged_from, at->now + model->windows.groups[group].longest);
}

/* The host's rules see what the host drives on a two-way pin, and the device's see the wire. */
static void look(const model_t *model, const dp_instant_t *at, dp_levels_t *wires)
{
    dp_pinset_t pins = model->inputs | model->only_outputs;
    dp_levels_t host = dp_blend(model->only_outputs, at->device, at->host);
    dp_levels_t bus = dp_blend(model->two_way, dp_resolve(at->host, at->device), host);
    wires[DP_HOST] = dp_wire_levels(model->table, dp_blend(pins, host, (dp_levels_t){0, 0}));
    wires[DP_DEVICE] = model->two_way
                           ? dp_wire_levels(model->table, dp_blend(pins, bus, (dp_levels_t){0, 0}))
                           : wires[DP_HOST];
}

static void step(void *opaque, dp_judge_t *judge, const dp_instant_t *at)
{
    (void)judge;
    model_t *model = opaque;
    dp_levels_t wires[2];
    dp_pinset_t foreign[2] = {0, 0};
    look(model, at, wires);
    if (model->table->declares_pins && at->changed)
        count_cycle(model, at);
    if (model->table->truth) {
        follow(model, at->now, at->host);
    } else if (model->edges.group_count) {
        /* The host's rules are not shown the changes that the chip made. */
        dp_levels_t *seen = &model->intervals.views[DP_HOST].after;
        dp_pinset_t by_chip = dp_output_edges_step(&model->edges, at, *seen, wires[DP_HOST]);
        *seen = dp_blend(by_chip & model->two_way, wires[DP_HOST], *seen);
    }
    foreign[DP_HOST] = model->two_way & ~must_float(model, wires[DP_HOST]);
    dp_intervals_step(&model->intervals, at->now, wires, foreign);
    hold_outputs(model, at);
}

static void start_truth(model_t *model, const dp_setup_t *setup, const dp_instant_t *at)
{
    const dp_truth_t *truth = model->table->truth;
    dp_error_t error;
    model->truth = truth->design->open(truth->design, DP_SLOW_CORNER, 1, &error);
    dp_levels_t host = dp_blend(model->inputs & ~(model->shared & model->two_way), at->host,
                                (dp_levels_t){0, model->two_way});
    model->origin = at->now;
    model->given = dp_wire_levels(model->table, host);
    if (model->truth)
        model->truth->drive(model->truth, 0, host);
    else
        dp_give_up(model->judge, "%s", error.message);
    dp_windows_start(&model->windows, model->table, model->judge, at->now,
                     model->truth ? model->truth->outputs : host);
    model->outputs =
        (dp_outputs_t){.windows = &model->windows,
                       .judge = model->judge,
                       .why = truth->why,
                       .observed = dp_output_pins(&model->table->chip) & ~setup->unobserved,
                       .shared = setup->shared,
                       .judged_from = DP_NEVER};
    for (int pin = 0; pin < DP_MAX_PINS; pin++)
        model->outputs.changed_at[pin] = DP_LONG_AGO;
    if (model->truth)
        take_answer(model, model->given);
    follow(model, at->now, at->host);
    hold_outputs(model, at);
}

static void start(void *opaque, dp_judge_t *judge, const dp_chip_t *chip, const dp_setup_t *setup,
                  const dp_instant_t *at)
{
    model_t *model = opaque;
    const dp_table_t *table = chip->variant;
    dp_pinset_t outputs = dp_output_pins(chip);
    model->table = model->intervals.table = model->edges.table = table;
    model->judge = model->intervals.judge = model->edges.judge = judge;
    model->inputs = dp_input_pins(chip) & ~dp_pins_flagged(chip, DP_OSCILLATOR);
    model->two_way = model->inputs & outputs;
    model->only_outputs = outputs & ~model->inputs;
    model->shared = model->edges.shared = setup->shared;
    model->edges.observed = outputs & ~setup->unobserved;
    model->is_simulated = setup->from_power_up;
    for (int i = 0; i < table->clock_count; i++)
        model->clocks |= DP_PIN(table->clocks[i].pin);
    dp_levels_t wires[2];
    look(model, at, wires);
    if (table->truth)
        start_truth(model, setup, at);
    else
        dp_output_edges_start(&model->edges, wires[DP_HOST]);

    model->intervals.slack = table->truth ? table->truth->resolution : 0;
    model->intervals.recorded = model->is_simulated ? 0 : model->inputs;
    model->intervals.views[DP_HOST].after = wires[DP_HOST];
    model->intervals.views[DP_DEVICE].after = wires[DP_DEVICE];
    model->intervals.views[DP_HOST].foreign = model->two_way & ~must_float(model, wires[DP_HOST]);
    dp_intervals_start(&model->intervals, at->now, !model->is_simulated);
}

static void finish(void *opaque, dp_judge_t *judge, const dp_instant_t *at)
{
    model_t *model = opaque;
    /* A simulation's host rests once its scenario is over, which is no fault of its own. */
    if (!model->is_simulated)
        dp_intervals_finish(&model->intervals, at->now, DP_HOST);
    dp_intervals_finish(&model->intervals, at->now, DP_DEVICE);
    if (!is_capture(model))
        dp_note_uncovered(judge, model->table, model->windows.uncovered | model->edges.uncovered);
    if (!model->table->truth && model->edges.observed)
        dp_not_examined(judge, "the outputs' values",
                        "there is no model or table to say what they should be");
    if (!model->truth)
        return;
    dp_outputs_conclude(&model->outputs);
    close_truth(model);
}

const dp_table_t *dp_table_of(const dp_chip_t *chip)
{
    return chip->step == step ? chip->variant : NULL;
}

void dp_attach_table_model(dp_table_t *table)
{
    table->chip.variant = table;
    table->chip.watched = dp_output_pins(&table->chip);
    table->chip.model_size = sizeof(model_t);
    table->chip.start = start;
    table->chip.step = step;
    table->chip.finish = finish;
}
