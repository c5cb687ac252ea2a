#include "sim/bench/stimulus/traffic.h"

#include "sim/rules/probe.h"
#include "sim/util/random.h"

/* A long wait lasts no more than this many edges of the host's clocks, or maxima of its rules. */
enum { MOST_TICKS_IDLED = 400 };
enum { SHORTEST_BURST = 128 };

dp_traffic_t *dp_start_traffic(dp_bench_t *bench, const dp_table_t *table)
{
    dp_traffic_t *traffic = dp_allocate(sizeof *traffic);
    dp_start_walker(&traffic->walker, bench, table);
    dp_pinset_t movable = traffic->walker.rules.movable;
    for (int i = 0; i < table->reset_count; i++)
        traffic->resets |= DP_PIN(table->resets[i].pin) & movable;
    for (dp_pinset_t rest = movable & ~traffic->resets; rest;) {
        dp_pinset_t pins = dp_bus_pins(&table->chip, dp_first_pin(rest)) & rest;
        traffic->inputs[traffic->input_count++].pins = pins;
        traffic->singles |= pins & (pins - 1) ? 0 : pins & ~traffic->walker.two_way;
        rest &= ~pins;
    }
    return traffic;
}

uint32_t dp_draw(dp_traffic_t *traffic, uint32_t bound)
{
    return dp_random_below(&traffic->walker.random, bound);
}

static dp_pinset_t nth_pin(dp_pinset_t pins, unsigned number)
{
    unsigned count = (unsigned)dp_count_pins(pins);
    for (number %= count ? count : 1; number > 0; number--)
        pins &= pins - 1;
    return pins & ~(pins - 1);
}

dp_pinset_t dp_draw_pin(dp_traffic_t *traffic, dp_pinset_t pins)
{
    return nth_pin(pins, dp_draw(traffic, UINT32_MAX));
}

/* Recent values come back, so that a memory is read where it was written; their neighbours show
 * which bits the design tells apart. */
static dp_pinset_t draw_value(dp_traffic_t *traffic, dp_host_input_t *input)
{
    /* The same in every burst, so that one reads what another wrote. */
    const dp_pinset_t home = ~(dp_pinset_t)0 / 3;
    if (input->only_bit)
        return home ^ (dp_draw(traffic, 2) ? input->only_bit : 0);
    uint32_t kind = dp_draw(traffic, 16);
    dp_pinset_t *recent = &input->recent[dp_draw(traffic, DP_RECENT_VALUES)], value = 0;
    if (kind < 10)
        return *recent;
    if (kind < 13) {
        value = traffic->walker.history.wires.value ^ dp_draw_pin(traffic, input->pins);
    } else if (kind < 14) {
        /* One bit set and then one clear, with none and all between the steps. */
        value = input->walked % 6 < 2
                    ? 0
                    : nth_pin(input->pins, input->walked / 6 * 2 + input->walked % 6 / 4);
        value ^= input->walked % 2 ? input->pins : 0;
        input->walked++;
    } else {
        for (size_t half = 0; half < sizeof value / sizeof(uint32_t); half++)
            value = value << 32 | dp_draw(traffic, UINT32_MAX);
    }
    return *recent = value;
}

dp_move_t dp_draw_change(dp_traffic_t *traffic, dp_pinset_t pin, dp_pinset_t within)
{
    dp_pinset_t present = traffic->walker.history.wires.value;
    for (dp_host_input_t *input = traffic->inputs; input < traffic->inputs + traffic->input_count;
         input++) {
        dp_pinset_t pins = input->pins & within;
        for (int tries = 0; pins & pin && pins != pin && tries < 4; tries++) {
            dp_pinset_t value = draw_value(traffic, input);
            if ((value ^ present) & pins)
                return (dp_move_t){.pins = pins, .high = value};
        }
    }
    return (dp_move_t){.pins = pin, .high = ~present};
}

dp_ps_t dp_settled_time(const dp_traffic_t *traffic)
{
    return traffic->walker.history.now + traffic->walker.settling + 1;
}

static dp_ps_t draw_up_to(dp_traffic_t *traffic, dp_ps_t most)
{
    return (dp_ps_t)(dp_random_word(&traffic->walker.random) % (uint64_t)(most + 1));
}

/* As soon as the rules allow, while outputs are changing, after they have settled, or long after.
 */
static dp_ps_t draw_time(dp_traffic_t *traffic)
{
    const dp_walker_t *walker = &traffic->walker;
    uint32_t kind = dp_draw(traffic, 4096);
    dp_ps_t soon = walker->history.now + walker->shortest;
    if (kind < 900)
        return soon;
    if (kind < 1600)
        return soon + draw_up_to(traffic, walker->settling);
    dp_ps_t longest = kind < 3900 ? DP_NS(20) : kind < 4095 ? DP_US(5) : DP_MS(3);
    for (int i = 0; i < walker->rules.clock_count; i++)
        longest = dp_earlier(longest, dp_clock_edge(&walker->rules.clocks[i], MOST_TICKS_IDLED));
    for (int i = 0; i < walker->rules.timers.count; i++)
        if (walker->rules.timers.timers[i].limit.max < longest / MOST_TICKS_IDLED)
            longest = walker->rules.timers.timers[i].limit.max * MOST_TICKS_IDLED;
    return dp_settled_time(traffic) + draw_up_to(traffic, longest);
}

/* Two pins of a signal change together, as strobes may. Others would only race. */
static dp_pinset_t draw_companion(dp_traffic_t *traffic, dp_pinset_t pin)
{
    const dp_walker_t *walker = &traffic->walker;
    if (!walker->table->signal_count || dp_draw(traffic, 8) != 0)
        return 0;
    int signal = (int)dp_draw(traffic, (uint32_t)walker->table->signal_count);
    dp_pinset_t wire = DP_PIN(walker->table->signals[signal].wire);
    dp_pinset_t pins = dp_pins_behind(walker->table, wire) & traffic->singles;
    if (!(pins & pin) || pins == pin)
        return 0;
    dp_levels_t wires = walker->history.wires;
    dp_move_t both = {.pins = pin | dp_draw_pin(traffic, pins & ~pin), .high = ~wires.value};
    return dp_differing(wires, dp_wires_after(&walker->rules, wires, both)) & wire ? both.pins : 0;
}

static dp_pinset_t draw_input(dp_traffic_t *traffic)
{
    return traffic->inputs[dp_draw(traffic, (uint32_t)traffic->input_count)].pins;
}

static void move_input(dp_traffic_t *traffic, dp_ps_t time)
{
    if (!traffic->input_count) {
        dp_idle_until(&traffic->walker, time + traffic->walker.rules.horizon);
        return;
    }
    dp_pinset_t pins;
    do
        pins = draw_input(traffic);
    while (pins & traffic->still);
    dp_pinset_t pin = dp_draw_pin(traffic, pins);
    dp_move_t move = dp_draw_change(traffic, pin, pins);
    move.pins |= draw_companion(traffic, pin) & ~traffic->still;
    move.time = time;
    dp_try_move(&traffic->walker, move, 0);
}

void dp_move_at_random(dp_traffic_t *traffic)
{
    move_input(traffic, draw_time(traffic));
}

static void go_to(dp_traffic_t *traffic, dp_pinset_t pins, dp_pinset_t levels)
{
    dp_walker_t *walker = &traffic->walker;
    for (int i = 0; i < traffic->input_count; i++)
        if (traffic->inputs[i].pins & pins)
            dp_try_move(walker,
                        (dp_move_t){walker->history.now + walker->shortest,
                                    traffic->inputs[i].pins & pins, levels},
                        0);
}

/* One pin alone as often as several, since most chips have just one that undoes the others. */
static dp_pinset_t draw_still_inputs(dp_traffic_t *traffic)
{
    dp_pinset_t still = 0;
    if (traffic->singles && dp_draw(traffic, 2))
        still = dp_draw_pin(traffic, traffic->singles);
    else
        for (int i = 0; i < traffic->input_count; i++)
            still |= dp_draw(traffic, 2) ? traffic->inputs[i].pins : 0;
    bool is_all = !(traffic->walker.rules.movable & ~traffic->resets & ~still);
    return is_all ? still & ~draw_input(traffic) : still;
}

static void hold_some_still(dp_traffic_t *traffic)
{
    traffic->still = draw_still_inputs(traffic);
    dp_pinset_t levels = dp_idle_levels(&traffic->walker.table->chip).value;
    for (dp_pinset_t rest = traffic->still & traffic->singles; rest; rest &= rest - 1)
        levels ^= dp_draw(traffic, 3) ? 0 : DP_PIN(dp_first_pin(rest));
    go_to(traffic, traffic->still & traffic->singles, levels);
}

/* The two-way pins carry data, which should stay varied. */
static dp_pinset_t input_buses(const dp_traffic_t *traffic)
{
    return traffic->walker.rules.movable &
           ~(traffic->singles | traffic->resets | traffic->walker.two_way);
}

static void narrow_buses(dp_traffic_t *traffic, dp_pinset_t buses)
{
    for (dp_host_input_t *input = traffic->inputs; input < traffic->inputs + traffic->input_count;
         input++)
        input->only_bit = input->pins & buses ? nth_pin(input->pins, input->narrowed++) : 0;
}

void dp_run_burst(dp_traffic_t *traffic, uint64_t most)
{
    dp_walker_t *walker = &traffic->walker;
    if (traffic->input_count < 2)
        return;
    if (input_buses(traffic) && dp_draw(traffic, 2))
        narrow_buses(traffic, input_buses(traffic));
    else
        hold_some_still(traffic);

    /* Each bit of a counter takes twice as long as the last to move, so the burst lasts for three
     * times what it took to move the latest output. */
    dp_judge_t *judge = dp_bench_judge(walker->bench);
    dp_levels_t first = dp_table_outputs(judge, dp_now(walker->bench));
    dp_pinset_t moved = 0;
    for (uint64_t count = 1, length = SHORTEST_BURST; count <= length && count <= most; count++) {
        dp_move_at_random(traffic);
        dp_pinset_t changed = dp_differing(first, dp_table_outputs(judge, dp_now(walker->bench)));
        if (changed & ~moved && 3 * count > length)
            length = 3 * count;
        moved |= changed;
    }
    traffic->still = 0;
    narrow_buses(traffic, 0);
}

static void note_reading(dp_traffic_t *traffic)
{
    dp_walker_t *walker = &traffic->walker;
    dp_idle_until(walker, dp_settled_time(traffic));
    if (walker->two_way & ~walker->floating) {
        traffic->reading = walker->history.wires.value;
        traffic->has_read = true;
    }
}

void dp_show_effect(dp_traffic_t *traffic, dp_pinset_t levels)
{
    dp_walker_t *walker = &traffic->walker;
    if (traffic->has_read) {
        /* By way of the idle levels, which write nothing. */
        dp_pinset_t idle = dp_idle_levels(&walker->table->chip).value;
        go_to(traffic, traffic->singles & (walker->history.wires.value ^ traffic->reading), idle);
        go_to(traffic, walker->rules.movable & ~traffic->singles & ~walker->two_way, levels);
        go_to(traffic, traffic->singles, traffic->reading);
    }
    note_reading(traffic);
    for (uint32_t moves = dp_draw(traffic, 3); moves > 0; moves--) {
        move_input(traffic, walker->history.now + walker->shortest);
        note_reading(traffic);
    }
}

void dp_end_resets(dp_traffic_t *traffic)
{
    dp_walker_t *walker = &traffic->walker;
    dp_pinset_t idle = dp_idle_levels(&walker->table->chip).value;
    dp_pinset_t rest = traffic->resets & (walker->history.wires.value ^ idle);
    for (; rest; rest &= rest - 1)
        dp_try_move(walker, (dp_move_t){dp_settled_time(traffic), DP_PIN(dp_first_pin(rest)), idle},
                    0);
}

void dp_pulse_reset(dp_traffic_t *traffic)
{
    if (!traffic->resets)
        return;
    dp_try_move(&traffic->walker,
                (dp_move_t){draw_time(traffic), dp_draw_pin(traffic, traffic->resets),
                            ~traffic->walker.history.wires.value},
                0);
    dp_end_resets(traffic);
}
