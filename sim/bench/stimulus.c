/* What a scenario asks of the bench besides pins and time: figures, phases and random steps. */
#include "sim/bench/internal.h"
#include "sim/util/random.h"

#include <stdarg.h>
#include <stdio.h>

#define PHASE_GRID ((dp_ps_t)100)
/* A device rule as long as this times the supply or a clock, and not a bus cycle. */
#define BUS_DELAY DP_MS(1)

enum { FEWEST_GRID_POINTS = 8, MOST_GRID_POINTS = 500, OSCILLATOR_GRID_POINTS = 16 };

const dp_chip_t *dp_bench_chip(const dp_bench_t *bench)
{
    return bench->job->judging.chip;
}

const dp_scenario_t *dp_bench_scenario(const dp_bench_t *bench)
{
    return bench->job->scenario;
}

dp_judge_t *dp_bench_judge(const dp_bench_t *bench)
{
    return bench->judge;
}

uint64_t dp_bench_setting(const dp_bench_t *bench, int setting)
{
    return bench->job->judging.setup.settings[setting];
}

bool dp_has_pins(const dp_bench_t *bench, dp_pinset_t pins)
{
    return !(pins & (bench->job->design->tied | bench->job->design->unobserved));
}

dp_pinset_t dp_movable_pins(const dp_bench_t *bench)
{
    return bench->movable;
}

dp_ps_t dp_design_ready(const dp_bench_t *bench)
{
    return bench->job->design->ready;
}

bool dp_is_without(const dp_bench_t *bench, int omission)
{
    return bench->job->judging.setup.without & DP_OMISSION(omission);
}

bool dp_has_fast_clock(const dp_bench_t *bench)
{
    const dp_design_t *design = bench->job->design;
    for (int i = 0; i < design->clock_count; i++)
        if (dp_is_fast_clock(&design->clocks[i]))
            return true;
    return false;
}

bool dp_is_brief(dp_bench_t *bench)
{
    (void)bench;
    return false;
}

dp_ps_t dp_figure(const dp_bench_t *bench, int rule)
{
    return bench->job->figures[rule];
}

dp_ps_t dp_tight(dp_bench_t *bench, int rule)
{
    const dp_job_t *job = bench->job;
    if (bench->case_number)
        return job->figures[rule];
    bool bent = ++bench->outcome->tight_uses[rule] == job->bend.use && rule == job->bend.rule;
    return bent ? job->bend.figure : job->figures[rule];
}

dp_limit_t dp_device_limit(const dp_bench_t *bench, int rule)
{
    return bench->job->judging.limits[rule];
}

dp_limit_t dp_measured_range(const dp_bench_t *bench, int rule)
{
    const dp_tally_t *tally = &bench->outcome->result.rules[rule];
    return (dp_limit_t){tally->least, tally->most};
}

dp_ps_t dp_longest_delay(const dp_bench_t *bench)
{
    const dp_judging_t *judging = &bench->job->judging;
    dp_ps_t longest = 0;
    for (int rule = 0; rule < judging->chip->rule_count; rule++)
        if (judging->chip->rules[rule].side == DP_DEVICE && judging->limits[rule].max < BUS_DELAY)
            longest = dp_later(longest, judging->limits[rule].max);
    return longest;
}

dp_ps_t dp_allowance(const dp_bench_t *bench, dp_ps_t time)
{
    return time + bench->job->judging.latency;
}

dp_ps_t dp_shortest_phase(const dp_bench_t *bench)
{
    return dp_later(bench->job->judging.chip->shortest_phase, dp_allowance(bench, DP_NS(1)));
}

/* A bus edge meets a clock worst just before it, and together with it (which it then misses), so
 * each point of the grid is tried both ways. */
static int phases_of(const dp_clock_t *clock)
{
    if (!dp_is_fast_clock(clock))
        return 2 * OSCILLATOR_GRID_POINTS;
    dp_ps_t points = dp_clock_period(clock) / PHASE_GRID;
    return 2 * (int)dp_earlier(dp_later(points, FEWEST_GRID_POINTS), MOST_GRID_POINTS);
}

int dp_phase_count(const dp_bench_t *bench)
{
    const dp_design_t *design = bench->job->design;
    int count = 0;
    for (int i = 0; i < design->clock_count; i++)
        count += phases_of(&design->clocks[i]);
    return count ? count : 1;
}

dp_ps_t dp_time_of_phase(const dp_bench_t *bench, int phase, dp_ps_t time)
{
    const dp_design_t *design = bench->job->design;
    for (int i = 0; i < design->clock_count; i++) {
        const dp_clock_t *clock = &design->clocks[i];
        int phases = phases_of(clock);
        if (phase < phases) {
            dp_ps_t offset = dp_clock_period(clock) * (phase / 2) / (phases / 2) - phase % 2;
            int64_t rise = dp_clock_edge_after(clock, dp_later(time - offset - 1, 0)) | 1;
            return dp_clock_edge(clock, rise) + offset;
        }
        phase -= phases;
    }
    return time;
}

bool dp_phase_meets_edge(const dp_bench_t *bench, int phase)
{
    const dp_design_t *design = bench->job->design;
    dp_ps_t time = dp_time_of_phase(bench, phase, dp_later(bench->now, 1));
    for (int i = 0; i < design->clock_count; i++) {
        const dp_clock_t *clock = &design->clocks[i];
        if (dp_clock_edge(clock, dp_clock_edge_after(clock, time - 1)) <= time + 1)
            return true;
    }
    return false;
}

void dp_wait_for_phase(dp_bench_t *bench, int phase)
{
    dp_wait_until(bench, dp_time_of_phase(bench, phase, bench->now));
}

DP_HOT uint32_t dp_random(dp_bench_t *bench, uint32_t bound)
{
    return dp_random_below(&bench->random, bound);
}

void dp_note_failing_step(dp_bench_t *bench)
{
    dp_outcome_t *outcome = bench->outcome;
    const dp_result_t *result = &outcome->result;
    bool failed = result->failures[DP_HOST] || result->failures[DP_DEVICE] ||
                  (bench->job->strict && result->warnings);
    if (failed && !outcome->first_failing_step)
        outcome->first_failing_step = outcome->steps;
}

/* Gives 0 after the last. */
static uint64_t next_chosen_step(dp_bench_t *bench)
{
    const dp_job_t *job = bench->job;
    uint64_t step = bench->outcome->steps + 1;
    while (bench->step_range < job->step_range_count && step > job->steps[bench->step_range].last)
        bench->step_range++;
    if (bench->step_range == job->step_range_count)
        return 0;
    uint64_t first = job->steps[bench->step_range].first;
    return step > first ? step : first;
}

uint64_t dp_cycles_wanted(const dp_bench_t *bench)
{
    return bench->job->cycles;
}

bool dp_next_step(dp_bench_t *bench)
{
    const dp_job_t *job = bench->job;
    dp_outcome_t *outcome = bench->outcome;
    dp_note_failing_step(bench);

    uint64_t step = outcome->steps + 1;
    if (job->step_range_count) {
        step = next_chosen_step(bench);
    } else {
        bench->last_cycle = job->scenario->keeps_time ? UINT64_MAX : job->cycles;
        if (outcome->result.cycles >= job->cycles)
            step = 0;
    }
    if (step == 0 || dp_has_seen_enough(bench))
        return false;

    outcome->steps = step;
    uint64_t seed = job->seed, stream = dp_random_word(&seed) ^ step;
    bench->random = dp_random_word(&stream);
    /* The phase is drawn apart, so that the stimulus is the same with a clock and without. */
    if (job->design->clock_count && !job->scenario->keeps_time)
        dp_wait_for_phase(bench, (int)dp_random_below(&stream, (uint32_t)dp_phase_count(bench)));
    return true;
}

bool dp_host_has_failed(const dp_bench_t *bench)
{
    return bench->outcome->result.failures[DP_HOST] > 0;
}

static void fail_assertion(dp_bench_t *bench, dp_finding_t finding, const char *format,
                           va_list arguments)
{
    if (bench->assertion_failed)
        return;
    bench->assertion_failed = true;
    finding.rule = DP_NO_RULE;
    finding.pin = DP_NO_PIN;
    finding.time = bench->now;
    finding.case_number = bench->case_number;
    finding.cause = dp_cause_of(format);
    vsnprintf(finding.message, sizeof finding.message, format, arguments);
    bench->assertion = finding;
}

void dp_assert(dp_bench_t *bench, bool holds, const char *format, ...)
{
    if (holds)
        return;
    va_list arguments;
    va_start(arguments, format);
    fail_assertion(bench,
                   (dp_finding_t){.kind = DP_FUNCTION, .side = DP_DEVICE, .since = DP_LONG_AGO},
                   format, arguments);
    va_end(arguments);
}

void dp_board_violation(dp_bench_t *bench, dp_side_t side, dp_ps_t measured, const char *format,
                        ...)
{
    va_list arguments;
    va_start(arguments, format);
    fail_assertion(bench,
                   (dp_finding_t){.kind = DP_TIMING, .side = side, .since = bench->now - measured},
                   format, arguments);
    va_end(arguments);
}
