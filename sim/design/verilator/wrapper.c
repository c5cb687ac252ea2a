/* Writes the Verilog that joins a design's ports to the kernel's words
 * (sim/design/verilator/plugin.h).
 *
 * Verilator has two states, but in `net === 2'bz1` it compares which bits are driven, counting only
 * the drivers in that module and below it. So each bit of an inout is bit 0 of a two-bit net, the
 * shell module sees whether the design drives it, and the host drives it from the module above. */
#include "sim/design/verilator/wrapper.h"

#include "sim/design/verilog/verilog.h"

#include <string.h>

typedef struct {
    FILE *file;
    const dp_project_t *project;
} writer_t;

static int number_of(const writer_t *writer, const dp_port_t *port)
{
    return (int)(port - writer->project->ports);
}

/* Each word of a set of pins has its own port, as Verilator 5.032 miscompiles wider SystemC ones.
 */
static const char *word_of(int pin)
{
    return pin < 64 ? "" : "upper_";
}

/* What the host, or failing that a pull-up, puts on the pin. */
static void put_host_level(const writer_t *writer, int pin, bool sees_own_drive)
{
    const dp_pin_t *entry = &writer->project->chip->pins[pin];
    if (entry->direction == DP_BOTH_WAYS && sees_own_drive)
        fprintf(writer->file, "%shost_floats[%d] && !floats_%d ? driven_%d : ", word_of(pin),
                pin % 64, pin, pin);
    fprintf(writer->file, "%shost[%d]", word_of(pin), pin % 64);
    if (entry->flags & DP_PULL_UP)
        fprintf(writer->file, " | %shost_floats[%d]", word_of(pin), pin % 64);
}

static void put_feed(const writer_t *writer, dp_feed_t feed, bool sees_own_drive)
{
    fputs(feed.inverted ? "!(" : "(", writer->file);
    if (feed.kind == DP_FEED_PIN)
        put_host_level(writer, feed.index, sees_own_drive);
    else if (feed.kind == DP_FEED_LOW)
        fputs("1'b0", writer->file);
    else if (feed.kind == DP_FEED_SPARE)
        fprintf(writer->file, "spare[%d]", feed.index);
    else if (feed.kind == DP_FEED_RESET)
        fprintf(writer->file, "resets[%d]", DP_RESET_BIT(feed.index));
    else
        fprintf(writer->file, "dropin_clock%d", feed.index);
    fputc(')', writer->file);
}

static void put_connection(const writer_t *writer, const dp_port_t *port)
{
    int number = number_of(writer, port), width = dp_port_width(port);
    fprintf(writer->file, "%s\n    .\\%s (", number ? "," : "", port->name);
    if (port->direction == DP_OUTPUT) {
        fprintf(writer->file, "port_%d)", number);
        return;
    }
    fputs(width > 1 ? "{" : "", writer->file);
    for (int bit = width - 1; bit >= 0; bit--) {
        if (port->direction == DP_INPUT)
            put_feed(writer, dp_feed_of(writer->project, port, bit), true);
        else
            fprintf(writer->file, "port_%d_%d[0]", number, bit);
        fputs(bit ? ", " : width > 1 ? "})" : ")", writer->file);
    }
}

static void put_level(const writer_t *writer, dp_wire_t wire)
{
    fprintf(writer->file, wire.port->direction == DP_OUTPUT ? "%sport_%d[%d]" : "%sport_%d_%d[0]",
            wire.inverted ? "!" : "", number_of(writer, wire.port), wire.bit);
}

static void put_output(const writer_t *writer, int pin)
{
    FILE *file = writer->file;
    dp_wire_t out = writer->project->map.wires[pin][DP_ROLE_OUT];
    dp_wire_t enable = writer->project->map.wires[pin][DP_ROLE_ENABLE];
    int number = number_of(writer, out.port);
    fprintf(file, "  assign driven_%d = ", pin);
    put_level(writer, out);
    fprintf(file, ";\n  assign floats_%d = ", pin);
    if (out.port->direction == DP_OUTPUT)
        fprintf(file, "port_%d[%d] === 1'bz", number, out.bit);
    else
        fprintf(file, "floats_%d_%d", number, out.bit);
    if (enable.port) {
        fputs(" || !(", file);
        put_level(writer, enable);
        fputc(')', file);
    }
    fputs(";\n", file);
}

/* Calls back for each bit of each inout. */
static void put_inout_bits(const writer_t *writer,
                           void (*put)(const writer_t *, const dp_port_t *, int))
{
    const dp_project_t *project = writer->project;
    for (const dp_port_t *port = project->ports; port < project->ports + project->port_count;
         port++)
        for (int bit = 0; port->direction == DP_BOTH_WAYS && bit < dp_port_width(port); bit++)
            put(writer, port, bit);
}

static void put_shell_port(const writer_t *writer, const dp_port_t *port, int bit)
{
    int number = number_of(writer, port);
    fprintf(writer->file, ",\n  inout wire [1:0] port_%d_%d, output wire floats_%d_%d", number, bit,
            number, bit);
}

static void put_float_test(const writer_t *writer, const dp_port_t *port, int bit)
{
    DP_AUTO_FREE char *id = dp_format("%d_%d", number_of(writer, port), bit);
    fprintf(writer->file, "  assign floats_%s = !(port_%s === 2'bz0 || port_%s === 2'bz1);\n", id,
            id, id);
}

static void put_host_driver(const writer_t *writer, const dp_port_t *port, int bit)
{
    DP_AUTO_FREE char *id = dp_format("%d_%d", number_of(writer, port), bit);
    dp_feed_t feed = dp_feed_of(writer->project, port, bit);
    fprintf(writer->file, "  wire [1:0] port_%s;\n  wire floats_%s;\n", id, id);
    if (feed.kind == DP_FEED_LOW)
        return;
    fprintf(writer->file, "  assign port_%s[0] = floats_%s ? ", id, id);
    put_feed(writer, feed, false);
    fputs(" : 1'bz;\n", writer->file);
}

/* The two words of a dp_levels_t, in which the pins that are no outputs float. Written as
 * concatenations, a vector's bits stay together in the compiled code. */
static void put_word(const writer_t *writer, bool floats)
{
    for (int pin = DP_MAX_PINS - 1; pin >= 0; pin--) {
        if (pin % 64 == 63)
            fprintf(writer->file, "  assign %s%s = {", word_of(pin), floats ? "floats" : "driven");
        if (!(writer->project->outputs & DP_PIN(pin)))
            fprintf(writer->file, "1'b%d", floats);
        else if (floats)
            fprintf(writer->file, "floats_%d", pin);
        else
            fprintf(writer->file, "driven_%d & ~floats_%d", pin, pin);
        fputs(pin % 64 ? ", " : "};\n", writer->file);
    }
}

/* `resets` is the word of dp_timers_t, but each clock has a port of its own: see clock_path.h. */
static void put_heading(const writer_t *writer, const char *module)
{
    fprintf(writer->file, "module %s(input wire [63:0] spare, input wire [31:0] resets", module);
    for (int pin = 0; pin < DP_MAX_PINS; pin += 64)
        fprintf(writer->file,
                ",\n  input wire [63:0] %1$shost, %1$shost_floats, output wire [63:0] %1$sdriven, "
                "%1$sfloats",
                word_of(pin));
    for (int i = 0; i < writer->project->design.clock_count; i++)
        fprintf(writer->file, ", input wire dropin_clock%d", i);
}

static void put_shell(const writer_t *writer)
{
    FILE *file = writer->file;
    const dp_project_t *project = writer->project;
    put_heading(writer, "dropin_shell");
    put_inout_bits(writer, put_shell_port);
    fputs(");\n", file);
    for (int pin = 0; pin < project->chip->pin_count; pin++)
        fprintf(file, "  wire driven_%d, floats_%d;\n", pin, pin);
    /* The idle driver makes the net tri-state; otherwise a plain 0 would read as Z. */
    for (int i = 0; i < project->port_count; i++)
        if (project->ports[i].direction == DP_OUTPUT)
            fprintf(file, "  wire [%d:0] port_%d;\n  assign port_%d = 'z;\n",
                    dp_port_width(&project->ports[i]) - 1, i, i);

    dp_put_top(file, project);
    fputs(" socket(", file);
    for (int i = 0; i < project->port_count; i++)
        put_connection(writer, &project->ports[i]);
    fputs(");\n", file);
    put_inout_bits(writer, put_float_test);
    for (dp_pinset_t pins = project->outputs; pins; pins &= pins - 1)
        put_output(writer, dp_first_pin(pins));
    put_word(writer, false);
    put_word(writer, true);
    fputs("endmodule\n", file);
}

/* In Verilator `assign a = b` drops the Z of b, unless a has some tri-state driver of its own. So
 * it gets one that never drives, which changes no design. */
static void put_idle_drivers(const writer_t *writer)
{
    const dp_strings_t *carriers = &writer->project->z_carriers;
    for (int i = 0; i < carriers->count; i++) {
        const char *module = carriers->items[i], *net = strchr(module, ' ') + 1;
        fprintf(writer->file, "bind \\%.*sdropin_idle #($bits(\\%s )) dropin_idle_%d(\\%s );\n",
                (int)(net - module), module, net, i, net);
    }
    if (carriers->count)
        fputs("module dropin_idle #(Width = 1) (output wire [Width-1:0] y);\n"
              "  assign y = 'z;\nendmodule\n",
              writer->file);
}

char *dp_write_wrapper(const dp_project_t *project)
{
    char *text = NULL;
    size_t size;
    writer_t writer = {dp_open_text(&text, &size), project};
    put_idle_drivers(&writer);
    put_shell(&writer);
    put_heading(&writer, "dropin");
    fputs(");\n", writer.file);
    put_inout_bits(&writer, put_host_driver);
    fprintf(writer.file, "  wire started = resets[%d];\n", DP_STARTED_BIT);
    fprintf(writer.file, "  wire [%d:0] timers = {1'b0", project->design.clock_count);
    for (int i = project->design.clock_count - 1; i >= 0; i--)
        fprintf(writer.file, ", dropin_clock%d", i);
    fputs("};\n", writer.file);
    fputs("  dropin_shell shell(.*);\nendmodule\n", writer.file);
    fclose(writer.file);
    return text;
}
