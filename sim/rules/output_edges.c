#include "sim/rules/output_edges.h"

#include "sim/judge/measurement.h"

void dp_output_edges_start(dp_output_edges_t *edges, dp_levels_t wires)
{
    edges->may_drive = dp_may_drive(edges->table, ~(dp_pinset_t)0, wires);
    edges->group_count = dp_group_outputs(edges->table, edges->judge, edges->groups);
    for (int rule = 0; rule < DP_MAX_RULES; rule++)
        edges->edge_at[rule] = DP_LONG_AGO;
    for (int group = 0; group < edges->group_count; group++) {
        edges->timers[group].unruled_at = edges->timers[group].closes = DP_LONG_AGO;
        edges->timers[group].driven_until = DP_LONG_AGO;
        edges->timers[group].early.rule = DP_NO_RULE;
    }
}

static bool times(const dp_interval_t *interval, dp_pinset_t pins)
{
    return dp_is_output_rule(interval) && interval->to.pins & pins;
}

/* Without a model, the pins' own levels tell whether `drive` or `float` applies. */
static bool can_apply(const dp_output_edges_t *edges, const dp_interval_t *interval,
                      dp_pinset_t pins, dp_levels_t device)
{
    bool floats = (dp_floating(device) & pins) == pins;
    return pins & edges->shared ? interval->kind != DP_DRIVE
                                : floats == (interval->kind == DP_DRIVE);
}

static void note_edges(dp_output_edges_t *edges, int group, const dp_instant_t *at,
                       dp_levels_t before, dp_levels_t after)
{
    const dp_table_t *table = edges->table;
    dp_pinset_t pins = edges->groups[group].pins, causes = 0, with_min = 0;
    dp_ps_t closes = DP_LONG_AGO, least = DP_NO_MIN;
    int early = DP_NO_RULE;
    for (int rule = 0; rule < table->chip.rule_count; rule++) {
        const dp_interval_t *interval = &table->intervals[rule];
        dp_pinset_t wires =
            times(interval, pins) ? dp_edge_wires(interval->from, before, after) : 0;
        if (!wires ||
            !(dp_condition_holds(interval, before) || dp_condition_holds(interval, after)))
            continue;
        dp_limit_t limit = dp_limit(edges->judge, rule);
        causes |= dp_pins_behind(table, wires);
        edges->edge_at[rule] = at->now;
        if (limit.max != DP_NO_MAX)
            closes = dp_later(closes, at->now + limit.max);
        if (limit.min == DP_NO_MIN || !can_apply(edges, interval, pins, at->device_before))
            continue;
        with_min |= dp_pins_behind(table, wires);
        early = limit.min > least ? rule : early;
        least = dp_later(least, limit.min);
    }
    dp_pinset_t changed = at->changed & ~pins;
    if (!changed)
        return;
    if (changed & ~causes || closes == DP_LONG_AGO)
        edges->timers[group].unruled_at = at->now;
    bool is_one_edge = !(changed & ~with_min) && (!(changed & (changed - 1)) || causes == with_min);
    edges->timers[group].early = (dp_cause_t){is_one_edge ? early : DP_NO_RULE, at->now};
    edges->timers[group].busy_until = edges->timers[group].closes;
    edges->timers[group].closes =
        dp_later(edges->timers[group].closes,
                 closes == DP_LONG_AGO ? at->now + edges->groups[group].longest : closes);
}

/* The rule whose deadline counts for a change now: the latest, of `float` rules alone if the pins
 * have let go. */
static dp_cause_t last_deadline(const dp_output_edges_t *edges, dp_pinset_t pins, bool let_go)
{
    dp_cause_t cause = {DP_NO_RULE, DP_LONG_AGO};
    dp_ps_t latest = DP_LONG_AGO;
    for (int rule = 0; rule < edges->table->chip.rule_count; rule++) {
        const dp_interval_t *interval = &edges->table->intervals[rule];
        dp_ps_t most = dp_limit(edges->judge, rule).max, since = edges->edge_at[rule];
        if (times(interval, pins) && (!let_go || interval->kind == DP_FLOAT) && most != DP_NO_MAX &&
            since != DP_LONG_AGO && since + most > latest) {
            latest = since + most;
            cause = (dp_cause_t){rule, since};
        }
    }
    return cause;
}

static void measure(const dp_output_edges_t *edges, dp_cause_t cause, dp_limit_t limit,
                    dp_pinset_t pins, dp_ps_t now)
{
    if (cause.since == now && dp_without_delay(edges->judge, pins))
        dp_count_instantaneous(edges->judge, cause.rule);
    else
        dp_measure(edges->judge, &(dp_measurement_t){.rule = cause.rule,
                                                     .pin = dp_first_pin(pins),
                                                     .from = cause.since,
                                                     .to = now,
                                                     .limit = limit});
}

/* Returns whether the change lies inside a window. */
static bool time_change(dp_output_edges_t *edges, int group, dp_pinset_t moved,
                        const dp_instant_t *at, dp_levels_t wires)
{
    const dp_table_t *table = edges->table;
    dp_cause_t early = edges->timers[group].early;
    dp_cause_t late = last_deadline(edges, moved, !(moved & ~dp_floating(at->device)));
    dp_ps_t most = late.rule == DP_NO_RULE ? DP_LONG_AGO : dp_limit(edges->judge, late.rule).max;
    bool is_inside =
        late.rule != DP_NO_RULE && at->now - late.since <= most + dp_resolution(edges->judge);
    edges->timers[group].early.rule = DP_NO_RULE;

    if (moved & edges->shared) {
        if (moved & ~edges->may_drive) {
            /* It lets go only of what it was driving. */
            late = last_deadline(edges, moved, true);
            return late.rule != DP_NO_RULE &&
                   at->now - dp_earlier(late.since, edges->timers[group].driven_until) <=
                       dp_limit(edges->judge, late.rule).max + dp_resolution(edges->judge);
        }
        if (moved & dp_awaited_from_host(table, wires) ||
            (late.rule != DP_NO_RULE && !dp_condition_holds(&table->intervals[late.rule], wires)))
            return is_inside;
    }
    if (early.rule != DP_NO_RULE && edges->timers[group].busy_until < at->now)
        measure(edges, early, (dp_limit_t){dp_limit(edges->judge, early.rule).min, DP_NO_MAX},
                moved, at->now);
    if (late.rule != DP_NO_RULE && (is_inside || edges->timers[group].unruled_at < late.since))
        measure(edges, late, (dp_limit_t){DP_NO_MIN, most}, moved, at->now);
    else
        edges->uncovered |= moved;
    return true;
}

dp_pinset_t dp_output_edges_step(dp_output_edges_t *edges, const dp_instant_t *at,
                                 dp_levels_t before, dp_levels_t after)
{
    dp_pinset_t moved = dp_differing(at->device, at->device_before) & edges->observed, by_chip = 0;
    dp_pinset_t drove = edges->may_drive;
    if (edges->shared)
        edges->may_drive = dp_may_drive(edges->table, drove, after);
    for (int group = 0; group < edges->group_count; group++) {
        dp_pinset_t pins = moved & edges->groups[group].pins;
        if (drove & edges->groups[group].pins)
            edges->timers[group].driven_until = at->now;
        note_edges(edges, group, at, before, after);
        if (pins && time_change(edges, group, pins, at, after))
            by_chip |= pins & edges->shared;
    }
    return by_chip;
}
