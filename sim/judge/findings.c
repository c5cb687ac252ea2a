/* Puts what is wrong into words, and says which findings have one cause. */
#include "sim/judge/internal.h"
#include "sim/util/units.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define ADD(finding, ...)                                     \
    snprintf((finding)->message + strlen((finding)->message), \
             sizeof(finding)->message - strlen((finding)->message), __VA_ARGS__)

static dp_finding_t finding_at(dp_ps_t time, dp_kind_t kind, dp_side_t side, int rule, int pin)
{
    return (dp_finding_t){
        .kind = kind, .side = side, .rule = rule, .pin = pin, .time = time, .since = DP_LONG_AGO};
}

/* The select outputs make one number, and a bus is one output. */
static int first_of_group(const dp_chip_t *chip, int pin)
{
    if (pin == DP_NO_PIN)
        return pin;
    while (pin > 0 && chip->pins[pin].due_before && chip->pins[pin - 1].due_before)
        pin--;
    return dp_first_pin(dp_bus_pins(chip, pin));
}

static uint64_t usual_id(const dp_judge_t *judge, const dp_finding_t *finding)
{
    dp_finding_t key = *finding;
    key.pin = first_of_group(judge->chip, finding->pin);
    return dp_problem_id(&key);
}

/* Turns a wrong output into a warning where it may not be the design's fault. */
static bool excuse(dp_judge_t *judge, dp_finding_t *finding)
{
    if (finding->side != DP_DEVICE || finding->kind == DP_TIMING || finding->kind == DP_WARNING)
        return false;
    if (judge->doubted != DP_LONG_AGO) {
        ADD(finding, "; inconclusive, as the host may have broken a rule at %s",
            dp_time_text(judge->doubted).text);
        finding->cause = 0;
        judge->result->doubts++;
    } else if (judge->undocumented) {
        ADD(finding, "; inconclusive, as the datasheet does not cover %s, at %s",
            judge->undocumented, dp_time_text(judge->undocumented_at).text);
        finding->cause = dp_cause_of(judge->undocumented);
        judge->result->doubts++;
    } else if (judge->only_warns) {
        ADD(finding, "; %s", judge->only_warns);
        finding->cause = dp_cause_of(judge->only_warns);
    } else {
        return false;
    }
    finding->kind = DP_WARNING;
    return true;
}

static void report_as(dp_judge_t *judge, dp_finding_t *finding, uint64_t id, dp_bond_t bond)
{
    if (judge->only_warns && finding->side == DP_HOST && finding->kind == DP_WARNING)
        return;
    dp_grouping_t grouping = {id, bond, judge->transaction};
    if (excuse(judge, finding))
        grouping = (dp_grouping_t){usual_id(judge, finding), DP_STANDS_ALONE, judge->transaction};
    finding->case_number = judge->case_number;
    dp_problem_t *example_of = dp_result_record_as(judge->result, finding, grouping);
    dp_keep_history(judge);
    if (example_of)
        dp_history_excerpt(&judge->history, example_of);
    if (judge->observer.on_finding)
        judge->observer.on_finding(judge->observer.context, finding);
}

/* An output is at `levels`, against `demand`. X is a cause of its own, whatever was due. */
static void report_output(dp_judge_t *judge, dp_finding_t *finding, const track_t *track,
                          const demand_t *demand, dp_levels_t levels)
{
    dp_bond_t bond = finding->kind == DP_FUNCTION     ? DP_UNEXPLAINED
                     : finding->kind == DP_CONTENTION ? DP_MAY_FOLLOW
                     : finding->kind == DP_WARNING    ? DP_NEVER_LEADS
                                                      : DP_STANDS_ALONE;
    finding->cause = finding->kind == DP_GLITCH ? 0 : dp_cause_of(demand->why);
    if (levels.value & levels.unknown & track->pins & ~demand->either) {
        finding->cause = dp_cause_of("X");
        bond = bond == DP_MAY_FOLLOW || bond == DP_UNEXPLAINED ? DP_LEADS : DP_STANDS_ALONE;
    }
    report_as(judge, finding, usual_id(judge, finding), bond);
}

void dp_fault(dp_judge_t *judge, dp_kind_t kind, dp_side_t side, int rule, int pin,
              const char *format, ...)
{
    if (!dp_knows(judge, rule, pin) ||
        (side == DP_HOST && pin != DP_NO_PIN && judge->judging.unrecorded & DP_PIN(pin)))
        return;
    dp_finding_t finding = finding_at(judge->at.now, kind, side, rule, pin);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding.message, sizeof finding.message, format, arguments);
    va_end(arguments);
    finding.cause = dp_cause_of(format);
    if (kind == DP_TIMING && rule != DP_NO_RULE) {
        judge->result->rules[rule].checks++;
        judge->result->rules[rule].violations++;
    }
    report_as(judge, &finding, usual_id(judge, &finding),
              kind == DP_FUNCTION && side == DP_DEVICE ? DP_UNEXPLAINED : DP_STANDS_ALONE);
}

void dp_problem(dp_judge_t *judge, const char *cause, int pin, const char *format, ...)
{
    dp_finding_t finding = finding_at(judge->at.now, DP_FUNCTION, DP_DEVICE, DP_NO_RULE, pin);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding.message, sizeof finding.message, format, arguments);
    va_end(arguments);
    finding.cause = dp_cause_of(cause);
    report_as(judge, &finding, finding.cause, DP_LEADS);
}

/* The select outputs make one number, so those that go wrong together get one finding. */
static bool repeats_select_fault(dp_judge_t *judge, int pin, dp_ps_t cause)
{
    if (pin == DP_NO_PIN || !judge->chip->pins[pin].due_before)
        return false;
    if (judge->last_select_fault.cause == cause && judge->last_select_fault.pin != pin)
        return true;
    judge->last_select_fault.cause = cause;
    judge->last_select_fault.pin = pin;
    return false;
}

static const char *pin_name(const dp_judge_t *judge, int pin)
{
    if (pin == DP_NO_PIN)
        return "a pin";
    const track_t *track = judge->track_of[pin];
    const dp_pin_t *entry = &judge->chip->pins[pin];
    return track && track->is_data && entry->bus ? entry->bus : entry->name;
}

static void add_phrase(dp_finding_t *finding, const char *phrase, const char *pin, dp_ps_t value)
{
    static const char pin_mark[] = "{pin}", time_mark[] = "{time}";
    while (*phrase) {
        if (strncmp(phrase, pin_mark, strlen(pin_mark)) == 0) {
            ADD(finding, "%s", pin);
            phrase += strlen(pin_mark);
        } else if (strncmp(phrase, time_mark, strlen(time_mark)) == 0) {
            ADD(finding, "%s", dp_time_text(value).text);
            phrase += strlen(time_mark);
        } else {
            int length = 1 + (int)strcspn(phrase + 1, "{");
            ADD(finding, "%.*s", length, phrase);
            phrase += length;
        }
    }
}

/* A rule is one cause on whichever pin. But a chip's one data output has a rule for each strobe,
 * and is slow to drive, or to let go, whichever it follows. */
static uint64_t violation_id(const dp_judge_t *judge, const dp_finding_t *finding, bool too_short)
{
    const track_t *track = judge->measured_demand ? judge->track_of[finding->pin] : NULL;
    dp_finding_t key = *finding;
    key.cause = too_short;
    key.pin = DP_NO_PIN;
    if (track && track->pins == dp_pins_flagged(judge->chip, DP_DATA)) {
        key.cause |= (uint64_t)(1 + direction_of(track, judge->measured_demand)) << 8;
        key.rule = DP_NO_RULE;
    }
    return dp_problem_id(&key);
}

void dp_report_violation(dp_judge_t *judge, const dp_measurement_t *measurement, bool too_short)
{
    int rule = measurement->rule, pin = measurement->pin;
    dp_ps_t from = measurement->from, to = measurement->to;
    const dp_rule_t *entry = &judge->chip->rules[rule];
    int last_rule = judge->last_violation.rule;
    bool same_interval = judge->last_violation.from == from && judge->last_violation.to == to &&
                         last_rule != DP_NO_RULE && last_rule != rule &&
                         judge->chip->rules[last_rule].side == entry->side &&
                         judge->chip->rules[last_rule].assumed == entry->assumed;
    if (same_interval || repeats_select_fault(judge, pin, from))
        return;
    judge->last_violation.from = from;
    judge->last_violation.to = to;
    judge->last_violation.rule = rule;

    dp_limit_t limit = measurement->limit;
    const char *phrase = measurement->phrase ? measurement->phrase : entry->phrase;
    dp_finding_t finding =
        finding_at(to, entry->assumed ? DP_WARNING : DP_TIMING, entry->side, rule, pin);
    finding.since = from;
    add_phrase(&finding, phrase ? phrase : "{pin} took {time}", pin_name(judge, pin), to - from);
    ADD(&finding, "; %s is %s%s at %s", entry->name, entry->assumed ? "assumed to be " : "",
        dp_time_text(too_short ? limit.min : limit.max).text, too_short ? "least" : "most");
    /* An edge that comes only after another strobe may be the answer of a design gone astray. */
    bool is_overtaken =
        judge->measured_demand && judge->strobe_moved > judge->measured_demand->latest;
    report_as(judge, &finding, violation_id(judge, &finding, too_short),
              is_overtaken ? DP_NEVER_LEADS : DP_STANDS_ALONE);
}

static void add_levels(dp_finding_t *finding, const track_t *track, dp_levels_t levels,
                       dp_pinset_t either)
{
    static const char *const words[] = {"low", "high", "floating", "undefined (X)"};
    dp_pinset_t pins = track->pins;
    if ((either & pins) == pins) {
        ADD(finding, "driven");
    } else if (!(pins & (pins - 1)) || (dp_floating(levels) & pins) == pins) {
        ADD(finding, "%s", words[dp_level(levels, dp_first_pin(pins))]);
    } else if (!((levels.unknown | either) & pins)) {
        ADD(finding, "%s", dp_bus_text(levels.value, pins, 2).text);
    } else {
        for (int pin = DP_MAX_PINS - 1; pin >= 0; pin--)
            if (pins & DP_PIN(pin))
                ADD(finding, "%c", either & DP_PIN(pin) ? '-' : "01ZX"[dp_level(levels, pin)]);
        ADD(finding, either & pins                          ? "b (- is either)"
                     : levels.value & levels.unknown & pins ? "b (X is undefined)"
                                                            : "b");
    }
}

static void add_why(dp_finding_t *finding, const demand_t *demand)
{
    if (!demand->why)
        return;
    ADD(finding, " because ");
    ADD(finding, demand->why, demand->why_values[0], demand->why_values[1]);
}

static void add_demand(dp_finding_t *finding, const track_t *track, const demand_t *demand)
{
    ADD(finding, "; it must be ");
    add_levels(finding, track, demand->levels, demand->either);
    add_why(finding, demand);
}

void dp_report_late(dp_judge_t *judge, const track_t *track, const demand_t *demand, dp_ps_t edge)
{
    dp_kind_t kind = dp_floating(demand->levels) ? DP_CONTENTION : DP_FUNCTION;
    dp_finding_t finding = finding_at(edge, kind, DP_DEVICE, DP_NO_RULE, track->pin);
    if (demand->late.cause.rule == DP_NO_RULE) {
        ADD(&finding, "%s changed %s too late", pin_name(judge, track->pin),
            dp_time_text(edge - demand->latest).text);
        add_demand(&finding, track, demand);
        report_output(judge, &finding, track, demand, track->actual);
        return;
    }
    /* A design that acts on the wrong strobe does so on all its outputs. */
    finding.time = demand->latest;
    ADD(&finding, "%s did not change until a later strobe", pin_name(judge, track->pin));
    add_demand(&finding, track, demand);
    report_as(judge, &finding, dp_cause_of("a later strobe") + kind,
              kind == DP_FUNCTION ? DP_UNEXPLAINED : DP_MAY_FOLLOW);
}

void dp_report_never_came(dp_judge_t *judge, const track_t *track, const demand_t *demand,
                          dp_kind_t kind)
{
    int rule = demand->late.cause.rule;
    dp_ps_t overdue = judge->at.now - demand->latest;
    if (overdue < judge->judging.resolution) {
        if (rule != DP_NO_RULE)
            dp_close_call(judge, rule, overdue);
        return;
    }
    if (repeats_select_fault(judge, track->pin, demand->posted))
        return;
    dp_finding_t finding = finding_at(demand->latest, kind, DP_DEVICE,
                                      kind == DP_WARNING ? rule : DP_NO_RULE, track->pin);
    ADD(&finding, "%s %s ", pin_name(judge, track->pin), track->is_data ? "was" : "stayed");
    add_levels(&finding, track, track->actual, 0);
    add_demand(&finding, track, demand);
    report_output(judge, &finding, track, demand, track->actual);
}

void dp_begin_stray(dp_judge_t *judge, track_t *track)
{
    track->strayed = judge->at.now;
    track->stray_levels = track->actual;
    track->strayed_from = track->last;
    enter_phase(judge, track, STRAYING);
}

bool dp_stray_is_settled(const dp_judge_t *judge, const track_t *track)
{
    return judge->strobe_moved > track->strayed &&
           judge->at.now - track->strayed >= judge->chip->shortest_phase;
}

void dp_report_stray(dp_judge_t *judge, const track_t *track, dp_kind_t kind)
{
    const demand_t *demand = &track->strayed_from;
    if (repeats_select_fault(judge, track->pin, track->strayed))
        return;
    dp_finding_t finding = finding_at(track->strayed, kind, DP_DEVICE, DP_NO_RULE, track->pin);
    ADD(&finding, "%s %s ", pin_name(judge, track->pin),
        kind == DP_CONTENTION ? "was driven" : "went");
    add_levels(&finding, track, track->stray_levels, 0);
    if (kind == DP_GLITCH) {
        finding.since = track->strayed;
        finding.time = judge->at.now;
        ADD(&finding, " for %s with no cause", dp_time_text(finding.time - finding.since).text);
    }
    add_demand(&finding, track, demand);
    report_output(judge, &finding, track, demand, track->stray_levels);
}

void dp_report_too_soon(dp_judge_t *judge, const track_t *track, const demand_t *demand)
{
    if (repeats_select_fault(judge, track->pin, track->strayed))
        return;
    dp_finding_t finding =
        finding_at(track->strayed, DP_FUNCTION, DP_DEVICE, DP_NO_RULE, track->pin);
    ADD(&finding, "%s went ", pin_name(judge, track->pin));
    add_levels(&finding, track, track->stray_levels, 0);
    ADD(&finding, " too soon, %s before the edge at which it must",
        dp_time_text(demand->posted - track->strayed).text);
    add_why(&finding, demand);
    report_output(judge, &finding, track, demand, track->stray_levels);
}
