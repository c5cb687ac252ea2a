#include "sim/bench/stimulus/walker.h"

#include "sim/rules/probe.h"
#include "sim/util/random.h"

/* How often a move is planned afresh, as clocks and deadlines come between, before it is given up.
 */
enum { PATIENCE = 12 };

/* A change that is not the host's choice. It starts no set-up, and cuts short no hold. */
static void note_forced_change(dp_walker_t *walker, dp_pinset_t pins, dp_levels_t levels)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    dp_host_history_t before = walker->history;
    dp_note_change(timers, &walker->history, dp_later(before.now, dp_now(walker->bench)),
                   dp_wire_levels(walker->table, dp_blend(pins, levels, before.wires)));
    for (int i = 0; i < timers->count; i++) {
        const dp_interval_t *interval = &timers->timers[i].interval;
        bool sets_up = interval->kind == DP_SETUP && interval->from.pins & pins & walker->two_way;
        if (sets_up || (interval->kind == DP_HOLD && interval->to.pins & pins & walker->two_way))
            walker->history.since[i] = before.since[i];
        /* Were the pins handed straight back, this change would be too near a clock's edge. */
        if (sets_up && walker->rules.clock_count)
            walker->ready =
                dp_later(walker->ready, walker->history.now + timers->timers[i].limit.min);
    }
}

/* Lets go of what the chip may now drive, and sees what it has done to the outputs in the rules. */
static void heed_chip(dp_walker_t *walker)
{
    dp_bench_t *bench = walker->bench;
    walker->floating_changes = DP_NEVER;
    while (walker->two_way) {
        walker->floating =
            walker->two_way & dp_table_must_float(dp_bench_judge(bench), dp_now(bench),
                                                  dp_driven(bench), &walker->floating_changes);
        dp_pinset_t taken = walker->two_way & ~walker->floating & ~dp_floating(dp_driven(bench));
        if (!taken)
            break;
        dp_release(bench, taken);
        note_forced_change(walker, taken, (dp_levels_t){0, taken});
    }
    if (dp_differing(dp_sense(bench), walker->history.wires) & walker->watched)
        note_forced_change(walker, walker->watched, dp_sense(bench));
}

/* Returns false if an output that the rules name has changed by then, which ends the wait. */
static bool reach(dp_walker_t *walker, dp_ps_t time)
{
    return !walker->bench || !dp_wait_for_change(walker->bench, walker->watched, time);
}

static void tally(dp_walker_t *walker, dp_move_t move, dp_levels_t after)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    dp_levels_t before = walker->history.wires;
    for (int i = 0; i < timers->count; i++) {
        dp_ps_t reading = dp_timer_reading(timers, &walker->history, i, after, move.time);
        walker->tallies[i].started +=
            dp_edge_wires(timers->timers[i].interval.from, before, after) != 0;
        walker->tallies[i].at_min +=
            reading != DP_LONG_AGO && reading == timers->timers[i].limit.min;
        walker->tallies[i].at_max += reading == timers->timers[i].limit.max;
    }
    dp_pinset_t changed = dp_differing(before, after);
    for (int i = 0; i < walker->table->signal_count; i++) {
        int wire = walker->table->signals[i].wire;
        dp_pinset_t causes =
            changed & DP_PIN(wire) ? changed & dp_pins_behind(walker->table, DP_PIN(wire)) : 0;
        if (!(causes & (causes - 1)))
            walker->made_by[i][dp_level(after, wire) == DP_1] |= causes;
    }
    walker->moved |= changed;
    walker->moves += (move.pins & walker->rules.movable) != 0;
}

/* Each interval that the move ends exactly at its figure is a place for --bend. */
static dp_ps_t bend(dp_walker_t *walker, dp_move_t move, dp_levels_t after)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    dp_ps_t shift = 0;
    for (int i = 0; walker->bench && !(move.pins & ~walker->rules.movable) && i < timers->count;
         i++) {
        int rule = timers->timers[i].rule;
        dp_ps_t reading = dp_timer_reading(timers, &walker->history, i, after, move.time);
        if (rule != DP_NO_RULE && reading > 0 && reading == dp_figure(walker->bench, rule))
            shift += dp_tight(walker->bench, rule) - reading;
    }
    return shift;
}

static void put_on_pins(dp_walker_t *walker, dp_move_t move)
{
    dp_levels_t before = dp_driven(walker->bench);
    dp_pinset_t stages[DP_STAGES];
    dp_order_changes(walker->table, before,
                     dp_blend(move.pins, (dp_levels_t){move.high, 0}, before), stages);
    for (int stage = 0; stage < DP_STAGES; stage++)
        dp_drive(walker->bench, stages[stage], move.high);
}

/* Returns false if an output came first, after which the move must be planned again. */
static bool play(dp_walker_t *walker, dp_move_t move, dp_ps_t shift)
{
    dp_levels_t after = dp_wires_after(&walker->rules, walker->history.wires, move);
    dp_ps_t time = move.time + shift + bend(walker, move, after);
    bool whole = reach(walker, walker->bench ? dp_later(time, dp_now(walker->bench) + 1) : time);
    if (!whole) {
        move.pins &= dp_now(walker->bench) < move.time ? 0 : ~walker->rules.movable;
        after = dp_wires_after(&walker->rules, walker->history.wires, move);
    }
    if (move.pins) {
        tally(walker, move, after);
        dp_note_change(&walker->rules.timers, &walker->history, move.time, after);
    }
    if (walker->bench) {
        put_on_pins(walker, move);
        heed_chip(walker);
    }
    return whole;
}

static dp_ps_t next_event(const dp_walker_t *walker)
{
    int urgent;
    return dp_earlier(dp_earlier(dp_next_tick(&walker->rules, &walker->history).time,
                                 dp_next_deadline(&walker->rules, &walker->history, &urgent)),
                      walker->floating_changes);
}

static void give_up(dp_walker_t *walker)
{
    walker->stuck = true;
    if (!walker->bench)
        return;
    dp_error_t error;
    dp_describe_conflict(walker, &walker->conflict, &error);
    dp_halt(walker->bench, error.message);
}

/* Goes on to the next thing that has to happen. A clock's edge is preferred to meeting a deadline
 * early, so that pulses can be long. */
static void pass_event(dp_walker_t *walker)
{
    dp_move_t move = dp_next_tick(&walker->rules, &walker->history);
    dp_conflict_t conflict = {0};
    if ((move.time == DP_NEVER || !dp_is_safe(&walker->rules, &walker->history, move, &conflict)) &&
        !dp_find_way_on(&walker->rules, &walker->history, &move, &conflict)) {
        walker->conflict = conflict;
        give_up(walker);
    } else if (move.time <= walker->floating_changes) {
        play(walker, move, 0);
    } else {
        reach(walker, walker->floating_changes);
        walker->history.now = dp_later(walker->history.now, dp_now(walker->bench));
        heed_chip(walker);
    }
}

void dp_idle_until(dp_walker_t *walker, dp_ps_t time)
{
    dp_conflict_t ignored = {0};
    while (!walker->stuck && walker->history.now < time) {
        /* Meeting a deadline may take several moves, which cannot all be left to the last. */
        if (next_event(walker) <= time ||
            !dp_is_safe(&walker->rules, &walker->history, (dp_move_t){.time = time}, &ignored))
            pass_event(walker);
        else if (reach(walker, time))
            break;
        else
            heed_chip(walker);
    }
    if (walker->bench)
        walker->history.now = dp_later(walker->history.now, dp_now(walker->bench));
}

static dp_pinset_t undriven(const dp_walker_t *walker)
{
    return walker->floating & dp_floating(walker->history.wires);
}

static bool latches_undriven_pins(const dp_walker_t *walker, dp_move_t move, dp_levels_t after)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    for (int i = 0; i < timers->count; i++) {
        const dp_interval_t *interval = &timers->timers[i].interval;
        if (interval->kind == DP_SETUP && interval->from.pins & undriven(walker) & ~move.pins &&
            dp_edge_wires(interval->to, walker->history.wires, after))
            return true;
    }
    return false;
}

/* Drives the pins that the chip has let go of, if that can be done before `before`. */
static bool take_up_pins(dp_walker_t *walker, dp_ps_t before)
{
    dp_move_t move = {.pins = undriven(walker)};
    if (!move.pins)
        return false;
    move.high = dp_random_pins(&walker->random) << dp_first_pin(move.pins);
    dp_levels_t after = dp_wires_after(&walker->rules, walker->history.wires, move);
    move.time = dp_find_opening(&walker->rules.timers, &walker->history, after,
                                dp_later(walker->history.now + walker->shortest, walker->ready))
                    .earliest;
    dp_conflict_t ignored = {0};
    if (move.time >= dp_earlier(before, next_event(walker)) ||
        !dp_is_safe(&walker->rules, &walker->history, move, &ignored))
        return false;
    play(walker, move, 0);
    return true;
}

/* The host must let go of a pin as the chip's output is switched on, so that waits for its holds.
 */
static dp_ps_t end_of_holds(const dp_walker_t *walker, dp_levels_t after)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    const dp_host_history_t *history = &walker->history;
    dp_ps_t end = DP_LONG_AGO;
    for (int i = 0; walker->two_way && i < timers->count; i++) {
        const dp_host_timer_t *timer = &timers->timers[i];
        dp_pinset_t held = timer->interval.to.pins & walker->two_way & ~history->wires.unknown;
        if (timer->interval.kind == DP_HOLD && held && timer->limit.min > 0 &&
            history->since[i] + timer->limit.min > history->now &&
            held & dp_switched_off(walker->table, history->wires) &
                ~dp_switched_off(walker->table, after))
            end = dp_later(end, history->since[i] + timer->limit.min);
    }
    return end;
}

/* The legal time nearest after the wanted one, or else the last before it; DP_NEVER for none. */
static dp_ps_t plan_time(dp_walker_t *walker, dp_levels_t after, dp_ps_t wanted)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    dp_ps_t first = dp_later(walker->history.now + 1, walker->ready);
    wanted = dp_later(wanted, end_of_holds(walker, after));
    dp_opening_t opening =
        dp_find_opening(timers, &walker->history, after, dp_later(wanted, first));
    if (opening.earliest > opening.latest && opening.earliest != DP_NEVER &&
        opening.latest >= first)
        opening = dp_find_opening(timers, &walker->history, after, opening.latest);
    if (opening.held_by != DP_NO_TIMER)
        walker->conflict.timers[opening.held_by] = true;
    return opening.earliest <= opening.latest ? opening.earliest : DP_NEVER;
}

/* With no clock to wait for, a move that is unsafe at once may be safe a while later. */
static bool find_safe_time(dp_walker_t *walker, dp_move_t *move, dp_levels_t after, dp_ps_t before)
{
    const dp_rule_timers_t *timers = &walker->rules.timers;
    if (dp_is_safe(&walker->rules, &walker->history, *move, &walker->conflict))
        return true;
    walker->was_unsafe = true;
    dp_ps_t soonest = move->time;
    for (int i = 0; i < timers->count; i++) {
        dp_ps_t since = walker->history.since[i], least = timers->timers[i].limit.min;
        if (since == DP_LONG_AGO || least == DP_NO_MIN || since + least <= soonest)
            continue;
        /* Just in time for the edge that this timer holds back, if it is held back no more. */
        move->time = plan_time(walker, after,
                               soonest + dp_random_below(&walker->random, 8) *
                                             ((since + least - soonest) / 7));
        if (move->time < before &&
            dp_is_safe(&walker->rules, &walker->history, *move, &walker->conflict))
            return true;
    }
    return false;
}

typedef enum { MADE, NOT_YET, IMPOSSIBLE } progress_t;

static progress_t approach(dp_walker_t *walker, dp_move_t move, dp_ps_t shift, dp_ps_t *planned)
{
    move.pins &= walker->rules.movable & (~walker->two_way | walker->floating);
    dp_levels_t after = dp_wires_after(&walker->rules, walker->history.wires, move);
    if (!dp_differing(after, walker->history.wires))
        return IMPOSSIBLE;
    bool lacks_data = latches_undriven_pins(walker, move, after);
    *planned = move.time = lacks_data ? DP_NEVER : plan_time(walker, after, move.time);
    if (take_up_pins(walker, move.time))
        return NOT_YET;

    int urgent;
    dp_move_t tick = dp_next_tick(&walker->rules, &walker->history);
    dp_ps_t before = dp_earlier(dp_earlier(tick.time, walker->floating_changes),
                                dp_next_deadline(&walker->rules, &walker->history, &urgent) + 1);
    dp_move_t both = {move.time, move.pins | tick.pins,
                      (move.high & move.pins) | (tick.high & tick.pins)};
    if (move.time == tick.time && tick.time < walker->floating_changes &&
        dp_is_safe(&walker->rules, &walker->history, both, &walker->conflict))
        return play(walker, both, 0) ? MADE : NOT_YET;
    if (move.time < before && find_safe_time(walker, &move, after, before))
        return play(walker, move, shift) ? MADE : NOT_YET;
    if (next_event(walker) == DP_NEVER)
        return IMPOSSIBLE;
    pass_event(walker);
    return NOT_YET;
}

bool dp_try_move(dp_walker_t *walker, dp_move_t move, dp_ps_t shift)
{
    if (walker->stuck)
        return false;
    walker->conflict = (dp_conflict_t){0};
    walker->was_unsafe = false;
    dp_ps_t planned = DP_NEVER;
    for (int patience = PATIENCE; patience > 0 && !walker->stuck;) {
        dp_ps_t before = planned;
        progress_t progress = approach(walker, move, shift, &planned);
        if (progress != NOT_YET)
            return progress == MADE;
        bool is_waiting = planned == before && planned != DP_NEVER && planned > walker->history.now;
        patience -= !is_waiting;
    }
    /* Its time kept moving away, as when a hold outlasts the clock's period. */
    walker->conflict.clock |= !walker->stuck && planned != DP_NEVER && walker->rules.clock_count;
    walker->was_unsafe |= planned != DP_NEVER;
    return false;
}
