#include "sim/design/simulator/cross_check.h"

#include "sim/util/process.h"
#include "sim/util/random.h"
#include "sim/util/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <xxhash.h>

enum {
    MOST_JOBS = 32,
    LONGEST_RECORD = 1 << 15,
    FIRST_SHARE = 256,
};

/* What any run may spend. A clock's edges go by in their thousands before the first bus cycle. */
#define FREE_SECONDS 0.11
#define FREE_SECONDS_WITH_CLOCK 0.55
/* A longer run may spend more. A step takes Verilator 8 ns or more, and this is a fortieth of that:
 * a tenth of the run even where four cores share the jobs, as the check has only one. */
#define SECONDS_FOR_EACH_STEP 0.2e-9

typedef struct {
    dp_host_step_t step;
    dp_levels_t outputs;
} entry_t;

typedef struct {
    int count, share;
    entry_t entries[LONGEST_RECORD];
} record_t;

struct dp_recordings {
    const dp_project_t *project;
    _Atomic int64_t steps, drives; /* Changes of the host's pins, with and without clocks' edges. */
    _Atomic int job_count;
    record_t records[MOST_JOBS];
};

static struct {
    dp_recordings_t *recordings;
    record_t *record; /* NULL in a fork, and past the first jobs. */
    dp_dut_t inner;
    dp_host_step_t last;
    dp_ps_t counted_from;
    int64_t drives;
} recorder;

dp_recordings_t *dp_new_recordings(const dp_project_t *project)
{
    dp_recordings_t *recordings = dp_share_memory(sizeof *recordings, project->error);
    if (recordings)
        recordings->project = project;
    return recordings;
}

void dp_free_recordings(dp_recordings_t *recordings)
{
    if (recordings)
        munmap(recordings, sizeof *recordings);
}

static int64_t edges_in(const dp_design_t *design, dp_ps_t duration)
{
    return dp_clock_edges_in(design->clocks, design->clock_count, duration);
}

static void add_entry(dp_dut_t *dut)
{
    record_t *record = recorder.record;
    if (record && record->count < LONGEST_RECORD) {
        record->entries[record->count++] = (entry_t){recorder.last, dut->outputs};
    } else if (!recorder.recordings->project->design.clock_count) {
        /* With no clock, nothing more is needed of the run, and each edge is costly. */
        dut->drive = recorder.inner.drive;
        dut->run = recorder.inner.run;
    }
}

static void drive(dp_dut_t *dut, dp_ps_t now, dp_levels_t host)
{
    recorder.inner.drive(dut, now, host);
    recorder.last.time = now;
    recorder.last.host = host;
    recorder.drives++;
    add_entry(dut);
}

static void vary(dp_dut_t *dut, dp_ps_t now, uint64_t seed)
{
    recorder.inner.vary(dut, now, seed);
    recorder.last.time = now;
    recorder.last.spare = dp_random_word(&seed);
    add_entry(dut);
}

static dp_ps_t run(dp_dut_t *dut, dp_ps_t until)
{
    dp_levels_t before = dut->outputs;
    dp_ps_t now = recorder.last.time = recorder.inner.run(dut, until);
    if (dp_differing(before, dut->outputs))
        add_entry(dut);
    return now;
}

static void branch(dp_dut_t *dut)
{
    if (recorder.inner.branch)
        recorder.inner.branch(dut);
    recorder.record = NULL;
    recorder.counted_from = recorder.last.time;
    recorder.drives = 0;
}

static void close_recorder(dp_dut_t *dut)
{
    dp_recordings_t *recordings = recorder.recordings;
    recordings->steps += recorder.drives + edges_in(&recordings->project->design,
                                                    recorder.last.time - recorder.counted_from);
    recordings->drives += recorder.drives;
    recorder.inner.close(dut);
}

void dp_record(dp_recordings_t *recordings, dp_dut_t *dut, const dp_design_t *design)
{
    /* A sweep changes the clocks' rates. */
    bool has_own_clocks = true;
    for (int i = 0; i < design->clock_count; i++)
        has_own_clocks &=
            design->clocks[i].millihertz == recordings->project->design.clocks[i].millihertz;
    int job = has_own_clocks ? recordings->job_count++ : MOST_JOBS;
    recorder.recordings = recordings;
    recorder.record = job < MOST_JOBS ? &recordings->records[job] : NULL;
    recorder.inner = *dut;
    dut->drive = drive;
    dut->run = run;
    dut->branch = branch;
    dut->close = close_recorder;
    dut->vary = dut->vary ? vary : NULL;
}

/* A formula keeps the choices that rest on it the same on every machine. It is within a factor of
 * two for Icarus and GHDL on the designs of tb/benchmark and rtl. VHDL's size is that of its
 * translation into gates, some five times what GHDL runs. */
static double seconds_for(const dp_recordings_t *recordings, int64_t steps)
{
    const dp_project_t *project = recordings->project;
    return (double)steps * (1e-6 + (dp_can_run_in_ghdl(project) ? 0.2e-9 : 1e-9) * project->size);
}

double dp_seconds_in_own_simulator(const dp_recordings_t *recordings)
{
    /* Unlike the check, a run waits for the simulator after each change. */
    return seconds_for(recordings, recordings->steps) + 5e-6 * (double)recordings->drives;
}

static int record_count(const dp_recordings_t *recordings)
{
    return recordings->job_count < MOST_JOBS ? recordings->job_count : MOST_JOBS;
}

static double cost_of(const dp_recordings_t *recordings, const record_t *record, int share)
{
    dp_ps_t end = share ? record->entries[share - 1].step.time : 0;
    return seconds_for(recordings, share + edges_in(&recordings->project->design, end));
}

static uint64_t hash_of(const record_t *record, int share)
{
    return XXH3_64bits(record->entries, (size_t)dp_earlier(share, record->count) * sizeof(entry_t));
}

/* The record whose share is cheapest to raise to `share`, or NULL. Jobs start in no fixed order, so
 * a tie goes by what they hold. */
static record_t *cheapest_to_raise(dp_recordings_t *recordings, int share, double *price)
{
    record_t *cheapest = NULL;
    for (int i = 0; i < record_count(recordings); i++) {
        record_t *record = &recordings->records[i];
        int raised = (int)dp_earlier(share, record->count);
        double cost =
            cost_of(recordings, record, raised) - cost_of(recordings, record, record->share);
        if (raised > record->share &&
            (!cheapest || cost < *price ||
             (cost == *price && hash_of(record, FIRST_SHARE) < hash_of(cheapest, FIRST_SHARE)))) {
            cheapest = record;
            *price = cost;
        }
    }
    return cheapest;
}

bool dp_plan_cross_check(dp_recordings_t *recordings, uint64_t *hash)
{
    bool has_fast_clock = edges_in(&recordings->project->design, DP_US(1)) > 0;
    double left = fmax(has_fast_clock ? FREE_SECONDS_WITH_CLOCK : FREE_SECONDS,
                       SECONDS_FOR_EACH_STEP * (double)recordings->steps);
    for (int share = FIRST_SHARE; share <= LONGEST_RECORD; share *= 2) {
        double price = 0;
        for (record_t *record;
             (record = cheapest_to_raise(recordings, share, &price)) && price <= left;
             left -= price)
            record->share = (int)dp_earlier(share, record->count);
    }
    bool covers_any = false;
    *hash = 0;
    for (int i = 0; i < record_count(recordings); i++) {
        covers_any |= recordings->records[i].share > 0;
        *hash += hash_of(&recordings->records[i], recordings->records[i].share);
    }
    return covers_any;
}

/* Verilator's outputs, as far as the other's have been compared with them. */
typedef struct {
    const dp_project_t *project;
    const entry_t *next, *end;
    dp_levels_t ours, theirs;
    dp_ps_t time; /* From which `theirs` holds. */
    dp_error_t *difference;
} comparison_t;

static bool are_same(const comparison_t *comparison)
{
    const dp_project_t *project = comparison->project;
    int pin = dp_first_pin(dp_differing(comparison->ours, comparison->theirs) & project->outputs);
    /* Until its delay has passed an output is X, and the judge does not look yet. */
    if (pin == DP_NO_PIN || (project->first_delay && comparison->time < DP_RESET_GRACE))
        return true;
    return dp_fail(comparison->difference, "at %s %s was %c, where Verilator had %c",
                   dp_time_text(comparison->time).text, project->chip->pins[pin].name,
                   "01ZX"[dp_level(comparison->theirs, pin)],
                   "01ZX"[dp_level(comparison->ours, pin)]);
}

/* Compares each instant before `time`. Only the levels on which an instant settles count. */
static bool compare_until(comparison_t *comparison, dp_ps_t time)
{
    while (comparison->time < time) {
        for (;
             comparison->next < comparison->end && comparison->next->step.time <= comparison->time;
             comparison->next++)
            comparison->ours = comparison->next->outputs;
        if (!are_same(comparison))
            return false;
        comparison->time = comparison->next < comparison->end
                               ? dp_earlier(comparison->next->step.time, time)
                               : time;
    }
    return true;
}

static bool replay(comparison_t *comparison, dp_dut_t *other)
{
    for (const entry_t *entry = comparison->next; entry < comparison->end;) {
        dp_host_step_t steps[DP_MOST_STEPS];
        int count = (int)dp_earlier(DP_MOST_STEPS, comparison->end - entry), change_count;
        for (int i = 0; i < count; i++)
            steps[i] = entry[i].step;
        const dp_output_change_t *changes;
        entry += dp_take_steps(other, steps, count, &changes, &change_count);
        if (other->trouble)
            return dp_fail(comparison->difference, "%s", other->trouble);
        for (int i = 0; i < change_count; i++) {
            if (!compare_until(comparison, changes[i].time))
                return false;
            comparison->theirs = changes[i].outputs;
        }
    }
    return compare_until(comparison, comparison->end[-1].step.time);
}

bool dp_cross_check(const dp_recordings_t *recordings, dp_dut_t *other, dp_error_t *difference)
{
    /* Every job starts on the same levels, so the simulator starts once and forks for each. */
    other->drive(other, 0, recordings->records->entries->step.host);
    dp_levels_t first = other->outputs;
    bool agree = true;
    for (int i = 0; agree && i < record_count(recordings); i++) {
        const record_t *record = &recordings->records[i];
        comparison_t comparison = {.project = recordings->project,
                                   .next = record->entries,
                                   .end = record->entries + record->share,
                                   .theirs = first,
                                   .difference = difference};
        if (!record->share)
            continue;
        other->branch(other);
        agree = replay(&comparison, other);
        dp_end_branch(other);
    }
    return agree;
}
