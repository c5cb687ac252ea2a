#include "sim/fit/fit.h"

#include "sim/design/netlist/design.h"
#include "sim/design/simulator/read.h"
#include "sim/fit/flow.h"
#include "sim/fit/reader.h"
#include "sim/fit/translation.h"
#include "sim/report/report.h"
#include "sim/util/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const dp_option_t options_table[] = {
    {.name = "device", .argument = DP_DEVICE_NAMES, .help = "The iCE40 part (default hx1k)"},
    {.name = "package", .argument = "NAME", .help = "Its package, as nextpnr names it"},
    {.name = "pcf",
     .argument = "FILE",
     .is_path = true,
     .help = "Pin constraints; without them nextpnr chooses the pins"},
    {.name = "route-seed", .argument = "N", .help = "Another seed gives another placement"},
    {.name = "shifter-delay",
     .argument = "[PIN=]MIN:MAX",
     .help = "Use this in place of a config's delays, which include the FPGA's"},
    {.name = "shifter", .argument = "TEXT", .help = "The level shifters, for the report"},
};
const dp_option_group_t dp_fpga_options = {"FPGA", options_table, DP_COUNT(options_table)};

typedef struct {
    dp_netlist_design_t base;
    dp_device_t device;
} routed_t;

/* The files that --out gets. */
static const char *const endings[] = {"bin", "asc", "log"};

/* After a run that fails, an earlier bitstream could pass for this design's. */
static void withdraw_bitstream(const dp_chip_t *chip, const dp_options_t *options)
{
    for (int i = 0; i < DP_COUNT(endings); i++) {
        DP_AUTO_FREE char *path =
            dp_format("%s/%s.%s", dp_report_folder(options), chip->name, endings[i]);
        unlink(path);
    }
}

static bool route(routed_t *routed, const dp_strings_t *files)
{
    dp_project_t *project = &routed->base.project;
    DP_AUTO_FREE char *primitives = dp_find_shared_file("yosys", "yosys/ice40/cells_sim.v");
    if (!primitives)
        return dp_fail(project->error,
                       "cannot find Yosys; install it with: sudo apt-get install yosys");
    if (dp_option(project->options, "random-init"))
        return dp_fail(project->error,
                       "--random-init is for verify: an iCE40's registers start at 0");
    project->primitives = primitives;
    bool done = dp_choose_device(&routed->device, project->options, project->error) &&
                dp_open_project(project, files) && dp_place_and_route(project, &routed->device) &&
                dp_read_routed(&routed->base.netlist, project->folder, &routed->device.timings,
                               project->error);
    project->primitives = NULL;
    return done;
}

dp_design_t *dp_route_design(const dp_chip_t *chip, const dp_strings_t *files,
                             const dp_options_t *options, dp_error_t *error)
{
    withdraw_bitstream(chip, options);
    dp_netlist_design_t *self = dp_begin_netlist_design(sizeof(routed_t), chip, options, error);
    self->delays = DP_BOTH_CORNERS;
    return dp_end_netlist_design(self, files, route((routed_t *)self, files));
}

static bool copy_out(const dp_project_t *project, const char *ending, const char *folder,
                     dp_error_t *error)
{
    DP_AUTO_FREE char *source = dp_format("%s/routed.%s", project->folder, ending);
    DP_AUTO_FREE char *target = dp_format("%s/%s.%s", folder, project->chip->name, ending);
    size_t size;
    DP_AUTO_FREE char *bytes = dp_read_file(source, &size, error);
    dp_draft_t draft;
    if (!bytes || !dp_draft_open(&draft, target, error))
        return false;
    fwrite(bytes, 1, size, draft.file);
    return dp_draft_commit(&draft, error);
}

/* nextpnr names a clock's net after its port, as in clk$SB_IO_IN_$glb_clk. */
static void note_slow_clocks(json_t *report, const dp_design_t *design, json_t *usage)
{
    const char *net;
    const json_t *entry;
    json_object_foreach(json_object_get(usage, "fmax"), net, entry)
    {
        double megahertz = json_number_value(json_object_get(entry, "achieved"));
        for (const dp_clock_t *clock = design->clocks; clock < design->clocks + design->clock_count;
             clock++)
            if (strlen(clock->name) == strcspn(net, "$") &&
                !strncmp(net, clock->name, strlen(clock->name)) &&
                megahertz * 1e9 < (double)clock->millihertz)
                dp_report_add_note(report,
                                   "nextpnr's static analysis allows %s only %.1f MHz. The "
                                   "scenarios judge just the paths that they take.",
                                   clock->name, megahertz);
    }
}

static json_t *describe_resources(const json_t *usage)
{
    static const char *const kinds[][2] = {{"ICESTORM_LC", "logic cells"},
                                           {"ICESTORM_RAM", "block RAMs"},
                                           {"SB_GB", "global buffers"},
                                           {"SB_IO", "I/O cells"}};
    json_t *resources = json_array();
    for (int i = 0; i < DP_COUNT(kinds); i++) {
        const json_t *entry = json_object_get(json_object_get(usage, "utilization"), kinds[i][0]);
        if (entry)
            json_array_append_new(resources,
                                  json_pack("{ss sI sI}", "resource", kinds[i][1], "used",
                                            dp_json_integer(entry, "used"), "available",
                                            dp_json_integer(entry, "available")));
    }
    return resources;
}

json_t *dp_fit_plan(const dp_plan_t *plan, const char *folder, dp_error_t *error)
{
    const routed_t *routed = plan->design->context;
    const dp_project_t *project = &routed->base.project;
    json_t *report =
        dp_check_translation(plan, project, error) ? dp_verify_plan(plan, folder, error) : NULL;
    bool copied = report != NULL;
    for (int i = 0; copied && i < DP_COUNT(endings); i++)
        copied = copy_out(project, endings[i], folder, error);
    if (!copied) {
        json_decref(report);
        return NULL;
    }
    DP_AUTO_FREE char *bitstream = dp_format("%s/%s.bin", folder, project->chip->name);
    DP_AUTO_FREE char *usage_path = dp_format("%s/usage.json", project->folder);
    json_t *usage = json_load_file(usage_path, 0, NULL);
    json_object_update_new(report, json_pack("{ss so so so so}", "device", routed->device.name,
                                             "package", dp_json_text(routed->device.package), "pcf",
                                             dp_json_text(routed->device.pcf), "bitstream",
                                             dp_json_text(bitstream), "resources",
                                             describe_resources(usage)));
    note_slow_clocks(report, plan->design, usage);
    json_decref(usage);
    if (!routed->device.pcf)
        dp_report_add_note(report, "nextpnr chose the pins. Give your board's with --pcf: they "
                                   "change the bitstream and its delays.");
    if (!plan->job.judging.timed)
        dp_report_add_note(report, "No level shifters are counted. A 5 V socket needs them: state "
                                   "their delay with --delay MIN:MAX.");
    return report;
}
