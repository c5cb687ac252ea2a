/* Measures a table's intervals. To the judge every wire is an input. */
#include "models/core/checks.h"
#include "sim/rules/table.h"

typedef struct {
    dp_ps_t since;   /* The interval's start, or DP_LONG_AGO. */
    dp_ps_t changed; /* For a delay to data: its latest change. */
    int pin;
    bool tie_is_hold; /* A change in the instant of the edge counts as a hold of 0. */
} timer_state_t;

typedef struct {
    const dp_table_t *table;
    dp_ps_t last_measured;
    timer_state_t timers[DP_MAX_RULES];
} model_t;

static dp_pinset_t moving(dp_edge_t edge, const dp_instant_t *at)
{
    return edge.pins & (edge.sense == DP_RISE   ? at->rose
                        : edge.sense == DP_FALL ? at->fell
                                                : at->changed);
}

static bool holds(const dp_interval_t *interval, dp_levels_t levels)
{
    return !(((levels.value ^ interval->when_high) | levels.unknown) & interval->when);
}

static void measure(model_t *model, dp_judge_t *judge, int rule, int pin, dp_ps_t from, dp_ps_t to)
{
    if (from == DP_LONG_AGO)
        return;
    if (model->last_measured != to)
        dp_cycle(judge);
    model->last_measured = to;
    dp_check_span(judge, rule, pin, from, to);
}

static void step_setup(model_t *model, dp_judge_t *judge, const dp_instant_t *at, int rule)
{
    const dp_interval_t *interval = &model->table->intervals[rule];
    timer_state_t *timer = &model->timers[rule], before = *timer;
    if (moving(interval->from, at)) {
        timer->since = at->now;
        timer->pin = dp_first_pin(moving(interval->from, at));
    }
    const timer_state_t *seen = timer->tie_is_hold ? &before : timer;
    if (moving(interval->to, at) && (holds(interval, at->host_before) || holds(interval, at->host)))
        measure(model, judge, rule, seen->pin, seen->since, at->now);
}

static void step_hold(model_t *model, dp_judge_t *judge, const dp_instant_t *at, int rule)
{
    const dp_interval_t *interval = &model->table->intervals[rule];
    timer_state_t *timer = &model->timers[rule];
    bool edge = moving(interval->from, at) &&
                (holds(interval, at->host_before) || holds(interval, at->host));
    if (edge && timer->tie_is_hold)
        timer->since = at->now;
    if (moving(interval->to, at)) {
        measure(model, judge, rule, dp_first_pin(moving(interval->to, at)), timer->since, at->now);
        timer->since = DP_LONG_AGO;
    }
    if (edge && !timer->tie_is_hold)
        timer->since = at->now;
}

static void step_pulse(model_t *model, dp_judge_t *judge, const dp_instant_t *at, int rule)
{
    const dp_interval_t *interval = &model->table->intervals[rule];
    timer_state_t *timer = &model->timers[rule];
    if (moving(interval->to, at) &&
        holds(interval, interval->kind == DP_WIDTH ? at->host_before : at->host))
        measure(model, judge, rule, dp_first_pin(moving(interval->to, at)), timer->since, at->now);
    if (moving(interval->from, at))
        timer->since =
            interval->kind == DP_WIDTH || holds(interval, at->host) ? at->now : DP_LONG_AGO;
    else if (at->host.unknown & interval->from.pins)
        timer->since = DP_LONG_AGO;
}

static void step_delay(model_t *model, dp_judge_t *judge, const dp_instant_t *at, int rule)
{
    const dp_interval_t *interval = &model->table->intervals[rule];
    timer_state_t *timer = &model->timers[rule];
    bool allowed = holds(interval, at->host), cause = moving(interval->from, at);
    bool settles = interval->to.sense == DP_CHANGE && interval->when;
    if ((cause || !allowed) && timer->since != DP_LONG_AGO) {
        if (timer->changed != DP_LONG_AGO)
            measure(model, judge, rule, timer->pin, timer->since, timer->changed);
        else if (interval->to.sense != DP_CHANGE &&
                 at->now - timer->since - dp_resolution(judge) > dp_limit(judge, rule).max)
            dp_fault(judge, DP_FUNCTION, model->table->rules[rule].side, rule,
                     dp_first_pin(interval->to.pins), "the edge that ends %s never came",
                     model->table->rules[rule].name);
    }
    if (cause || !allowed)
        *timer = (timer_state_t){.since = allowed ? at->now : DP_LONG_AGO, .changed = DP_LONG_AGO};
    if (timer->since == DP_LONG_AGO || !moving(interval->to, at))
        return;
    timer->pin = dp_first_pin(moving(interval->to, at));
    timer->changed = at->now;
    if (!settles) {
        measure(model, judge, rule, timer->pin, timer->since, at->now);
        timer->since = DP_LONG_AGO;
    }
}

static void step(void *opaque, dp_judge_t *judge, const dp_instant_t *at)
{
    static void (*const steps[])(model_t *, dp_judge_t *, const dp_instant_t *,
                                 int) = {step_setup, step_hold, step_pulse, step_pulse, step_delay};
    model_t *model = opaque;
    for (int rule = 0; rule < model->table->chip.rule_count; rule++)
        steps[model->table->intervals[rule].kind](model, judge, at, rule);
}

static void start(void *opaque, dp_judge_t *judge, const dp_chip_t *chip, const dp_setup_t *setup,
                  const dp_instant_t *at)
{
    (void)setup, (void)at;
    model_t *model = opaque;
    model->table = chip->variant;
    model->last_measured = DP_LONG_AGO;
    const dp_interval_t *intervals = model->table->intervals;
    for (int rule = 0; rule < chip->rule_count; rule++)
        model->timers[rule] =
            (timer_state_t){DP_LONG_AGO, DP_LONG_AGO, DP_NO_PIN, intervals[rule].kind == DP_HOLD};

    for (int first = 0; first < chip->rule_count; first++) {
        for (int second = 0; second < chip->rule_count; second++) {
            const dp_interval_t *before = &intervals[first], *after = &intervals[second];
            if (before->kind == DP_SETUP && after->kind == DP_HOLD &&
                before->from.pins == after->to.pins && before->to.pins == after->from.pins &&
                before->to.sense == after->from.sense)
                model->timers[first].tie_is_hold = model->timers[second].tie_is_hold =
                    dp_limit(judge, first).min > 0 && dp_limit(judge, second).min <= 0;
        }
    }
}

void dp_attach_table_model(dp_table_t *table)
{
    table->chip.variant = table;
    table->chip.model_size = sizeof(model_t);
    table->chip.start = start;
    table->chip.step = step;
}
