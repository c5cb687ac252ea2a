/* The scenario that walks a table. It changes one pin at a time, and waits long enough after each
 * for every rule. */
#include "sim/chipfile/host.h"
#include "sim/chipfile/lookup.h"
#include "sim/rules/wires.h"

enum { MOST_INPUTS = 20, MOST_ENABLES = 12, MOST_DETOURS = 256 };

typedef struct {
    dp_bench_t *bench;
    const dp_table_t *table;
    dp_ps_t pause;
    bool has_conditions; /* Some rule is a `steady` or a `never`. */
    int inputs[DP_MAX_PINS], input_count;
    dp_pinset_t high;
    /* The other inputs that must leave their idle levels for the outputs to be driven. */
    dp_pinset_t enables;
    dp_pinset_t strobes; /* The inputs that a `steady` or a `never` depends on. */
    uint64_t left_out;
} walk_t;

static bool is_true(const walk_t *walk, dp_postfix_t expression, dp_pinset_t high)
{
    return dp_evaluate(walk->table, expression,
                       dp_wire_levels(walk->table, (dp_levels_t){high, 0})) == DP_1;
}

static bool is_legal(const walk_t *walk, dp_pinset_t from, dp_pinset_t to)
{
    const dp_table_t *table = walk->table;
    for (int rule = 0; walk->has_conditions && rule < table->chip.rule_count; rule++) {
        const dp_interval_t *interval = &table->intervals[rule];
        if (table->rules[rule].side != DP_HOST || !interval->expression.count ||
            !is_true(walk, interval->expression, to))
            continue;
        if (interval->kind == DP_FORBIDDEN ||
            ((from ^ to) & dp_pins_behind(table, interval->to.pins) &&
             is_true(walk, interval->expression, from)))
            return false;
    }
    return true;
}

/* Toggles the pins one by one, in an order that is legal, and returns whether that got there. With
 * no bench it only tries. */
static bool toggle_each(const walk_t *walk, dp_bench_t *bench, dp_pinset_t from, dp_pinset_t to)
{
    for (dp_pinset_t rest = from ^ to; rest;) {
        dp_pinset_t pin = DP_PIN(dp_first_pin(rest));
        rest &= ~pin;
        if (!is_legal(walk, from, from ^ pin))
            continue;
        from ^= pin;
        rest = from ^ to;
        if (bench) {
            dp_drive(bench, pin, from);
            dp_wait(bench, walk->pause);
        }
    }
    return from == to;
}

/* The strobes go to their levels in `parked`, then the other pins move, and then the strobes. */
static bool go_by(const walk_t *walk, dp_bench_t *bench, dp_pinset_t parked, dp_pinset_t high)
{
    dp_pinset_t moved = (parked & walk->strobes) | (high & ~walk->strobes);
    return toggle_each(walk, bench, walk->high, parked) &&
           toggle_each(walk, bench, parked, moved) && toggle_each(walk, bench, moved, high);
}

/* Where the address must be steady while a strobe is active, each step is a cycle of its own. */
static bool go_to(walk_t *walk, dp_pinset_t high)
{
    if (walk->has_conditions && !is_legal(walk, high, high))
        return false;
    bool is_direct = !walk->has_conditions || toggle_each(walk, NULL, walk->high, high);
    dp_pinset_t choice = 0;
    for (int tries = 0; !is_direct && !go_by(walk, NULL, walk->high ^ choice, high); tries++) {
        choice = (choice - walk->strobes) & walk->strobes;
        if (!choice || tries == MOST_DETOURS)
            return false;
    }
    if (is_direct)
        toggle_each(walk, walk->bench, walk->high, high);
    else
        go_by(walk, walk->bench, walk->high ^ choice, high);
    walk->high = high;
    return true;
}

static bool is_enabled(const walk_t *walk, dp_pinset_t high)
{
    const dp_table_t *table = walk->table;
    bool enabled = is_true(walk, table->lookup.enable, high);
    for (int i = 0; i < table->enable_count; i++)
        enabled &= is_true(walk, table->enables[i].expression, high);
    return enabled && is_legal(walk, high, high);
}

/* An enable may name the table's own inputs too, which the walk takes through every level. */
static bool find_enables(walk_t *walk, dp_pinset_t walked)
{
    const dp_table_t *table = walk->table;
    dp_pinset_t wires = dp_expression_wires(table, table->lookup.enable), pins = 0;
    for (int i = 0; i < table->enable_count; i++)
        wires |= dp_expression_wires(table, table->enables[i].expression);
    for (wires = dp_pins_behind(table, wires); wires; wires &= wires - 1)
        if (dp_has_pins(walk->bench, DP_PIN(dp_first_pin(wires))))
            pins |= DP_PIN(dp_first_pin(wires));
    dp_pinset_t choice = 0;
    for (int tries = 0; tries < 1 << MOST_ENABLES; tries++, choice = (choice - pins) & pins) {
        if (is_enabled(walk, walk->high ^ choice)) {
            walk->enables = choice & ~walked;
            return true;
        }
    }
    return false;
}

/* Why the walk cannot keep to the host's rules, or NULL. */
static const char *prepare(walk_t *walk)
{
    const dp_table_t *table = walk->table;
    dp_pinset_t walked = 0;
    for (int i = 0; i < table->lookup.input_count; i++) {
        int pin = table->lookup.inputs[i];
        if (table->pins[pin].direction != DP_INPUT)
            return "one of its inputs is a two-way pin";
        if (dp_has_pins(walk->bench, DP_PIN(pin)))
            walked |= DP_PIN(walk->inputs[walk->input_count++] = pin);
    }
    if (walk->input_count > MOST_INPUTS)
        return "it has more than 20 inputs";
    if (dp_why_host_cannot_pause(table))
        return dp_why_host_cannot_pause(table);
    dp_pinset_t conditions = 0;
    for (int rule = 0; rule < table->chip.rule_count; rule++)
        conditions |= dp_expression_wires(table, table->intervals[rule].expression);
    walk->has_conditions = conditions;
    walk->strobes = dp_pins_behind(table, conditions) & dp_movable_pins(walk->bench);
    return find_enables(walk, walked) ? NULL : "no legal levels enable all of its outputs";
}

static void run(dp_bench_t *bench)
{
    const dp_table_t *table = dp_table_of(dp_bench_chip(bench));
    dp_judge_t *judge = dp_bench_judge(bench);
    walk_t walk = {.bench = bench,
                   .table = table,
                   .pause = dp_safe_pause(bench),
                   .high = dp_driven(bench).value};
    const char *obstacle = prepare(&walk);
    if (obstacle) {
        dp_not_examined(judge, "every entry of the table",
                        "%s, so only the other scenarios' entries were tried", obstacle);
        dp_cycle(judge);
        return;
    }
    dp_pulse_resets(bench, walk.pause);

    /* The entries go in Gray code. From each, every input that is low rises and falls again. */
    dp_pinset_t entry = walk.high ^ walk.enables;
    for (uint32_t count = 1; count <= (uint32_t)1 << walk.input_count; count++) {
        bool reached = go_to(&walk, entry);
        walk.left_out += !reached && is_legal(&walk, entry, entry);
        for (int i = 0; reached && i < walk.input_count; i++)
            if (!(entry & DP_PIN(walk.inputs[i])) && go_to(&walk, entry | DP_PIN(walk.inputs[i])))
                go_to(&walk, entry);
        if (__builtin_ctz(count) < walk.input_count)
            entry ^= DP_PIN(walk.inputs[__builtin_ctz(count)]);
    }
    if (walk.left_out)
        dp_not_examined(judge, "every entry of the table",
                        "no way to %llu of them was found, one pin at a time, that keeps to the "
                        "host's rules",
                        (unsigned long long)walk.left_out);
}

const dp_scenario_t dp_entries_scenario = {
    "entries", "Every entry of the table, and every change of a single input", .run = run};
