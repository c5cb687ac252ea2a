/* Writes the VHDL wrapper for the VPI module, and the command that runs it in GHDL.
 *
 * Each bit of a port has a signal of its own, joined without a delta cycle. That of an inout is a
 * `pad`, which keeps the design's driver apart from the host's. */
#include "sim/design/cosim/cosim.h"
#include "sim/design/vhdl/vhdl.h"
#include "sim/util/files.h"
#include "sim/util/wide.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef enum { DECLARATIONS, ASSOCIATIONS, STATEMENTS, PART_COUNT } part_t;

typedef struct {
    FILE *parts[PART_COUNT];
    const dp_project_t *project;
    dp_harness_t *harness;
} writer_t;

static int variable_of(const writer_t *writer, int number, int bit)
{
    const dp_project_t *project = writer->project;
    return dp_variable_for(writer->harness, dp_feed_of(project, &project->ports[number], bit));
}

static FILE *next_association(const writer_t *writer)
{
    FILE *file = writer->parts[ASSOCIATIONS];
    fputs(ftell(file) ? ",\n    " : "\n    ", file);
    return file;
}

static void put_bit(const writer_t *writer, int number, int bit)
{
    const dp_port_t *port = &writer->project->ports[number];
    const char *type = writer->project->vhdl.port_types.items[number];
    int index = port->left > port->right ? port->right + bit : port->right - bit;
    DP_AUTO_FREE char *formal = dp_format(strchr(type, '(') ? "%s(%d)" : "%s", port->name, index);
    DP_AUTO_FREE char *element = dp_format("%.*s", (int)strcspn(type, "("), type);
    FILE *file = next_association(writer), *declarations = writer->parts[DECLARATIONS];
    if (port->direction == DP_OUTPUT) {
        fprintf(declarations, "  signal port%d_%d : %s;\n", number, bit, element);
        fprintf(file, "%s => port%d_%d", formal, number, bit);
        return;
    }
    int variable = variable_of(writer, number, bit);
    if (port->direction == DP_BOTH_WAYS) {
        fprintf(declarations, "  signal port%d_%d : pad := ('Z', first(%d));\n", number, bit,
                variable);
        fprintf(file, "as_pad(%s) => level_on(port%d_%d)", formal, number, bit);
        fprintf(writer->parts[STATEMENTS], "  port%d_%d <= ('Z', in%d);\n", number, bit, variable);
    } else if (strcmp(element, "std_ulogic") == 0) {
        fprintf(file, "%s => in%d", formal, variable);
    } else {
        fprintf(file, "%s => as_%s(in%d)", formal, element, variable);
    }
}

/* `type` is "integer range LEAST to MOST". What is out of that range reads as the nearest bound. */
static void put_integer(const writer_t *writer, int number, const char *type)
{
    const dp_port_t *port = &writer->project->ports[number];
    fprintf(writer->parts[DECLARATIONS], "  subtype range%d is %s;\n  signal port%d : range%d;\n",
            number, type, number, number);
    fprintf(next_association(writer), "%s => port%d", port->name, number);
    if (port->direction != DP_INPUT)
        return;
    FILE *file = writer->parts[STATEMENTS];
    fprintf(file, "  port%1$d <= as_integer(range%1$d'low, range%1$d'high, \"\"", number);
    for (int bit = dp_port_width(port) - 1; bit >= 0; bit--)
        fprintf(file, " & in%d", variable_of(writer, number, bit));
    fputs(");\n", file);
}

static bool is_integer(const dp_project_t *project, int number)
{
    return strncmp(project->vhdl.port_types.items[number], "integer", strlen("integer")) == 0;
}

static void put_output(const writer_t *writer, const char *name, int pin, dp_wire_t wire)
{
    int number = (int)(wire.port - writer->project->ports);
    fprintf(writer->parts[DECLARATIONS], "  signal %s%d : std_ulogic;\n", name, pin);
    fprintf(writer->parts[STATEMENTS],
            is_integer(writer->project, number) ? "  %s%d <= as_level(port%d, %d);\n"
                                                : "  %s%d <= as_level(port%d_%d);\n",
            name, pin, number, wire.bit);
}

static void put_parts(const writer_t *writer)
{
    const dp_project_t *project = writer->project;
    for (int i = 0; i < project->port_count; i++) {
        if (is_integer(project, i))
            put_integer(writer, i, project->vhdl.port_types.items[i]);
        for (int bit = dp_port_width(&project->ports[i]) - 1; !is_integer(project, i) && bit >= 0;
             bit--)
            put_bit(writer, i, bit);
    }
    for (dp_pinset_t pins = project->outputs; pins; pins &= pins - 1) {
        const dp_wire_t *wires = project->map.wires[dp_first_pin(pins)];
        put_output(writer, "level", dp_first_pin(pins), wires[DP_ROLE_OUT]);
        if (wires[DP_ROLE_ENABLE].port)
            put_output(writer, "enable", dp_first_pin(pins), wires[DP_ROLE_ENABLE]);
    }
    for (int i = 0; i < project->oscillator_count; i++)
        fprintf(writer->parts[STATEMENTS], "  ticks(%d) <= in%d;\n", i + 1,
                dp_variable_for(writer->harness,
                                (dp_feed_t){DP_FEED_CLOCK, project->oscillators[i].clock, false}));
}

static bool write_wrapper(dp_project_t *project, dp_harness_t *harness)
{
    char *parts[PART_COUNT];
    size_t sizes[PART_COUNT], size;
    writer_t writer = {.project = project, .harness = harness};
    for (part_t part = 0; part < PART_COUNT; part++)
        writer.parts[part] = dp_open_text(&parts[part], &sizes[part]);
    put_parts(&writer);
    for (part_t part = 0; part < PART_COUNT; part++)
        fclose(writer.parts[part]);

    DP_AUTO_FREE char *text = NULL;
    FILE *file = dp_open_text(&text, &size);
    fputs("library ieee;\nuse ieee.std_logic_1164.all, work.dropin_support.all;\n"
          "entity dropin is\n  generic (digits : string := \"0\");\nend;\n"
          "architecture wrapper of dropin is\n"
          "  constant first : std_logic_vector(0 to digits'length - 1) := bits(digits);\n",
          file);
    for (int i = 0; i < harness->feed_count; i++)
        fprintf(file, "  signal in%1$d : std_ulogic := first(%1$d);\n", i);
    fprintf(file, "%sbegin\n  socket : %s work.%s", parts[DECLARATIONS],
            project->vhdl.configuration ? "configuration" : "entity",
            dp_vhdl_unit_for(project, project->top));
    fprintf(file, " port map (%s);\n%send;\n", parts[ASSOCIATIONS], parts[STATEMENTS]);
    fclose(file);
    for (part_t part = 0; part < PART_COUNT; part++)
        free(parts[part]);
    dp_add_alias(project, "dropin-wrapper.vhd", "dropin's wrapper");
    return dp_write_work_file(project, "dropin-wrapper.vhd", text);
}

/* The module's calls go to GHDL through this library, which GHDL expects to find loaded. */
static char *find_vpi_library(dp_project_t *project)
{
    dp_strings_t command = {0};
    dp_add_words(&command, "ghdl --vpi-library-dir");
    if (!dp_run_tool(project, &command, NULL, NULL, "GHDL has no VPI"))
        return NULL;
    DP_AUTO_FREE char *folder = dp_tool_log(project);
    return dp_format("%.*s/libghdlvpi.so", (int)strcspn(folder, "\n"), folder);
}

bool dp_prepare_ghdl(dp_project_t *project, dp_cosim_t *cosim)
{
    cosim->harness = dp_new_harness(project);
    if (!write_wrapper(project, &cosim->harness) || !(cosim->preload = find_vpi_library(project)) ||
        !dp_compile_vhdl(project, "dropin-wrapper.vhd", &cosim->command))
        return false;
    DP_AUTO_FREE char *module = dp_installed_path("lib/dropin" DP_BUILD_SUFFIX ".vpi");
    dp_add_words(&cosim->command, "dropin --ieee-asserts=disable --unbuffered");
    dp_strings_add(&cosim->command, "--vpi=%s", module);
    return true;
}
