/* Writes GTKWave's save file for a dump. */
#include "sim/util/files.h"
#include "sim/util/text.h"
#include "sim/wave/dump.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_SPAN DP_NS(600)

/* GTKWave draws a frame 200 pixels wide, and its zoom is minus the log2 of the time in one. */
enum { NAMED_MARKERS = 26, FRAMES_IN_VIEW = 5 };

static void put_pins(FILE *file, const dp_chip_t *chip, dp_pinset_t pins, const char *scope,
                     const char *suffix)
{
    while (pins) {
        const dp_pin_t *pin = &chip->pins[dp_first_pin(pins)];
        dp_pinset_t bus = dp_bus_pins(chip, dp_first_pin(pins));
        fprintf(file, "@22\n%s.%s%s", scope, pin->bus ? pin->bus : pin->name, suffix);
        if (pin->bus)
            fprintf(file, "[%d:0]", dp_count_pins(bus) - 1);
        fputc('\n', file);
        pins &= ~bus;
    }
}

static void put_markers(FILE *file, const dp_chip_t *chip, const dp_result_t *result)
{
    const dp_finding_t *first = dp_first_failure(result);
    if (!first && result->finding_count)
        first = &result->findings[0];
    dp_ps_t origin = dp_earlier(result->start, 0), span = 10 * LEAST_SPAN, focus = origin;
    if (first) {
        focus = first->time;
        span = dp_later(LEAST_SPAN,
                        first->since == DP_LONG_AGO ? 0 : 3 * (first->time - first->since));
    }
    fprintf(file,
            "[timestart] %lld\n[size] 1280 680\n[sst_expanded] 0\n[sst_width] 10\n[signals_width] "
            "230\n",
            (long long)dp_later(focus - origin - span / 2, 0));
    fprintf(file, "*%f %lld", -log2((double)span / FRAMES_IN_VIEW),
            first ? (long long)(focus - origin) : -1);
    for (int i = 0; i < NAMED_MARKERS; i++)
        fprintf(file, " %lld",
                i < result->finding_count ? (long long)(result->findings[i].time - origin) : -1);
    fputc('\n', file);
    for (int i = 0; i < NAMED_MARKERS && i < result->finding_count; i++) {
        const dp_finding_t *finding = &result->findings[i];
        fprintf(file, "[markername] %c%s %s\n", 'A' + i,
                finding->rule == DP_NO_RULE ? dp_kind_name(finding->kind)
                                            : chip->rules[finding->rule].name,
                finding->pin == DP_NO_PIN ? "" : chip->pins[finding->pin].name);
    }
}

/* A family's view names the pins of all its parts. */
static bool names_absent_pin(const char *line, const dp_chip_t *chip)
{
    static const char scope[] = "dropin.";
    return strncmp(line, scope, strlen(scope)) == 0 && !strpbrk(line + strlen(scope), ".[") &&
           dp_find_pin(chip, line + strlen(scope)) == DP_NO_PIN;
}

/* The chip's view in waves/, or else its family's, with its translate filters found from any
 * folder. */
static bool put_chip_view(FILE *file, const dp_chip_t *chip)
{
    DP_AUTO_FREE char *folder = dp_installed_path("share/dropin/waves");
    DP_AUTO_FREE char *text = NULL;
    const char *const names[] = {chip->name, chip->family};
    for (int i = 0; !text && chip->state_count > 1 && i < DP_COUNT(names); i++) {
        DP_AUTO_FREE char *path = dp_format("%s/%s.gtkw", folder, names[i]);
        dp_error_t no_view;
        text = dp_read_text(path, &no_view);
    }
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) && *line;) {
        const char *filter = *line == '^' ? strchr(line, ' ') : NULL;
        if (filter)
            fprintf(file, "%.*s %s/%s\n", (int)(filter - line), line, folder, filter + 1);
        else if (!names_absent_pin(line, chip))
            fprintf(file, "%s\n", line);
    }
    return text;
}

bool dp_write_view(const char *dump_path, const dp_chip_t *chip, const dp_result_t *result,
                   dp_error_t *error)
{
    DP_AUTO_FREE char *path =
        dp_format("%.*s.gtkw", (int)(strrchr(dump_path, '.') - dump_path), dump_path);
    DP_AUTO_FREE char *whole_path = realpath(dump_path, NULL);
    dp_draft_t draft;
    if (!dp_draft_open(&draft, path, error))
        return false;
    if (whole_path && !strchr(whole_path, '\n'))
        fprintf(draft.file, "[dumpfile] \"%s\"\n", whole_path);
    put_markers(draft.file, chip, result);
    if (!put_chip_view(draft.file, chip)) {
        put_pins(draft.file, chip,
                 (dp_input_pins(chip) | dp_output_pins(chip)) &
                     ~dp_pins_flagged(chip, DP_OSCILLATOR),
                 "dropin", "");
        put_pins(draft.file, chip, dp_output_pins(chip), "dropin.model", "_expected");
        fputs("@28\ndropin.model.violation\n", draft.file);
    }
    return dp_draft_commit(&draft, error);
}
