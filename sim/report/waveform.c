#include "sim/report/waveform.h"

#include "sim/util/text.h"
#include "sim/util/units.h"

#include <stdlib.h>
#include <string.h>

/* Each side of the fault shows about this many of the host's moves. */
enum { MOVES_EACH_SIDE = 5 };
/* How many times further the view may reach, to take in the start of a cycle. */
enum { FARTHEST_CYCLE = 20 };

typedef enum { HOST, DESIGN, EXPECTED } role_t;

typedef struct {
    const dp_chip_t *chip;
    const dp_excerpt_t *excerpt;
    dp_pinset_t open_drain, simulated_drain;
    dp_ps_t from, to;
    json_t *signals;
} view_t;

static int compare_times(const void *a, const void *b)
{
    dp_ps_t one = *(const dp_ps_t *)a, other = *(const dp_ps_t *)b;
    return (one > other) - (one < other);
}

/* The median time between the host's moves, which no idle stretch distorts. */
static dp_ps_t pace_of(const dp_excerpt_t *excerpt)
{
    dp_ps_t gaps[DP_EXCERPT_SAMPLES], last = excerpt->samples[0].time;
    size_t count = 0;
    for (int i = 1; i < excerpt->count; i++) {
        if (dp_differing(excerpt->samples[i].host, excerpt->samples[i - 1].host)) {
            gaps[count++] = excerpt->samples[i].time - last;
            last = excerpt->samples[i].time;
        }
    }
    qsort(gaps, count, sizeof *gaps, compare_times);
    return count ? gaps[count / 2] : DP_NS(100);
}

static void choose_span(view_t *view, const dp_finding_t *finding)
{
    const dp_excerpt_t *excerpt = view->excerpt;
    dp_ps_t since = finding->since == DP_LONG_AGO ? finding->time : finding->since;
    dp_ps_t start = dp_earlier(since, finding->time), end = dp_later(since, finding->time);
    dp_ps_t margin = MOVES_EACH_SIDE * pace_of(excerpt);
    /* An interval must stay wide enough to see. */
    if (end > start)
        margin = dp_later(dp_earlier(margin, 15 * (end - start)), (end - start) / 4);
    view->from = dp_later(start - margin, excerpt->samples[0].time);
    /* Without an interval of its own, the fault is shown with the cycle that it is in. */
    dp_pinset_t strobes = dp_pins_flagged(view->chip, DP_STROBE);
    for (int i = excerpt->count - 1, edges = 0; i > 0 && edges < 2 && end == start; i--) {
        const dp_sample_t *sample = &excerpt->samples[i];
        if (sample->time > start || start - sample->time > FARTHEST_CYCLE * margin ||
            !(dp_differing(sample->host, sample[-1].host) & strobes))
            continue;
        edges++;
        view->from =
            dp_earlier(view->from, dp_later(sample->time - margin / 2, excerpt->samples[0].time));
    }
    view->to = dp_earlier(end + margin, dp_later(excerpt->samples[excerpt->count - 1].time, end));
}

/* The judge takes a released open drain for a 1. It is drawn as the run could show it. */
static dp_levels_t levels_of(const view_t *view, const dp_sample_t *sample, role_t role)
{
    if (role == HOST)
        return sample->host;
    dp_levels_t levels = role == DESIGN ? sample->device : sample->required;
    dp_pinset_t lifted = dp_floating(levels) & view->open_drain & ~view->simulated_drain;
    dp_pinset_t released =
        role == EXPECTED ? levels.value & ~levels.unknown & view->simulated_drain : 0;
    return dp_blend(lifted | released, (dp_levels_t){lifted, released}, levels);
}

/* [[from, to]]: where the pins are not as they must be. */
static json_t *wrong_spans(const view_t *view, dp_pinset_t pins)
{
    const dp_sample_t *samples = view->excerpt->samples;
    json_t *spans = json_array();
    dp_ps_t since = DP_NEVER;
    for (int i = 0; i <= view->excerpt->count; i++) {
        bool is_past = i == view->excerpt->count || samples[i].time >= view->to, is_wrong = false;
        dp_ps_t time = is_past ? view->to : dp_later(samples[i].time, view->from);
        if (!is_past) {
            dp_levels_t required = levels_of(view, &samples[i], EXPECTED);
            is_wrong = dp_differing(levels_of(view, &samples[i], DESIGN), required) & pins &
                       ~(required.value & required.unknown);
            is_wrong |= (samples[i].device.value & pins & view->simulated_drain) != 0;
        }
        if (!is_wrong && since < time)
            json_array_append_new(spans, json_pack("[II]", (json_int_t)since, (json_int_t)time));
        since = is_wrong ? dp_earlier(since, time) : DP_NEVER;
    }
    return spans;
}

/* 0, 1, Z or X; for a bus, hexadecimal digits and an h, or else one of those letters for each bit.
 */
static json_t *value_of(dp_levels_t levels, dp_pinset_t pins)
{
    char text[DP_MAX_PINS + 1] = "";
    int width = dp_count_pins(pins), first = dp_first_pin(pins);
    for (int bit = 0; bit < width; bit++)
        text[width - 1 - bit] = "01ZX"[dp_level(levels, first + bit)];
    if (pins & (pins - 1) && !(levels.unknown & pins))
        snprintf(text, sizeof text, "%s", dp_bus_text(levels.value, pins, (width + 3) / 4).text);
    else if ((int)strspn(text, "Z") == width || (int)strspn(text, "X") == width)
        text[1] = '\0';
    return json_string(text);
}

static void add_signal(view_t *view, int pin, role_t role, bool even_if_still)
{
    static const char *const roles[] = {"host", "design", "expected"};
    const dp_sample_t *samples = view->excerpt->samples;
    dp_pinset_t pins = dp_bus_pins(view->chip, pin);
    json_t *changes = json_array();
    for (int i = 0, shown = -1; i < view->excerpt->count && samples[i].time <= view->to; i++) {
        dp_levels_t levels = levels_of(view, &samples[i], role);
        if ((i + 1 < view->excerpt->count && samples[i + 1].time <= view->from) ||
            (shown >= 0 && !(dp_differing(levels, levels_of(view, &samples[shown], role)) & pins)))
            continue;
        shown = i;
        json_array_append_new(changes,
                              json_pack("[Io]", (json_int_t)dp_later(samples[i].time, view->from),
                                        value_of(levels, pins)));
    }
    if (even_if_still || json_array_size(changes) > 1)
        json_array_append_new(view->signals,
                              json_pack("{so ss sO so}", "name",
                                        dp_json_text(dp_pin_name(view->chip, pin)), "role",
                                        roles[role], "changes", changes, "wrong",
                                        role == DESIGN ? wrong_spans(view, pins) : json_array()));
    json_decref(changes);
}

/* A value may be due only in the instant that ends its cycle, which no span of samples shows. */
static void mark_instant(const view_t *view, dp_ps_t time)
{
    json_t *wrong =
        json_object_get(json_array_get(view->signals, json_array_size(view->signals) - 1), "wrong");
    if (!json_array_size(wrong))
        json_array_append_new(wrong, json_pack("[II]", (json_int_t)time, (json_int_t)time));
}

json_t *dp_waveform(const dp_judging_t *judging, const dp_problem_t *problem)
{
    const dp_chip_t *chip = judging->chip;
    const dp_finding_t *finding = &problem->finding;
    view_t view = {.chip = chip,
                   .excerpt = &problem->excerpt,
                   .open_drain = dp_pins_flagged(chip, DP_OPEN_DRAIN)};
    view.simulated_drain = judging->simulated ? view.open_drain : 0;
    if (!problem->excerpt.count || problem->excerpt.samples[0].time > finding->time)
        return NULL;
    choose_span(&view, finding);
    if (view.to <= view.from)
        return NULL;

    dp_pinset_t faulty = finding->pin == DP_NO_PIN ? 0 : dp_bus_pins(chip, finding->pin);
    dp_pinset_t always = faulty | dp_pins_flagged(chip, DP_STROBE | DP_POWER);
    dp_pinset_t outputs = dp_output_pins(chip) & ~judging->setup.unobserved;
    dp_pinset_t inputs = dp_input_pins(chip) & ~dp_pins_flagged(chip, DP_OSCILLATOR) &
                         ~judging->setup.shared & ~dp_pins_flagged(chip, DP_NEVER_READ);
    view.signals = json_array();
    for (; inputs; inputs &= ~dp_bus_pins(chip, dp_first_pin(inputs)))
        add_signal(&view, dp_first_pin(inputs), HOST, inputs & -inputs & always);
    for (; outputs; outputs &= ~dp_bus_pins(chip, dp_first_pin(outputs))) {
        bool is_faulty = outputs & -outputs & faulty;
        add_signal(&view, dp_first_pin(outputs), DESIGN, is_faulty);
        if (is_faulty && finding->side == DP_DEVICE) {
            mark_instant(&view, finding->time);
            add_signal(&view, dp_first_pin(outputs), EXPECTED, true);
        }
    }
    return json_pack("{sI sI so}", "from_ps", (json_int_t)view.from, "to_ps", (json_int_t)view.to,
                     "signals", view.signals);
}
