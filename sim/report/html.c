/* The report as one page that needs no other file. */
#include "sim/report/charts.h"
#include "sim/report/report.h"
#include "sim/util/units.h"

static void put_element(FILE *file, const char *tag, const char *text)
{
    fprintf(file, "<%s>", tag);
    dp_put_xml_text(file, text ? text : "");
    fprintf(file, "</%s>", tag);
}

static void put_cell(FILE *file, const json_t *entry, const char *key)
{
    const json_t *value = json_object_get(entry, key);
    DP_AUTO_FREE char *count = dp_format("%lld", json_integer_value(value));
    put_element(file, "td",
                !json_is_integer(value)    ? json_string_value(value)
                : dp_ends_with(key, "_ps") ? dp_time_text(json_integer_value(value)).text
                                           : count);
}

/* `columns` has a key and a heading for each, and ends in NULL. */
static void put_table(FILE *file, const char *title, const json_t *rows, const char *const *columns)
{
    if (!json_array_size(rows))
        return;
    put_element(file, "h2", title);
    fputs("\n<table><tr>", file);
    for (const char *const *column = columns; *column; column += 2)
        put_element(file, "th", column[1]);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        bool bad = dp_json_integer(row, "margin_ps") < 0 || dp_report_verdict(row) == DP_FAIL;
        fputs(bad ? "</tr>\n<tr class='bad'>" : "</tr>\n<tr>", file);
        for (const char *const *column = columns; *column; column += 2)
            put_cell(file, row, *column);
    }
    fputs("</tr></table>\n", file);
}

static void put_coverage(FILE *file, json_t *coverage)
{
    const char *name;
    const json_t *group;
    put_element(file, "h2", "Coverage");
    json_object_foreach(coverage, name, group)
    {
        const json_t *missed = json_object_get(group, "missed");
        size_t reached = json_array_size(json_object_get(group, "reached"));
        fprintf(file, "<p>%zu of %zu ", reached, reached + json_array_size(missed));
        dp_put_xml_text(file, name);
        for (size_t i = 0; i < json_array_size(missed); i++) {
            fputs(i ? ", " : "; never reached: ", file);
            put_element(file, "i", json_string_value(json_array_get(missed, i)));
        }
        fputs("</p>\n", file);
    }
}

static void put_finding(FILE *file, const json_t *finding, const json_t *rules)
{
    const char *scenario = dp_json_string(finding, "scenario");
    DP_AUTO_FREE char *heading = dp_format("%s, %s, at %s%s%s", dp_json_string(finding, "side"),
                                           dp_json_string(finding, "kind"),
                                           dp_time_text(dp_json_integer(finding, "time_ps")).text,
                                           scenario ? " in " : "", scenario ? scenario : "");
    put_element(file, "h3", heading);
    put_element(file, "p", dp_json_string(finding, "message"));
    const json_t *rule = NULL;
    for (size_t i = 0; i < json_array_size(rules); i++)
        if (json_equal(json_object_get(json_array_get(rules, i), "rule"),
                       json_object_get(finding, "rule")))
            rule = json_array_get(rules, i);
    if (json_is_integer(json_object_get(finding, "measured_ps")))
        dp_draw_finding(file, finding, rule);
}

static void put_run(FILE *file, const json_t *run)
{
    static const char *const rules[] = {"rule",      "Rule",       "side",       "Side",   "title",
                                        "Parameter", "min_ps",     "Min",        "max_ps", "Max",
                                        "worst_ps",  "Worst",      "margin_ps",  "Margin", "checks",
                                        "Checks",    "violations", "Violations", NULL};
    static const char *const limits[] = {
        "rule",   "Rule",      "bound",  "Bound", "datasheet_ps", "Datasheet", "design_ps",
        "Design", "margin_ps", "Margin", "note",  "Note",         NULL};
    static const char *const cases[] = {"name",    "Case",      "verdict", "Verdict", "message",
                                        "Message", "reproduce", "Command", NULL};
    const json_t *findings = json_object_get(run, "findings"),
                 *notes = json_object_get(run, "notes");
    DP_AUTO_FREE char *heading =
        dp_format("%s: %s", dp_json_string(run, "chip"), dp_json_string(run, "verdict"));
    put_element(file, "h1", heading);
    for (size_t i = 0; i < json_array_size(notes); i++)
        put_element(file, "p", json_string_value(json_array_get(notes, i)));
    put_table(file, "AC table", json_object_get(run, "rules"), rules);
    put_table(file, "The design's own limits", json_object_get(run, "limits"), limits);
    if (json_object_get(run, "shmoo"))
        dp_draw_shmoo(file, json_object_get(run, "shmoo"));
    put_coverage(file, json_object_get(run, "coverage"));
    put_table(file, "Cases", json_object_get(run, "cases"), cases);
    if (json_array_size(findings))
        fprintf(file, "<h2>Findings: %zu of %lld</h2>\n", json_array_size(findings),
                dp_json_integer(run, "findings_total"));
    for (size_t i = 0; i < json_array_size(findings); i++)
        put_finding(file, json_array_get(findings, i), json_object_get(run, "rules"));
}

void dp_report_print_html(FILE *file, const json_t *report)
{
    fputs(
        "<!DOCTYPE html>\n<html lang='en'><meta charset='utf-8'><title>dropin report</title>\n"
        "<style>body{font:14px "
        "sans-serif;margin:2em}table{border-collapse:collapse;margin-bottom:1em}"
        "td,th{padding:3px 10px;border-bottom:1px solid #ccc;text-align:left}.bad{background:#fdd}"
        "h3{font-size:1em}p{margin:.3em 0}</style>\n",
        file);
    const json_t *run;
    for (size_t i = 0; (run = dp_report_run(report, i)); i++)
        put_run(file, run);
    fputs("</html>\n", file);
}
