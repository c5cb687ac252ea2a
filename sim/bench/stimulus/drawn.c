#include "sim/bench/stimulus/drawn.h"

#include "sim/bench/run.h"
#include "sim/bench/stimulus/traffic.h"
#include "sim/util/units.h"

#include <stdlib.h>

enum {
    HITS_WANTED = 24, /* Of each limit, so that it is met with many values and in many shapes. */
    MOST_TRIES = 200,
    SHAPE_TRIES = 12,
    REHEARSED_TRIES = 40,
    MOVES_BETWEEN = 4,
    MOVES_IN_A_STEP = 12,
    STEPS_BETWEEN_BURSTS = 10,
    STEPS_BETWEEN_RESETS = 200,
    MOST_IDLE_STEPS = 200,
};

static bool is_timed(const dp_host_timer_t *timer)
{
    return timer->rule != DP_NO_RULE && timer->interval.kind < DP_STEADY;
}

static dp_ps_t a_limit_of(dp_traffic_t *traffic, const dp_host_timer_t *timer)
{
    const dp_interval_t *interval = &timer->interval;
    dp_limit_t limit = interval->band_count
                           ? interval->bands[dp_draw(traffic, (uint32_t)interval->band_count)]
                           : timer->limit;
    bool takes_max = limit.min == DP_NO_MIN || (limit.max != DP_NO_MAX && dp_draw(traffic, 2));
    return takes_max && limit.max != DP_NO_MAX ? limit.max : dp_later(limit.min, 0);
}

static void try_limit(dp_traffic_t *traffic, int timer, int phase)
{
    dp_walker_t *walker = &traffic->walker;
    dp_pinset_t before = walker->history.wires.value;
    dp_aim_at_limit(traffic, timer, a_limit_of(traffic, &walker->rules.timers.timers[timer]),
                    phase);
    dp_end_resets(traffic);
    dp_pinset_t after = walker->history.wires.value;
    /* At times the cycle that was begun runs on, by chance, before its effect is looked for. */
    for (uint32_t moves = dp_draw(traffic, 3); moves > 0; moves--)
        dp_move_at_random(traffic);
    dp_show_effect(traffic, dp_draw(traffic, 3) ? after : before);
}

static void wander(dp_traffic_t *traffic, int moves)
{
    while (moves-- > 0)
        dp_move_at_random(traffic);
}

static void finish(dp_traffic_t *traffic)
{
    dp_idle_until(&traffic->walker, dp_settled_time(traffic));
}

/* How often the less often reached of its limits has been. */
static unsigned hits(const dp_walker_t *walker, int timer)
{
    dp_limit_t limit = walker->rules.timers.timers[timer].limit;
    unsigned at_min = limit.min == DP_NO_MIN ? HITS_WANTED : walker->tallies[timer].at_min;
    unsigned at_max = limit.max == DP_NO_MAX ? HITS_WANTED : walker->tallies[timer].at_max;
    return at_min < at_max ? at_min : at_max;
}

/* By the judge's word, and not the walker's own. */
static void list_if_missed(const dp_walker_t *walker, const dp_host_timer_t *timer)
{
    dp_limit_t limit = timer->limit, measured = dp_measured_range(walker->bench, timer->rule);
    bool lacks_min = limit.min != DP_NO_MIN && measured.min > limit.min;
    if (!lacks_min && (limit.max == DP_NO_MAX || measured.max >= limit.max))
        return;
    DP_AUTO_FREE char *what = dp_format("%s at its limit", walker->table->rules[timer->rule].name);
    dp_not_examined(dp_bench_judge(walker->bench), what,
                    "no cycle was found that makes it exactly %s and meets the other rules",
                    dp_time_text(lacks_min ? limit.min : limit.max).text);
}

static void reach_limits(dp_traffic_t *traffic)
{
    dp_walker_t *walker = &traffic->walker;
    for (int timer = 0; timer < walker->rules.timers.count; timer++) {
        if (!is_timed(&walker->rules.timers.timers[timer]))
            continue;
        for (int tries = 0;
             tries < HITS_WANTED || (tries < MOST_TRIES && hits(walker, timer) < HITS_WANTED);
             tries++) {
            try_limit(traffic, timer, -1);
            wander(traffic, (int)dp_draw(traffic, MOVES_BETWEEN));
        }
    }
}

static void reach_shape(dp_traffic_t *traffic, int signal, int pin, bool rises)
{
    dp_walker_t *walker = &traffic->walker;
    const dp_signal_t *entry = &walker->table->signals[signal];
    for (int tries = 0; tries < SHAPE_TRIES; tries++) {
        dp_aim_at_shape(traffic, (dp_edge_t){DP_PIN(entry->wire), rises ? DP_RISE : DP_FALL},
                        DP_PIN(pin));
        dp_end_resets(traffic);
        dp_show_effect(traffic, walker->history.wires.value);
    }
    if (walker->made_by[signal][rises] & DP_PIN(pin))
        return;
    DP_AUTO_FREE char *what = dp_format("%s %s by %s", entry->name, rises ? "begun" : "ended",
                                        walker->table->pins[pin].name);
    dp_not_examined(dp_bench_judge(walker->bench), what,
                    "no cycle with that order of edges was found that meets the rules");
}

static dp_pinset_t wires_with_edges(const dp_table_t *table)
{
    dp_pinset_t wires = 0;
    for (int rule = 0; rule < table->chip.rule_count; rule++)
        wires |= table->intervals[rule].from.pins | table->intervals[rule].to.pins;
    return wires;
}

static void reach_shapes(dp_traffic_t *traffic)
{
    const dp_table_t *table = traffic->walker.table;
    for (int signal = 0; signal < table->signal_count; signal++) {
        dp_pinset_t rest =
            dp_pins_behind(table, DP_PIN(table->signals[signal].wire) & wires_with_edges(table)) &
            dp_movable_pins(traffic->walker.bench);
        for (; rest; rest &= rest - 1)
            for (int rises = 0; rises <= 1; rises++)
                reach_shape(traffic, signal, dp_first_pin(rest), rises);
    }
}

static void list_gaps(const dp_traffic_t *traffic)
{
    const dp_walker_t *walker = &traffic->walker;
    dp_judge_t *judge = dp_bench_judge(walker->bench);
    int timer = 0;
    for (int rule = 0; rule < walker->table->chip.rule_count; rule++) {
        const dp_host_timer_t *entry = &walker->rules.timers.timers[timer];
        if (timer < walker->rules.timers.count && entry->rule == rule) {
            if (is_timed(entry) && !dp_allowance(walker->bench, 0))
                list_if_missed(walker, entry);
            timer++;
        } else if (walker->table->rules[rule].side == DP_HOST) {
            DP_AUTO_FREE char *what = dp_format("%s at its limit", walker->table->rules[rule].name);
            dp_not_examined(judge, what, "its pins are clocks that run at one rate, or tied off");
        }
    }
    for (const dp_host_input_t *input = traffic->inputs;
         input < traffic->inputs + traffic->input_count; input++) {
        const dp_pin_t *pin = &walker->table->pins[dp_first_pin(input->pins)];
        if (!(input->pins & walker->moved))
            dp_not_examined(judge, pin->bus ? pin->bus : pin->name,
                            "the rules never let the host change it");
    }
}

static void limits(dp_bench_t *bench)
{
    DP_AUTO_FREE dp_traffic_t *traffic = dp_start_traffic(bench, dp_bench_chip(bench)->variant);
    for (int i = 0; i < HITS_WANTED * (traffic->input_count + 1); i++)
        dp_show_effect(traffic, traffic->walker.history.wires.value);
    reach_limits(traffic);
    reach_shapes(traffic);
    dp_pulse_reset(traffic);
    wander(traffic, MOVES_IN_A_STEP * traffic->input_count);
    finish(traffic);
    list_gaps(traffic);
}

static void phases(dp_bench_t *bench)
{
    DP_AUTO_FREE dp_traffic_t *traffic = dp_start_traffic(bench, dp_bench_chip(bench)->variant);
    dp_walker_t *walker = &traffic->walker;
    for (int phase = 0; phase < dp_phase_count(bench); phase++) {
        /* A design with no margin fails only at a clock's edge, and not every failure shows. */
        for (int tries = dp_phase_meets_edge(bench, phase) ? HITS_WANTED : 1; tries > 0; tries--)
            for (int timer = 0; timer < walker->rules.timers.count; timer++)
                if (is_timed(&walker->rules.timers.timers[timer]))
                    try_limit(traffic, timer, phase);
        for (int i = 0; i < traffic->input_count; i++) {
            dp_pinset_t pins = traffic->inputs[i].pins;
            dp_move_t move = dp_draw_change(traffic, dp_draw_pin(traffic, pins), pins);
            move.time = dp_time_of_phase(bench, phase, dp_settled_time(traffic));
            dp_try_move(walker, move, 0);
        }
    }
    dp_idle_until(walker, walker->ready + walker->rules.horizon);
    finish(traffic);
}

static void random_traffic(dp_bench_t *bench)
{
    DP_AUTO_FREE dp_traffic_t *traffic = dp_start_traffic(bench, dp_bench_chip(bench)->variant);
    dp_walker_t *walker = &traffic->walker;
    const dp_rule_timers_t *timers = &walker->rules.timers;
    uint64_t for_bursts = dp_cycles_wanted(bench) / 2;
    for (int idle_steps = 0; idle_steps < MOST_IDLE_STEPS && dp_next_step(bench);) {
        uint64_t moves = walker->moves;
        walker->random =
            (uint64_t)dp_random(bench, UINT32_MAX) << 32 | dp_random(bench, UINT32_MAX);
        int timer = (int)dp_draw(traffic, (uint32_t)(2 * timers->count));
        if (dp_draw(traffic, STEPS_BETWEEN_BURSTS) == 0 && for_bursts) {
            dp_run_burst(traffic, for_bursts);
            for_bursts -= walker->moves - moves < for_bursts ? walker->moves - moves : for_bursts;
        }
        wander(traffic, MOVES_IN_A_STEP);
        if (timer < timers->count && is_timed(&timers->timers[timer]))
            try_limit(traffic, timer, -1);
        else
            dp_show_effect(traffic, walker->history.wires.value);
        if (dp_draw(traffic, STEPS_BETWEEN_RESETS) == 0)
            dp_pulse_reset(traffic);
        idle_steps = walker->moves == moves ? idle_steps + 1 : 0;
    }
    finish(traffic);
}

const dp_scenario_t dp_drawn_scenarios[DP_DRAWN_SCENARIOS] = {
    {"limits", "Each host rule at its limit, and each order of the strobes", .run = limits,
     .keeps_time = true},
    {"phases", "Each host rule at its limit, at every phase of the design's clocks", .run = phases,
     .keeps_time = true},
    {"random", "Any input at any time that the rules allow", .run = random_traffic,
     .keeps_time = true},
};

/* Whether the timer's first edge, though nothing forbids it, always leaves the host no way on. */
static bool can_never_start(dp_traffic_t *traffic, int timer, dp_conflict_t *conflict)
{
    dp_walker_t *walker = &traffic->walker;
    bool unsafe = false;
    for (int tries = 0; tries < REHEARSED_TRIES && !walker->tallies[timer].started; tries++) {
        dp_ps_t length = a_limit_of(traffic, &walker->rules.timers.timers[timer]);
        if (dp_aim_at_limit(traffic, timer, length, -1) == DP_UNSAFE && !unsafe) {
            unsafe = true;
            *conflict = walker->conflict;
        }
        dp_end_resets(traffic);
        wander(traffic, MOVES_BETWEEN);
    }
    return unsafe && !walker->tallies[timer].started;
}

static bool starts_legally(const dp_walker_t *walker, dp_error_t *error)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    dp_levels_t idle = dp_wire_levels(walker->table, dp_idle_levels(&walker->table->chip));
    for (const dp_host_timer_t *timer = timers->timers; timer < timers->timers + timers->count;
         timer++)
        if (timer->interval.kind == DP_FORBIDDEN &&
            dp_evaluate(walker->table, timer->interval.expression, idle) == DP_1)
            return dp_fail(error, "%s (line %d) is broken by the inputs' idle levels",
                           walker->table->rules[timer->rule].name, timer->interval.line);
    return true;
}

bool dp_rules_can_be_met(const dp_table_t *table, dp_error_t *error)
{
    DP_AUTO_FREE dp_traffic_t *traffic = dp_start_traffic(NULL, table);
    dp_walker_t *walker = &traffic->walker;
    if (!starts_legally(walker, error))
        return false;
    dp_idle_until(walker, walker->history.now + 4 * walker->rules.horizon);
    wander(traffic, MOVES_IN_A_STEP * traffic->input_count);
    dp_conflict_t conflict;
    bool can = true;
    for (int timer = 0; can && !walker->stuck && timer < walker->rules.timers.count; timer++)
        can = !is_timed(&walker->rules.timers.timers[timer]) ||
              !can_never_start(traffic, timer, &conflict);
    if (!can || walker->stuck)
        dp_describe_conflict(walker, walker->stuck ? &walker->conflict : &conflict, error);
    return can && !walker->stuck;
}
