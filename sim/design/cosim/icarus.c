/* Compiles a Verilog design for Icarus, inside a wrapper for the VPI module.
 *
 * On an inout the host drives with pull strength, so the design's own driver always shows. Two
 * probes tell that it is there: it overcomes both a pull-up and a pull-down. A design with pulls of
 * its own would fight such a host, so it gets a strong one, and shows only by differing from it. */
#include "releases.h"
#include "sim/design/cosim/cosim.h"
#include "sim/design/verilog/verilog.h"
#include "sim/util/files.h"
#include "sim/util/wide.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

#define CANNOT_RUN "Icarus cannot run the design"

const dp_tool_t dp_icarus = {ICARUS_RELEASES, NULL};

typedef struct {
    FILE *file;
    const dp_project_t *project;
    dp_harness_t *harness;
} writer_t;

static void put_feed(const writer_t *writer, dp_feed_t feed)
{
    if (feed.kind == DP_FEED_LOW)
        fprintf(writer->file, "1'b%d", feed.inverted);
    else
        fprintf(writer->file, "in%d", dp_variable_for(writer->harness, feed));
}

/* A select would lose a net's strength, so each bit that the design drives is a net of its own. */
static void put_connection(const writer_t *writer, int number)
{
    const dp_port_t *port = &writer->project->ports[number];
    int width = dp_port_width(port);
    fputs(width > 1 ? "{" : "", writer->file);
    for (int bit = width - 1; bit >= 0; bit--) {
        if (port->direction == DP_INPUT)
            put_feed(writer, dp_feed_of(writer->project, port, bit));
        else
            fprintf(writer->file, "port%d_%d", number, bit);
        fputs(bit ? ", " : width > 1 ? "}" : "", writer->file);
    }
}

static void put_instance(const writer_t *writer)
{
    const dp_project_t *project = writer->project;
    dp_put_top(writer->file, project);
    fputs(" socket(", writer->file);
    for (int i = 0; writer->harness && i < project->port_count; i++) {
        fprintf(writer->file, "%s\n    .\\%s (", i ? "," : "", project->ports[i].name);
        if (project->ports[i].direction == DP_INPUT)
            fprintf(writer->file, "port%d", i);
        else
            put_connection(writer, i);
        fputc(')', writer->file);
    }
    fputs(");\n", writer->file);
}

static void put_host(const writer_t *writer, int number, int bit)
{
    const dp_project_t *project = writer->project;
    dp_feed_t feed = dp_feed_of(project, &project->ports[number], bit);
    bool is_pin = feed.kind == DP_FEED_PIN;
    if (is_pin && project->has_pulls)
        writer->harness->released |= DP_PIN(feed.index);
    if (project->has_pulls)
        fprintf(writer->file, "  assign (weak0, weak1) port%d_%d = 1'b%d;\n", number, bit,
                (is_pin && writer->harness->pulled_up & DP_PIN(feed.index)) != feed.inverted);
    if (project->has_pulls && feed.kind == DP_FEED_LOW)
        return;
    fprintf(writer->file, "  assign %sport%d_%d = ", project->has_pulls ? "" : "(pull0, pull1) ",
            number, bit);
    put_feed(writer, feed);
    fputs(";\n", writer->file);
}

static void put_port(const writer_t *writer, int number)
{
    const dp_port_t *port = &writer->project->ports[number];
    int width = dp_port_width(port);
    if (port->direction == DP_INPUT) {
        fprintf(writer->file, "  wire [%d:0] port%d = ", width - 1, number);
        put_connection(writer, number);
        fputs(";\n", writer->file);
        return;
    }
    for (int bit = 0; bit < width; bit++) {
        fprintf(writer->file, "  wire port%d_%d;\n", number, bit);
        if (port->direction == DP_BOTH_WAYS)
            put_host(writer, number, bit);
    }
}

static void put_output(const writer_t *writer, const char *name, int pin, dp_wire_t wire,
                       bool may_float)
{
    const dp_project_t *project = writer->project;
    FILE *file = writer->file;
    DP_AUTO_FREE char *net = dp_format("port%d_%d", (int)(wire.port - project->ports), wire.bit);
    dp_feed_t feed = dp_feed_of(project, wire.port, wire.bit);
    bool is_inout = wire.port->direction == DP_BOTH_WAYS;
    if (!is_inout && !(may_float && project->has_pulls)) {
        fprintf(file, "  wire %s%d = %s;\n", name, pin, net);
        return;
    }
    fprintf(file,
            "  tri0 %1$s%2$d_down;\n  tri1 %1$s%2$d_up;\n"
            "  nmos (%1$s%2$d_down, %3$s, 1'b1), (%1$s%2$d_up, %3$s, 1'b1);\n"
            "  wire %1$s%2$d = ",
            name, pin, net);
    if (is_inout && project->has_pulls && feed.kind == DP_FEED_PIN)
        fprintf(file, "in%1$d !== 1'bz ? (%2$s === in%1$d ? 1'bz : 1'bx) : ",
                dp_variable_for(writer->harness, feed), net);
    /* Where a pin must have a level, the design's own pull gives it one. */
    if (project->has_pulls && !may_float)
        fprintf(file, "%1$s%2$d_down !== 1'b0 || %1$s%2$d_up !== 1'b1 ? %3$s : 1'bz;\n", name, pin,
                net);
    else
        fprintf(file, "%1$s%2$d_down === %1$s%2$d_up ? %3$s : 1'bz;\n", name, pin, net);
}

static void put_body(const writer_t *writer)
{
    const dp_project_t *project = writer->project;
    for (int i = 0; i < project->port_count; i++)
        put_port(writer, i);
    put_instance(writer);
    for (dp_pinset_t pins = project->outputs; pins; pins &= pins - 1) {
        int pin = dp_first_pin(pins);
        const dp_wire_t *wires = project->map.wires[pin];
        put_output(writer, "level", pin, wires[DP_ROLE_OUT],
                   writer->harness->floatable & DP_PIN(pin));
        if (wires[DP_ROLE_ENABLE].port)
            put_output(writer, "enable", pin, wires[DP_ROLE_ENABLE], false);
    }
    for (int i = 0; i < project->oscillator_count; i++) {
        fprintf(writer->file,
                "  assign timers[%d] = ", DP_CLOCK_BIT(project->oscillators[i].clock));
        put_feed(writer, (dp_feed_t){DP_FEED_CLOCK, project->oscillators[i].clock, false});
        fputs(";\n", writer->file);
    }
}

/* Icarus cannot read `wire a, b = c;`, where only some nets have a value. Each gets a declaration.
 */
static char *split_wire_lists(const char *source)
{
    dp_edits_t edits = {0};
    span_t before = dp_span_of(";");
    for (span_t token = dp_token_at(source); *token.start;
         before = token, token = dp_token_at(token.end)) {
        if (!dp_is_word(token, "wire") || dp_is_any_word(before, "input output inout ( ,"))
            continue;
        span_t name = dp_token_at(token.end);
        while (dp_is_word(name, "signed") || *name.start == '[')
            name = dp_token_at(*name.start == '[' ? dp_skip_brackets(name.start) : name.end);
        span_t type = {token.start, name.start};
        if (!dp_is_name(name) || !strchr(",=", *dp_skip_space(name.end)) ||
            memchr(type.start, '\n', (size_t)(type.end - type.start)))
            continue;
        for (const char *comma = name.end; *(comma = dp_find_outside(comma, ",;")) == ','; comma++)
            dp_replace(&edits, (span_t){comma, comma + 1}, "; %.*s", SPAN(type));
    }
    return dp_apply_edits(&edits, source);
}

/* Where $signed(x) or $unsigned(x) goes to a wider port, Icarus extends it by the sign of x, unless
 * it is added to. */
static char *keep_ports_signs(const char *source)
{
    dp_edits_t edits = {0};
    dp_outline_t outline = dp_outline(source);
    for (const dp_use_t *use = outline.uses; use < outline.uses + outline.use_count; use++) {
        const char *end = use->is_instance ? dp_find_outside(use->name.end, ";") : source;
        for (span_t before = use->name, token = dp_token_at(before.end); token.start < end;
             before = token, token = dp_token_at(token.end)) {
            const char *after =
                dp_is_any_word(token, "$signed $unsigned") ? dp_skip_brackets(token.end) : NULL;
            if (after && dp_is_any_word(before, "( ,") && dp_is_any_word(dp_token_at(after), ") ,"))
                dp_insert(&edits, after, " + 1'sb0");
        }
    }
    dp_free_outline(&outline);
    return dp_apply_edits(&edits, source);
}

static bool is_ascii(span_t text)
{
    while (text.start < text.end && (unsigned char)*text.start < 0x80)
        text.start++;
    return text.start == text.end;
}

/* Icarus cannot open a memory's file unless its path is ASCII, and carries on without it. So it
 * inherits such a file, which stays open until dropin ends. */
static char *pass_memory_files(const char *source)
{
    dp_edits_t edits = {0};
    for (span_t token = dp_token_at(strstr(source, "$readmem") ? source : ""); *token.start;
         token = dp_token_at(token.end)) {
        if (*token.start != '"' || is_ascii(token))
            continue;
        DP_AUTO_FREE char *path =
            dp_format("%.*s", (int)(token.end - token.start) - 2, token.start + 1);
        int descriptor = open(path, O_RDONLY | O_NONBLOCK);
        if (descriptor >= 0)
            dp_replace(&edits, token, "\"/dev/fd/%d\"", descriptor);
    }
    return dp_apply_edits(&edits, source);
}

/* With no `harness`, the design's ports are left unconnected. */
static bool write_source(dp_project_t *project, dp_harness_t *harness)
{
    DP_AUTO_FREE char *body = NULL;
    DP_AUTO_FREE char *text = NULL;
    size_t size;
    writer_t writer = {dp_open_text(&body, &size), project, harness};
    (harness ? put_body : put_instance)(&writer);
    fclose(writer.file);
    DP_AUTO_FREE char *powered = dp_verilog_to_simulate(project, true);
    DP_AUTO_FREE char *split = split_wire_lists(powered);
    DP_AUTO_FREE char *source = keep_ports_signs(split);
    FILE *file = dp_open_text(&text, &size);
    fprintf(file,
            "%smodule dropin;\n  reg settling = 1'b0, started = 1'b0;\n  wire [%d:0] timers;\n",
            source, DP_MAX_CLOCKS - 1);
    for (int i = 0; harness && i < harness->feed_count; i++)
        fprintf(file, "  reg in%d;\n", i);
    fprintf(file, "%sendmodule\n", body);
    fclose(file);
    DP_AUTO_FREE char *whole = pass_memory_files(text);
    return dp_write_work_file(project, "icarus.v", whole) &&
           dp_write_work_file(project, "icarus.cmd", "+timescale+1ns/1ps\nicarus.v\n");
}

/* Icarus says "sorry" of what it lacks, and sometimes carries on without it. It also carries on
 * without a parameter that the module does not have. */
static bool lacks_nothing(dp_project_t *project)
{
    DP_AUTO_FREE char *log = dp_tool_log(project);
    for (char *rest = log, *line; (line = strsep(&rest, "\n"));)
        if ((strstr(line, "sorry:") && !strstr(line, "all bits will be included") &&
             !strstr(line, "unique")) ||
            dp_matches(line, "warning: (parameter .* not found|ignoring .* extra parameter)"))
            return dp_fail(project->error, CANNOT_RUN ":\n  %s", line);
    return true;
}

static bool run_compiler(dp_project_t *project)
{
    dp_strings_t command = {0};
    dp_add_words(&command, project->old_keywords ? "iverilog -g2005" : "iverilog -g2012");
    dp_add_words(&command, "-gno-xtypes -gspecify -Ttyp -s dropin -o icarus.vvp -c icarus.cmd");
    if (!dp_run_tool(project, &command, project->folder, NULL, CANNOT_RUN) ||
        !lacks_nothing(project))
        return false;
    /* A system task that it does not know shows only as the design is loaded. */
    dp_add_words(&command, "vvp -n -s icarus.vvp -none");
    return dp_run_tool(project, &command, project->folder, NULL, CANNOT_RUN);
}

/* The number that a line ".param/l "NAME" ... C4<0101>;" gives, in the scope that starts the text.
 */
static int64_t parameter_in(const char *scope, const char *name)
{
    DP_AUTO_FREE char *heading = dp_format(".param/l \"%s\"", name);
    const char *line = strstr(scope, heading), *digits = line ? strstr(line, "C4<") : NULL;
    return digits ? strtoll(digits + strlen("C4<"), NULL, 2) : 0;
}

/* Reads lines such as .port_info 0 /INPUT 4 "a"; and v0x1 .net "a", 4 1, ... */
static void read_port(dp_project_t *project, const char *line)
{
    const char *direction = strchr(line, '/'), *name = strchr(line, '"');
    DP_AUTO_FREE char *quoted = dp_format("%.*s, ", (int)strcspn(name + 1, "\"") + 2, name);
    const char *net = strstr(line, quoted);
    char *end;
    long width = strtol(strchr(direction, ' '), NULL, 10);
    long left = net ? strtol(net + strlen(quoted), &end, 10) : 0;
    long right = net ? strtol(end, NULL, 10) : 0;
    if (labs(left - right) + 1 != width) {
        left = width - 1;
        right = 0;
    }
    quoted[strlen(quoted) - strlen("\", ")] = '\0';
    dp_add_port(project, quoted + 1,
                strncmp(direction, "/INPUT", strlen("/INPUT")) == 0     ? DP_INPUT
                : strncmp(direction, "/OUTPUT", strlen("/OUTPUT")) == 0 ? DP_OUTPUT
                                                                        : DP_BOTH_WAYS,
                (int)left, (int)right);
}

/* Both come from the compiled design, whose format is in vvp's README. */
bool dp_elaborate_in_icarus(dp_project_t *project)
{
    if (!write_source(project, NULL))
        return false;
    if (!run_compiler(project)) {
        dp_error_t first = *project->error;
        project->old_keywords = true;
        if (!run_compiler(project))
            return dp_fail(project->error, "%s", first.message);
    }
    DP_AUTO_FREE char *text = dp_read_work_file(project, "icarus.vvp");
    const char *top = text ? strstr(text, ".scope module, \"socket\"") : NULL;
    if (!top)
        return dp_fail(project->error, "cannot find the ports in what Icarus compiled");
    const char *end = strstr(top + 1, ".scope ");
    bool wants_ports = !project->port_count;
    for (const char *line = top;
         wants_ports && (line = strstr(line + 1, ".port_info ")) && (!end || line < end);)
        read_port(project, line);
    for (const char *scope = text; (scope = strstr(scope + 1, "\" \"dropin_oscillator\""));)
        if (!dp_add_oscillator(project, parameter_in(scope, "Times"), parameter_in(scope, "Over"),
                               parameter_in(scope, "IsPll")))
            return false;
    return true;
}

bool dp_prepare_icarus(dp_project_t *project, dp_cosim_t *cosim)
{
    cosim->is_verilog = true;
    cosim->harness = dp_new_harness(project);
    if (!write_source(project, &cosim->harness) || !run_compiler(project))
        return false;
    DP_AUTO_FREE char *module = dp_installed_path("lib/dropin" DP_BUILD_SUFFIX ".vpi");
    dp_add_words(&cosim->command, "vvp -n -m");
    dp_strings_add(&cosim->command, "%s", module);
    dp_strings_add(&cosim->command, "%s/icarus.vvp", project->folder);
    dp_strings_add(&cosim->command, "-none"); /* The design's own $dumpvars writes nothing. */
    return true;
}
