/* A report is its JSON document (docs/reports.md); the text and JUnit forms are drawn from that.
 * Commands add keys of their own with jansson. */
#ifndef DROPIN_SIM_REPORT_REPORT_H
#define DROPIN_SIM_REPORT_REPORT_H

#include "sim/judge/judge.h"
#include "sim/util/options.h"

#include <jansson.h>

#define DP_REPORT_FORMAT 1

/* --out, --json, --baseline */
extern const dp_option_group_t dp_report_options;
const char *dp_report_folder(const dp_options_t *options);

json_t *dp_report_new(const dp_judging_t *judging, const dp_result_t *result, bool strict);
/* {"format", "verdict", "runs"}. Takes over the array. */
json_t *dp_report_of_runs(json_t *runs);

/* One entry of "cases", and one JUnit test case. */
typedef struct {
    const char *name;
    dp_verdict_t verdict;
    bool skipped;
    uint64_t cycles;
    /* Any of these may be NULL. `dump` and `view` are relative to the report's folder. */
    const char *message, *reproduce, *dump, *view;
} dp_case_t;

void dp_report_add_case(json_t *report, const dp_case_t *entry);
/* The summary of the first problem that is a failure, or else of the first warning, or NULL. */
const char *dp_first_message(const dp_result_t *result);
/* A line of "notes", which the text form prints under the table. */
void dp_report_add_note(json_t *report, const char *format, ...) DP_PRINTF(2);
/* An entry of "not_examined". Of those with the same `what`, the first is kept. */
void dp_report_not_examined(json_t *report, const char *what, const char *why_format, ...)
    DP_PRINTF(3);

dp_verdict_t dp_report_verdict(const json_t *report);
void dp_report_set_verdict(json_t *report, dp_verdict_t verdict);

/* The text of a string member, or NULL. */
static inline const char *dp_json_string(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static inline json_int_t dp_json_integer(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

/* The chips' reports in a report: its "runs", or itself alone. NULL past the last. */
const json_t *dp_report_run(const json_t *report, size_t index);

void dp_print_json(FILE *file, const json_t *document);
/* Each takes one chip's report, or one with "runs". */
void dp_report_print_text(FILE *file, const json_t *report, const char *folder);
void dp_print_not_examined(FILE *file, const json_t *run);
void dp_report_print_html(FILE *file, const json_t *report);
void dp_report_print_junit(FILE *file, const json_t *report);

/* Reads a report.json, given its path or its folder. */
json_t *dp_report_read(const char *path, dp_error_t *error);

/* Writes the report's files into --out, and prints it as text or, with --json, as JSON. Returns
 * the exit code. Takes over the report; NULL, after an error, removes an earlier run's files. */
int dp_report_publish(json_t *report, const dp_options_t *options, dp_error_t *error);

#endif
