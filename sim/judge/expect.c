/* Turns a model's expectations into windows in time, and hands them to the output's track. */
#include "sim/judge/internal.h"

static const bound_t no_bound = {{DP_NO_RULE, 0}, {DP_NO_RULE, 0}};

/* Of several rules that bound one end of a window, the one that gives the latest time counts. */
static void tighten(bound_t *bound, dp_ps_t *time, dp_cause_t cause, dp_ps_t delay)
{
    if (bound->cause.rule == DP_NO_RULE || cause.since + delay > *time) {
        *bound = (bound_t){cause, no_bound.tie};
        *time = cause.since + delay;
    } else if (cause.since + delay == *time && cause.rule != bound->cause.rule) {
        bound->tie = cause;
    }
}

static inline void set_window(const dp_judge_t *judge, demand_t *demand, const dp_cause_t *causes,
                              int cause_count, dp_ps_t allowance)
{
    dp_ps_t now = judge->at.now;
    demand->posted = demand->earliest = now;
    demand->latest = dp_earlier(now + allowance + judge->judging.latency, DP_NEVER);
    demand->is_safe = false;
    demand->early = demand->late = no_bound;
    for (int i = 0; i < cause_count; i++) {
        if (causes[i].rule == DP_NO_RULE || causes[i].since == DP_LONG_AGO)
            continue;
        dp_limit_t limit = judge->judging.limits[causes[i].rule];
        if (limit.min != DP_NO_MIN)
            tighten(&demand->early, &demand->earliest, causes[i], limit.min);
        if (limit.max != DP_NO_MAX)
            tighten(&demand->late, &demand->latest, causes[i], limit.max);
    }
    demand->earliest = dp_later(demand->earliest, now);
    demand->latest = dp_later(demand->latest, demand->earliest);
}

static inline void show(dp_judge_t *judge, dp_window_t window)
{
    if (judge->history_left)
        dp_envelope_add(&judge->history.envelope, &window);
    if (judge->observer.on_window)
        judge->observer.on_window(judge->observer.context, &window);
}

void dp_show_required(dp_judge_t *judge, dp_levels_t levels, dp_pinset_t loose)
{
    if (judge->history_left || judge->observer.on_window)
        show(judge, (dp_window_t){dp_output_pins(judge->chip), levels, loose, judge->at.now,
                                  judge->at.now, false});
}

static inline void post(dp_judge_t *judge, track_t *track, demand_t *demand)
{
    show(judge, window_of(track, demand));
    if (track->pins & judge->judging.setup.unobserved)
        track->last = *demand;
    else if (track->is_data)
        dp_data_expect(judge, track, demand);
    else
        dp_edges_expect(judge, track, demand);
}

/* NULL, once the judge has given up, for a pin that is no output. */
static DP_HOT track_t *track_of(dp_judge_t *judge, int pin)
{
    track_t *track = (unsigned)pin < DP_MAX_PINS ? judge->track_of[pin] : NULL;
    if (__builtin_expect(!track, 0))
        dp_refuse_expectation(judge, pin);
    return track;
}

static bool has_known_causes(dp_judge_t *judge, const dp_expectation_t *expectation)
{
    if ((unsigned)expectation->cause_count > DP_MAX_CAUSES) {
        dp_give_up(judge, "the model of %s gives an expectation %d causes, and %d is the most",
                   judge->chip->name, expectation->cause_count, DP_MAX_CAUSES);
        return false;
    }
    for (int i = 0; i < expectation->cause_count; i++)
        if (!dp_knows(judge, expectation->causes[i].rule, DP_NO_PIN))
            return false;
    return true;
}

void dp_expect(dp_judge_t *judge, const dp_expectation_t *expectation)
{
    track_t *track = track_of(judge, expectation->pin);
    if (!track)
        return;
    dp_demand_t kind = expectation->demand;
    bool floats = kind == DP_MUST_FLOAT || kind == DP_MAY_FLOAT;

    demand_t demand;
    demand.levels = (dp_levels_t){expectation->value << track->pin & track->pins, 0};
    demand.either = floats ? 0 : expectation->either << track->pin & track->pins;
    demand.unspecified = kind == DP_MAY_DRIVE || kind == DP_MAY_FLOAT;
    if (floats && track->pins & judge->open_drain) {
        demand.levels.value = track->pins;
    } else if (floats) {
        demand.levels = (dp_levels_t){0, track->pins};
        /* On a shared wire, someone else may be driving. */
        demand.unspecified |= (track->pins & judge->judging.setup.shared) != 0;
    }
    if (same_demand(&demand, &track->last) && (expectation->cause_count || !track->edge_offered))
        return;

    if (!has_known_causes(judge, expectation))
        return;
    set_window(judge, &demand, expectation->causes, expectation->cause_count,
               expectation->allowance);
    demand.why = expectation->why;
    demand.why_values[0] = expectation->why_values[0];
    demand.why_values[1] = expectation->why_values[1];
    post(judge, track, &demand);
}

static DP_APART void post_level(dp_judge_t *judge, track_t *track, dp_pinset_t level, int rule,
                                const char *why, int why_value)
{
    if (!dp_knows(judge, rule, DP_NO_PIN))
        return;
    demand_t demand = {.levels = {level, 0}, .why = why, .why_values = {why_value}};
    set_window(judge, &demand, &(dp_cause_t){rule, judge->at.now}, 1, 0);
    post(judge, track, &demand);
}

/* RTL with no delays answers in the instant of the cause, so there is no window to keep. */
static DP_HOT bool is_answered_at_once(const dp_judge_t *judge, const track_t *track,
                                       dp_pinset_t level, int rule)
{
    return judge->instant[level != 0] & ~judge->at.device.unknown & track->pins &&
           (judge->at.device.value & track->pins) == level && track->phase == TRACKING &&
           !track->queued && (unsigned)rule < DP_MAX_RULES;
}

DP_HOT void dp_expect_level(dp_judge_t *judge, int pin, bool high, int rule, const char *why,
                            int why_value)
{
    track_t *track = track_of(judge, pin);
    if (!track)
        return;
    demand_t *last = &track->last;
    dp_pinset_t level = (dp_pinset_t)high << pin;
    if (last->levels.value != level || last->unspecified || last->levels.unknown | last->either) {
        if (!is_answered_at_once(judge, track, level, rule)) {
            post_level(judge, track, level, rule, why, why_value);
            return;
        }
        judge->result->rules[rule].instantaneous++;
        if (!judge->selects_awaited)
            judge->unfollowed &= ~track->pins;
        track->actual = judge->at.device;
        track->last_delay = 0;
        last->levels.value = level;
    }
    /* Even where the level stands, a message about it should give today's reason. */
    last->why = why;
    last->why_values[0] = why_value;
}

void dp_expect_anything(dp_judge_t *judge, int pin, bool high)
{
    dp_expect(judge, &(dp_expectation_t){.pin = pin, .demand = DP_MAY_DRIVE, .value = high});
}

/* A simulator with two states starts each delayed net at 0, and takes a while to put them right. */
#define START_UP DP_NS(50)

/* Before the output is sent to the level `safe`: what it may still do by earlier demands. */
static void note_what_is_owed(dp_judge_t *judge, track_t *track, const demand_t *safe)
{
    bool is_first = judge->at.now == judge->result->start;
    bool is_changing = track->is_data && track->phase == SETTLING && !track->last.is_safe;
    track->free_until = is_first      ? judge->at.now + START_UP
                        : is_changing ? track->last.latest
                                      : DP_LONG_AGO;
    track->departures_owed = !is_first && !is_changing && track->phase != TRACKING;
    for (unsigned i = 0; i < track->queued; i++)
        track->departures_owed +=
            !meets(track, safe, track->queue[(track->head + i) % QUEUE_SIZE].levels);
}

void dp_expect_safe(dp_judge_t *judge, int pin, dp_level_t level, dp_ps_t allowance,
                    const char *why)
{
    track_t *track = track_of(judge, pin);
    if (!track)
        return;
    bool floats = level == DP_Z && !(track->pins & judge->open_drain);
    if (floats && track->pins & judge->judging.setup.shared) {
        dp_expect(judge, &(dp_expectation_t){.pin = track->pin, .demand = DP_MAY_FLOAT});
        return;
    }
    demand_t demand = {
        .levels = {level == DP_0 || floats ? 0 : track->pins, floats ? track->pins : 0},
        .why = why};
    set_window(judge, &demand, NULL, 0, allowance);
    demand.is_safe = true;

    bool is_bound = track->phase == SETTLING ? track->last.is_safe : !track->queued;
    if (is_bound && same_demand(&demand, &track->last)) {
        track->last.why = why;
        if (track->phase == SETTLING && demand.latest < track->last.latest) {
            track->last.latest = demand.latest;
            show(judge, window_of(track, &demand));
        }
        return;
    }
    show(judge, window_of(track, &demand));
    if (!(track->pins & judge->judging.setup.unobserved)) {
        note_what_is_owed(judge, track, &demand);
        dp_conclude(judge, track, false);
        enter_phase(judge, track, SETTLING);
    }
    track->last = demand;
}

void dp_watch_for_pulse(dp_judge_t *judge, track_t *track, dp_levels_t levels)
{
    const demand_t *safe = &track->last;
    if (track->phase != SETTLING || !safe->is_safe || judge->at.now <= track->free_until ||
        !meets(track, safe, track->actual) || meets(track, safe, levels))
        return;
    if (track->departures_owed)
        track->departures_owed--;
    else
        enter_phase(judge, track, TRACKING);
}
