/* Tries a design on a grid of two figures, each from a fifth of its own value to twice that. */
#include "sim/regress/probe.h"
#include "sim/util/units.h"

#include <string.h>
#include <strings.h>

enum { POINTS = 10, NOMINAL_POINT = 4 };

typedef struct {
    int rule, clock; /* One of them is -1. */
    int64_t step, first;
} axis_t;

static bool find_axis(const dp_plan_t *plan, const char *name, axis_t *axis, dp_error_t *error)
{
    const dp_chip_t *chip = plan->part->chip;
    *axis = (axis_t){.rule = dp_find_rule(chip, name), .clock = -1};
    if (axis->rule >= 0 && chip->rules[axis->rule].side == DP_HOST &&
        chip->rules[axis->rule].limit.min >= 0) {
        dp_ps_t limit = chip->rules[axis->rule].limit.min;
        axis->step = limit ? limit / (NOMINAL_POINT + 1) : DP_NS(5);
        axis->first = limit ? axis->step : 0;
        return true;
    }
    axis->rule = -1;
    for (int i = 0; i < plan->design->clock_count; i++) {
        if (!strcasecmp(plan->design->clocks[i].name, name) || !strcasecmp(name, "clock")) {
            axis->clock = i;
            axis->first = axis->step =
                dp_later(plan->design->clocks[i].millihertz / (NOMINAL_POINT + 1), 1);
            return true;
        }
    }
    return dp_fail(error, "--shmoo: '%s' is neither a host rule with a minimum nor a --clock",
                   name);
}

static json_t *describe_axis(const char *name, const axis_t *axis)
{
    json_t *labels = json_array();
    for (int point = 0; point < POINTS; point++) {
        int64_t value = axis->first + point * axis->step;
        json_array_append_new(
            labels,
            json_string((axis->rule >= 0 ? dp_time_text(value) : dp_rate_text(value)).text));
    }
    return json_pack("{so so si}", "name", dp_json_text(name), "values", labels, "nominal",
                     axis->first ? NOMINAL_POINT : 0);
}

static bool works_at(dp_prober_t *prober, const axis_t axes[2], const int points[2])
{
    dp_job_t job = prober->plan->job;
    dp_design_t design = *job.design;
    job.design = &design;
    for (int i = 0; i < 2; i++) {
        int64_t value = axes[i].first + points[i] * axes[i].step;
        if (axes[i].rule >= 0)
            dp_set_figure(&job, axes[i].rule, value);
        else
            design.clocks[axes[i].clock].millihertz = value;
    }
    return dp_probe(prober, &job);
}

void dp_shmoo(dp_prober_t *prober, const char *names, json_t *report)
{
    DP_AUTO_FREE char *across = dp_copy(names);
    char *up = across;
    strsep(&up, ",");
    axis_t axes[2];
    if (!(up && strcasecmp(across, up) != 0
              ? true
              : dp_fail(prober->error, "--shmoo takes two different axes, as in tAS,tAH")) ||
        !find_axis(prober->plan, across, &axes[0], prober->error) ||
        !find_axis(prober->plan, up, &axes[1], prober->error)) {
        prober->aborted = true;
        return;
    }
    json_t *rows = json_array();
    for (int y = 0; y < POINTS; y++) {
        json_t *row = json_array();
        for (int x = 0; x < POINTS; x++)
            json_array_append_new(row, json_boolean(works_at(prober, axes, (const int[]){x, y})));
        json_array_append_new(rows, row);
    }
    json_object_set_new(report, "shmoo",
                        json_pack("{so so so}", "x", describe_axis(across, &axes[0]), "y",
                                  describe_axis(up, &axes[1]), "works", rows));
}
