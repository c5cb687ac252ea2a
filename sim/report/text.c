/* The report for a terminal: the AC table, what was not examined, and the problems. */
#include "sim/report/charts.h"
#include "sim/report/routing.h"
#include "sim/report/words.h"
#include "sim/util/table.h"
#include "sim/util/units.h"

enum { SHOWN_EVENTS = 20, SHOWN_GOALS = 6, SHOWN_SCENARIOS = 4 };

static void print_pairs(FILE *file, const char *title, json_t *pins)
{
    if (!json_object_size(pins))
        return;
    const char *pin;
    const json_t *port;
    int column = fprintf(file, "  %s:", title);
    json_object_foreach(pins, pin, port)
    {
        if (column > 80)
            column = fprintf(file, "\n       ");
        column +=
            fprintf(file, " %s=%s", pin, json_is_string(port) ? json_string_value(port) : "-");
    }
    fputc('\n', file);
}

static void print_heading(FILE *file, const json_t *run)
{
    const json_t *design = json_object_get(run, "design");
    DP_AUTO_FREE char *subject = dp_subject_words(run);
    fprintf(file, "%s\n", subject);
    const json_t *simulator = json_object_get(run, "simulator");
    if (simulator)
        fprintf(file, "  Simulator: %s %s: %s\n", dp_text_of(simulator, "name"),
                dp_text_of(simulator, "version"), dp_text_of(simulator, "reason"));
    if (!json_is_true(json_object_get(design, "reference")))
        print_pairs(file, "Pins", json_object_get(design ? design : run, "pins"));
    print_pairs(file, "Driven", json_object_get(design, "drives"));
    print_pairs(file, "Enabled", json_object_get(design, "enables"));
    fputc('\n', file);
}

static void print_close_calls(FILE *file, const json_t *rules)
{
    for (size_t i = 0; i < json_array_size(rules); i++) {
        const json_t *rule = json_array_get(rules, i);
        dp_ps_t distance = dp_json_integer(rule, "closest_call_ps");
        if (!dp_json_integer(rule, "inconclusive"))
            continue;
        fprintf(file, "  %s is too close to call: ", dp_text_of(rule, "rule"));
        if (!json_is_integer(json_object_get(rule, "closest_call_ps"))) {
            fputs("two signals change within one sample. The rule is met\n"
                  "    in one order and broken in the other; a higher sample rate may separate "
                  "them.\n",
                  file);
            continue;
        }
        if (distance == 0) {
            fputs("the measurement equals the limit. Only a sample period\n"
                  "    shorter than the true margin can settle it.\n",
                  file);
            continue;
        }
        int64_t megahertz = DP_US(1) / distance + 1;
        fprintf(file, "a sample rate of %s (a period under %s) would settle it.\n",
                dp_rate_text(megahertz * 1000000000).text, dp_time_text(distance).text);
    }
}

static bool same_member(const json_t *a, const json_t *b, const char *key)
{
    return json_equal(json_object_get(a, key), json_object_get(b, key));
}

/* Neighbours with the same figures share a line, and those with the same source share that. */
static void print_delays(FILE *file, const json_t *delays)
{
    bool line_begun = false;
    for (size_t i = 0; i < json_array_size(delays); i++) {
        const json_t *delay = json_array_get(delays, i), *next = json_array_get(delays, i + 1);
        fprintf(file, "%s%s", line_begun ? ", " : "  Delay added to ", dp_text_of(delay, "pin"));
        line_begun = same_member(delay, next, "min_ps") && same_member(delay, next, "max_ps") &&
                     same_member(delay, next, "source");
        if (line_begun)
            continue;
        dp_limit_t range = {dp_json_integer(delay, "min_ps"), dp_json_integer(delay, "max_ps")};
        fprintf(file, ": %s\n", dp_limit_text(range).text);
        if (!same_member(delay, next, "source"))
            fprintf(file, "    Source: %s\n", dp_text_of(delay, "source"));
    }
}

static void print_notes(FILE *file, const json_t *notes)
{
    for (size_t i = 0; i < json_array_size(notes); i++)
        fprintf(file, "  %s\n", json_string_value(json_array_get(notes, i)));
}

static void print_coverage(FILE *file, json_t *coverage)
{
    const char *name, *separator = "  Coverage: ";
    const json_t *group;
    json_t *missed = json_array();
    json_object_foreach(coverage, name, group)
    {
        size_t reached = json_array_size(json_object_get(group, "reached"));
        size_t goals = reached + json_array_size(json_object_get(group, "missed"));
        json_array_extend(missed, json_object_get(group, "missed"));
        if (goals) {
            fprintf(file, "%s%zu/%zu %s", separator, reached, goals, name);
            separator = ", ";
        }
    }
    DP_AUTO_FREE char *names = dp_list_words(missed, SHOWN_GOALS);
    if (*names)
        fprintf(file, "\n    Missed: %s", names);
    fputc('\n', file);
    json_decref(missed);
}

static void print_events(FILE *file, const json_t *run)
{
    const json_t *events = json_object_get(run, "events");
    json_int_t total = dp_json_integer(run, "events_total");
    if (total == 0)
        return;
    fprintf(file, "\nEvents%s:\n", total > SHOWN_EVENTS ? " (report.json has more)" : "");
    dp_strings_t cells = {0};
    for (size_t i = 0; i < json_array_size(events) && i < SHOWN_EVENTS; i++) {
        dp_strings_add(&cells, "%s",
                       dp_time_text(dp_json_integer(json_array_get(events, i), "time_ps")).text);
        dp_strings_add(&cells, "%s", dp_text_of(json_array_get(events, i), "text"));
    }
    dp_print_table(file, &cells, "rl");
}

static void print_problem(FILE *file, const json_t *problem)
{
    const json_t *effects = json_object_get(problem, "effects");
    DP_AUTO_FREE char *sightings = dp_sighting_words(problem, SHOWN_SCENARIOS);
    fprintf(file, "%s\n", dp_text_of(problem, "summary"));
    if (*sightings)
        fprintf(file, "     %s\n", sightings);
    if (json_array_size(effects)) {
        fprintf(file, "     Probably a consequence: %s",
                dp_text_of(json_array_get(effects, 0), "summary"));
        if (json_array_size(effects) > 1)
            fprintf(file, " (and %zu more)", json_array_size(effects) - 1);
        fputc('\n', file);
    }
    if (dp_json_string(problem, "reproduce"))
        fprintf(file, "     Reproduce: %s\n", dp_text_of(problem, "reproduce"));
}

static void print_problems(FILE *file, const json_t *problems)
{
    fputs(json_array_size(problems) ? "\nFindings:\n" : "", file);
    for (size_t i = 0; i < json_array_size(problems); i++) {
        fprintf(file, "%3zu. ", i + 1);
        print_problem(file, json_array_get(problems, i));
    }
}

static void print_waveform_command(FILE *file, const json_t *run, const char *folder)
{
    const json_t *cases = json_object_get(run, "cases");
    bool has_view = false;
    for (size_t i = 0; i < json_array_size(cases); i++)
        has_view |= dp_report_verdict(json_array_get(cases, i)) == DP_FAIL &&
                    dp_json_string(json_array_get(cases, i), "view");
    if (!has_view)
        return;
    DP_AUTO_FREE char *path = dp_format("%s%s%s", folder, *dp_text_of(run, "folder") ? "/" : "",
                                        dp_text_of(run, "folder"));
    fputs("\nWaveform:  dropin wave ", file);
    dp_put_shell_word(file, path);
    fputc('\n', file);
}

void dp_print_not_examined(FILE *file, const json_t *run)
{
    dp_strings_t cells = dp_unexamined_cells(json_object_get(run, "not_examined"));
    fputs(cells.count ? "\nNot examined:\n" : "", file);
    for (int i = 0; i < cells.count; i += 2)
        fprintf(file, "  %s: %s\n", cells.items[i], cells.items[i + 1]);
    dp_strings_free(&cells);
}

static void print_run(FILE *file, const json_t *run, const char *folder)
{
    const json_t *rules = json_object_get(run, "rules");
    print_heading(file, run);
    if (!json_is_true(json_object_get(run, "function_only"))) {
        dp_strings_t cells = dp_rule_cells(rules);
        dp_print_table(file, &cells, DP_RULE_COLUMNS);
        fputc('\n', file);
    }
    print_close_calls(file, rules);
    dp_print_routing(file, run);
    print_delays(file, json_object_get(run, "delays"));
    print_notes(file, json_object_get(json_object_get(run, "design"), "notes"));
    print_notes(file, json_object_get(run, "notes"));
    print_coverage(file, json_object_get(run, "coverage"));
    if (json_object_get(run, "trace"))
        print_events(file, run);
    dp_print_not_examined(file, run);
    print_problems(file, json_object_get(run, "problems"));
    if (json_object_get(run, "limits")) {
        fputs("\nThe design's own AC table:\n", file);
        dp_strings_t cells = dp_limit_cells(json_object_get(run, "limits"));
        dp_print_table(file, &cells, DP_LIMIT_COLUMNS);
    }
    if (json_object_get(run, "shmoo"))
        dp_print_shmoo(file, json_object_get(run, "shmoo"));
    print_waveform_command(file, run, folder);
    DP_AUTO_FREE char *counts = dp_count_words(run);
    fprintf(file, "\n%s: %s, %s\n", dp_verdict_word(run), dp_text_of(run, "chip"), counts);
}

void dp_report_print_text(FILE *file, const json_t *report, const char *folder)
{
    size_t count = 0, passed = 0;
    for (const json_t *run; (run = dp_report_run(report, count)); count++) {
        fputs(count ? "\n" : "", file);
        print_run(file, run, folder);
        passed += dp_report_verdict(run) == DP_PASS;
    }
    if (json_object_get(report, "runs"))
        fprintf(file, "\n%s: %zu of %zu chips pass\n", dp_verdict_word(report), passed, count);
}
