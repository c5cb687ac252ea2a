#include "sim/report/unexamined.h"

#include "sim/util/units.h"

#include "sim/report/words.h"

#include <stdlib.h>
#include <string.h>

#define STATE_DELAYS "Route it with 'dropin fit', or state its delays with --delay MIN:MAX"

static void list_instant_edges(json_t *report, const dp_chip_t *chip, int rule,
                               const dp_tally_t *tally)
{
    dp_pinset_t pins = tally->instant_pins[0] | tally->instant_pins[1];
    bool is_data = pins & dp_pins_flagged(chip, DP_DATA);
    const char *edges = is_data || !tally->instant_pins[0] == !tally->instant_pins[1] ? "edges"
                        : tally->instant_pins[0]                                      ? "falls"
                                                                                      : "rises";
    DP_AUTO_FREE char *names = dp_pin_words(chip, pins);
    DP_AUTO_FREE char *what =
        dp_format("%s at %llu %s%s%s", chip->rules[rule].name,
                  (unsigned long long)tally->instantaneous, edges, pins ? " of " : "", names);
    dp_report_not_examined(report, what,
                           "they had zero delay, which no real part has, so the table covers only "
                           "the other edges. " STATE_DELAYS);
}

static void list_rule(json_t *report, const dp_judging_t *judging, int rule,
                      const dp_tally_t *tally)
{
    const dp_rule_t *entry = &judging->chip->rules[rule];
    dp_limit_t limit = judging->limits[rule];
    bool is_range = limit.min != DP_NO_MIN && limit.max != DP_NO_MAX;
    if (entry->listed_only)
        return;
    if (tally->instantaneous && tally->checks) {
        list_instant_edges(report, judging->chip, rule, tally);
    } else if (tally->instantaneous) {
        dp_report_not_examined(
            report, entry->name,
            "not measured, as the design's outputs change with zero delay. " STATE_DELAYS);
    } else if (!tally->checks) {
        dp_report_not_examined(report, entry->name,
                               "not measured, as no such interval was seen in this run");
    } else if (is_range && (tally->least == DP_NEVER) != (tally->most == DP_LONG_AGO)) {
        DP_AUTO_FREE char *what = dp_format(
            "the %s of %s", tally->least == DP_NEVER ? "minimum" : "maximum", entry->name);
        dp_report_not_examined(report, what, "only the other end of its range could be measured");
    }
}

static void list_pins(json_t *report, const dp_chip_t *chip, dp_pinset_t pins, const char *why)
{
    for (; pins; pins &= ~dp_bus_pins(chip, dp_first_pin(pins)))
        dp_report_not_examined(report, dp_pin_name(chip, dp_first_pin(pins)), "%s", why);
}

void dp_list_unobserved(json_t *report, const dp_judging_t *judging)
{
    list_pins(report, judging->chip, judging->setup.unobserved,
              judging->simulated ? "not connected, and so not judged"
                                 : "not recorded, and so not judged");
}

void dp_list_omissions(json_t *report, const dp_judging_t *judging)
{
    const dp_chip_t *chip = judging->chip;
    for (int i = 0; i < chip->omission_count; i++)
        if (judging->setup.without & DP_OMISSION(i))
            dp_report_not_examined(report, chip->omissions[i].name, "--without leaves out %s",
                                   chip->omissions[i].title);
}

void dp_list_unjudged(json_t *report, const dp_judging_t *judging, const dp_result_t *result)
{
    const dp_chip_t *chip = judging->chip;
    dp_list_omissions(report, judging);
    for (int i = 0; i < result->unexamined_count; i++)
        dp_report_not_examined(report, result->unexamined[i].what, "%s", result->unexamined[i].why);
    if (judging->latency)
        dp_report_not_examined(report, "every AC rule",
                               "--function-only made each interval of the bus %s longer, and gave "
                               "each output the same extra time",
                               dp_time_text(judging->latency).text);
    for (int rule = 0; rule < chip->rule_count && !judging->latency; rule++)
        list_rule(report, judging, rule, &result->rules[rule]);

    dp_pinset_t unobserved = judging->setup.unobserved;
    dp_list_unobserved(report, judging);
    dp_pinset_t pulled_up = dp_pins_flagged(chip, DP_OPEN_DRAIN) & ~result->floated;
    DP_AUTO_FREE char *names =
        dp_pin_words(chip, (pulled_up | judging->setup.shared) & ~unobserved);
    DP_AUTO_FREE char *what = dp_format("contention on %s", names);
    if (*names)
        dp_report_not_examined(report, what, "a recording of a wire does not show who drives it");
}

void dp_list_missing_pads(json_t *report, const dp_judging_t *judging, const dp_result_t *result)
{
    const dp_chip_t *chip = judging->chip;
    bool is_timed = false;
    for (int rule = 0; rule < chip->rule_count; rule++)
        is_timed |= chip->rules[rule].side == DP_DEVICE && result->rules[rule].checks;
    dp_pinset_t bare = dp_output_pins(chip) & ~judging->timed & ~judging->setup.unobserved;
    DP_AUTO_FREE char *names = dp_pin_words(chip, bare);
    DP_AUTO_FREE char *what = dp_format("the pad delay of %s", names);
    bool has_own_delays = json_object_get(report, "paths") != NULL;
    if (is_timed && bare && !judging->latency && !has_own_delays)
        dp_report_not_examined(report, what,
                               "the table counts only the clocks and delays in the source, and a "
                               "real part is slower. " STATE_DELAYS);
}

static void list_tied_pins(json_t *run, json_t *pins)
{
    const char *pin;
    const json_t *port;
    json_object_foreach(pins, pin, port)
    {
        const char *level = json_string_value(port);
        if (level && (strcmp(level, "0") == 0 || strcmp(level, "1") == 0))
            dp_report_not_examined(run, pin, "not connected, and taken to stay at %s", level);
    }
}

void dp_complete_unexamined(json_t *run)
{
    json_t *design = json_object_get(run, "design");
    list_tied_pins(run, json_object_get(design ? design : run, "pins"));
    const json_t *omitted = json_object_get(design, "not_examined");
    for (size_t i = 0; i < json_array_size(omitted); i++)
        dp_report_not_examined(run, dp_json_string(json_array_get(omitted, i), "what"), "%s",
                               dp_json_string(json_array_get(omitted, i), "why"));
    json_object_del(design, "not_examined");

    const json_t *cases = json_object_get(run, "cases");
    for (size_t i = 0; i < json_array_size(cases) && !json_object_get(run, "shard"); i++) {
        const json_t *entry = json_array_get(cases, i);
        const char *verdict = dp_json_string(entry, "verdict"),
                   *message = dp_json_string(entry, "message");
        if (verdict && strcmp(verdict, "skipped") == 0)
            dp_report_not_examined(run, dp_json_string(entry, "name"), "skipped, as %s",
                                   message ? message : "it does not apply");
    }
}
