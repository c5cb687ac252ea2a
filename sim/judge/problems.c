#include "sim/judge/problems.h"

#include <stdio.h>
#include <string.h>

/* This many cycles with every output right show that the design is in step with the model again.
 * It is more than the longest stretch in which a protocol hides its state, an unlock sequence. */
enum { RECOVERY_CYCLES = 140 };

/* FNV-1a. */
static uint64_t mix(uint64_t hash, uint64_t value)
{
    return (hash ^ value) * 0x100000001B3;
}

uint64_t dp_cause_of(const char *text)
{
    uint64_t hash = 0xCBF29CE484222325;
    for (; text && *text; text++)
        hash = mix(hash, (unsigned char)*text);
    return hash;
}

uint64_t dp_problem_id(const dp_finding_t *finding)
{
    const int parts[] = {finding->kind, finding->side, finding->rule, finding->pin};
    uint64_t id = finding->cause;
    for (int i = 0; i < DP_COUNT(parts); i++)
        id = mix(id, (uint64_t)parts[i]);
    return id | 1;
}

static dp_problem_t *find(dp_result_t *result, int from, int to, uint64_t id)
{
    for (int i = from; i < to; i++)
        if (result->problems[i].id == id)
            return &result->problems[i];
    return NULL;
}

static void describe(dp_problem_t *problem, const char *words, const char *transaction)
{
    snprintf(problem->summary, sizeof problem->summary,
             transaction && *transaction ? "%.480s (%.160s)" : "%s", words, transaction);
}

/* The problem in whose wake this finding comes, or 0. */
static uint64_t follow_leader(dp_result_t *result, dp_grouping_t grouping)
{
    if (grouping.bond == DP_STANDS_ALONE)
        return 0;
    bool is_astray = result->leader && result->cycles - result->last_wrong_cycle <= RECOVERY_CYCLES;
    if (grouping.bond == DP_NEVER_LEADS)
        return is_astray ? result->leader : 0;
    if (!is_astray || grouping.bond == DP_LEADS)
        result->leader = grouping.id;
    result->last_wrong_cycle = result->cycles;
    return result->leader == grouping.id ? 0 : result->leader;
}

dp_problem_t *dp_group_finding(dp_result_t *result, const dp_finding_t *finding,
                               dp_grouping_t grouping)
{
    uint64_t leader = follow_leader(result, grouping);
    dp_problem_t *problem =
        find(result, result->settled_problems, result->problem_count, grouping.id);
    bool is_new = !problem && result->problem_count < DP_MAX_PROBLEMS;
    if (is_new) {
        problem = &result->problems[result->problem_count++];
        memset(problem, 0, offsetof(dp_problem_t, excerpt.samples));
        problem->id = grouping.id;
        problem->bond = grouping.bond;
    } else if (!problem) {
        problem = &result->problems[DP_MAX_PROBLEMS - 1];
    }
    bool is_example = is_new || (problem->leader && !leader);
    if (is_example) {
        problem->leader = leader;
        problem->finding = *finding;
        describe(problem, finding->message, grouping.transaction);
    }
    problem->count++;
    if (finding->rule != DP_NO_RULE && finding->since != DP_LONG_AGO)
        problem->rules |= (uint64_t)1 << finding->rule;
    if (finding->side == DP_DEVICE && finding->pin != DP_NO_PIN && grouping.bond != DP_LEADS)
        problem->pins |= DP_PIN(finding->pin);
    return is_example ? problem : NULL;
}

/* `name` ends in its newline. */
static void add_scenario(dp_problem_t *problem, const char *name, size_t length)
{
    char *end = problem->scenarios;
    for (; *end; end = strchr(end, '\n') + 1)
        if (strncmp(end, name, length) == 0)
            return;
    if (end + length < problem->scenarios + sizeof problem->scenarios)
        *(char *)mempcpy(end, name, length) = '\0';
}

static void absorb(dp_problem_t *problem, const dp_problem_t *other)
{
    problem->count += other->count;
    problem->rules |= other->rules;
    problem->pins |= other->pins;
    for (const char *name = other->scenarios, *end; (end = strchr(name, '\n')); name = end + 1)
        add_scenario(problem, name, (size_t)(end + 1 - name));
}

/* Joins two sightings of one problem. One that came in no other's wake shows it best. */
static void join(dp_problem_t *problem, const dp_problem_t *again)
{
    if (problem->leader && !again->leader) {
        dp_problem_t first = *problem;
        *problem = *again;
        absorb(problem, &first);
    } else {
        absorb(problem, again);
    }
}

void dp_settle_problems(dp_result_t *result)
{
    int kept = result->settled_problems;
    for (int i = kept; i < result->problem_count; i++) {
        dp_problem_t *earlier = find(result, 0, kept, result->problems[i].id);
        if (earlier)
            join(earlier, &result->problems[i]);
        else
            memmove(&result->problems[kept++], &result->problems[i], sizeof *earlier);
    }
    result->problem_count = result->settled_problems = kept;
}

bool dp_has_unexplained(const dp_result_t *result)
{
    for (int i = result->settled_problems; i < result->problem_count; i++)
        if (result->problems[i].bond == DP_UNEXPLAINED)
            return true;
    return false;
}

void dp_explain_problems(dp_result_t *result, const char *cause, const char *words,
                         const char *transaction)
{
    uint64_t id = dp_cause_of(cause);
    dp_problem_t *first = result->problems + result->settled_problems,
                 *end = result->problems + result->problem_count;
    for (dp_problem_t *problem = first; problem < end; problem++) {
        if (problem->bond == DP_UNEXPLAINED) {
            problem->id = id;
            problem->bond = DP_LEADS;
            problem->pins = problem->leader = 0;
            describe(problem, words, transaction);
        } else if (problem->leader) {
            problem->leader = id;
        }
    }
    result->leader = id;
    dp_settle_problems(result);
}

void dp_add_problems(dp_result_t *total, const dp_result_t *part, bool counts_again)
{
    dp_settle_problems(total);
    for (const dp_problem_t *problem = part->problems;
         problem < part->problems + part->problem_count; problem++) {
        dp_problem_t *known = find(total, 0, total->problem_count, problem->id);
        if (!known && total->problem_count < DP_MAX_PROBLEMS) {
            total->problems[total->problem_count++] = *problem;
        } else if (!known) {
            absorb(&total->problems[DP_MAX_PROBLEMS - 1], problem);
        } else {
            uint64_t count = known->count > problem->count ? known->count : problem->count;
            join(known, problem);
            known->count = counts_again ? known->count : count;
        }
    }
    total->settled_problems = total->problem_count;
}
