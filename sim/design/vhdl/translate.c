/* Writes the module around the gates: its ports, its wires and its inouts. */
#include "sim/design/vhdl/translate.h"

#include "sim/design/vhdl/analysis.h"
#include "sim/design/vhdl/module.h"
#include "sim/util/files.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

char *dp_place_of_gate(const dp_gate_writer_t *writer, const dp_gate_t *gate)
{
    const dp_project_t *owner = writer->project->fitted ? writer->project->fitted : writer->project;
    char *place = dp_restore_paths(owner, *gate->place ? gate->place : writer->gates->top.place);
    if (strrchr(place, ':'))
        *strrchr(place, ':') = '\0';
    return place;
}

static bool run_synthesis(dp_project_t *project, const char *entity, const char *format,
                          const char *netlist, const char *flags)
{
    DP_AUTO_FREE char *verb =
        dp_format("--synth %s-fno-caret-diagnostics --latches --no-formal --out=%s", flags, format);
    dp_strings_t command = dp_ghdl_command(project, verb, "synth");
    dp_strings_add(&command, "-e");
    dp_strings_add(&command, "%s", dp_vhdl_unit_for(project, entity));
    return dp_run_tool(project, &command, NULL, netlist, "GHDL cannot synthesise the design");
}

/* Gives the file's new text. */
static char *add_warnings(dp_project_t *project, const char *netlist)
{
    DP_AUTO_FREE char *gates = dp_read_work_file(project, netlist);
    DP_AUTO_FREE char *log = dp_read_work_file(project, "log");
    char *text = gates && log ? dp_format("%s\n%s", gates, log) : NULL;
    if (text && dp_write_work_file(project, netlist, text))
        return text;
    free(text);
    return NULL;
}

char *dp_synthesise_vhdl(dp_project_t *project, const char *entity, const char *format)
{
    DP_AUTO_FREE char *netlist = dp_format("netlist.%s", format);
    if (project->fitted) {
        DP_AUTO_FREE char *path = dp_format("%s/%s", project->fitted->folder, netlist);
        return dp_read_file(path, NULL, project->error);
    }
    /* GHDL 2.0 crashes as it looks for a RAM in a process with a reset; -dm makes flip-flops. */
    if (run_synthesis(project, entity, format, netlist, "") ||
        (dp_has_ghdl_crashed(project) && run_synthesis(project, entity, format, netlist, "-dm ")))
        return add_warnings(project, netlist);
    if (dp_has_ghdl_crashed(project))
        dp_fail(project->error, "GHDL's synthesis crashed on %s, and does not say at which line",
                entity);
    return NULL;
}

void dp_put_escaped_name(FILE *file, const char *name)
{
    fputc('\\', file);
    for (; *name; name++)
        if (*name != ']')
            fputc(isalnum((unsigned char)*name) ? *name : '_', file);
    fputc(' ', file);
}

static bool is_component(const dp_gate_t *gate)
{
    return gate && *gate->type != '$';
}

const pad_t *dp_pad_on(const module_t *module, dp_net_bit_t bit)
{
    for (int i = 0; i < module->pad_count; i++)
        if (module->pads[i].bit.net == bit.net && module->pads[i].bit.bit == bit.bit)
            return &module->pads[i];
    return NULL;
}

bool dp_is_inout_port(const dp_gates_t *gates, int port)
{
    return dp_is_type(dp_driver_of(gates, gates->top.inputs[port].net), "$inout $iinout");
}

/* Follows a bit of a port inwards. Returns whether it ends on a component, which then drives it. */
static bool find_pads(module_t *module, int port, int port_bit)
{
    const dp_gates_t *gates = module->writer.gates;
    dp_net_bit_t bit = {gates->top.inputs[port].net, port_bit};
    for (int steps = 0; steps < gates->gate_count; steps++) {
        const dp_gate_t *gate = dp_driver_of(gates, bit.net);
        bool ends = is_component(gate) && !dp_pad_on(module, bit);
        if (ends || (dp_is_inout_port(gates, port) && dp_is_type(gate, "$inout $iinout"))) {
            module->pads =
                dp_reallocate(module->pads, (size_t)(module->pad_count + 1) * sizeof(pad_t));
            module->pads[module->pad_count++] =
                (pad_t){{ends ? bit.net : gate->outputs[0].net, bit.bit}, port, port_bit};
        }
        if (ends || !dp_trace_back(gates, &bit))
            return ends;
    }
    return false;
}

void dp_put_port_bit(const module_t *module, int port, int bit)
{
    const dp_gates_t *gates = module->writer.gates;
    dp_put_escaped_name(module->writer.file, gates->top.inputs[port].name);
    if (gates->nets[gates->top.inputs[port].net].width > 1)
        fprintf(module->writer.file, "[%d]", bit);
}

void dp_put_net_bit(const dp_gate_writer_t *writer, bool marks_z, dp_net_bit_t bit)
{
    dp_gate_writer_t chosen = *writer;
    chosen.marks_z = marks_z;
    dp_put_net(&chosen, bit.net);
    fprintf(writer->file, "[%d]", bit.bit);
}

static void put_outputs(module_t *module)
{
    const dp_gate_writer_t *writer = &module->writer;
    const dp_gate_t *top = &writer->gates->top;
    for (int port = 0; port < top->input_count; port++) {
        int net = top->inputs[port].net;
        for (dp_net_bit_t bit = {net, 0};
             net != DP_NO_NET && bit.bit < writer->gates->nets[net].width; bit.bit++) {
            bool is_undriven = strchr("xz", dp_constant_bit(writer->gates, bit) | ' ') != NULL;
            if (find_pads(module, port, bit.bit) ||
                (is_undriven && dp_is_inout_port(writer->gates, port)))
                continue;
            fputs("  assign ", writer->file);
            dp_put_port_bit(module, port, bit.bit);
            fputs(" = ", writer->file);
            if (writer->floats[net]) {
                dp_put_net_bit(writer, true, bit);
                fputs(" ? 1'bz : ", writer->file);
            }
            dp_put_net_bit(writer, false, bit);
            fputs(";\n", writer->file);
        }
    }
}

/* What the design reads on each bit that is one wire with a port. */
static void put_pad_readers(const module_t *module)
{
    for (const pad_t *pad = module->pads; pad < module->pads + module->pad_count; pad++) {
        fputs("  assign ", module->writer.file);
        dp_put_net_bit(&module->writer, false, pad->bit);
        fputs(" = ", module->writer.file);
        dp_put_port_bit(module, pad->port, pad->port_bit);
        fputs(";\n", module->writer.file);
    }
}

static bool put_inout(const module_t *module, const dp_gate_t *gate)
{
    const dp_gate_writer_t *writer = &module->writer;
    dp_gate_t wire = *gate;
    wire.type = dp_is_type(gate, "$iinout") ? "$isignal" : "$signal";
    wire.outputs++;
    wire.output_count--;
    for (dp_net_bit_t bit = {gate->outputs[0].net, 0};
         !writer->marks_z && bit.bit < writer->gates->nets[bit.net].width; bit.bit++) {
        if (dp_pad_on(module, bit))
            continue;
        fputs("  assign ", writer->file);
        dp_put_net_bit(writer, false, bit);
        fputs(" = ", writer->file);
        dp_put_net_bit(writer, false, (dp_net_bit_t){wire.outputs->net, bit.bit});
        fputs(";\n", writer->file);
    }
    return dp_put_gate(writer, &wire);
}

static void put_port(const module_t *module, const char *direction, dp_terminal_t port, int *count)
{
    int width = port.net == DP_NO_NET ? 1 : module->writer.gates->nets[port.net].width;
    if (!width)
        return;
    fprintf(module->writer.file, width > 1 ? "%s\n  %s wire [%d:0] " : "%s\n  %s wire ",
            (*count)++ ? "," : "", direction, width - 1);
    dp_put_escaped_name(module->writer.file, port.name);
}

/* So that the tools' messages cite the VHDL. */
static void put_place(const dp_gate_writer_t *writer, const dp_gate_t *gate)
{
    DP_AUTO_FREE char *place = dp_place_of_gate(writer, gate);
    char *colon = strrchr(place, ':');
    /* Yosys reads no such directive with a space in it. */
    const char *unfit = writer->project->primitives ? "\"\\\n " : "\"\\\n";
    for (char *odd; (odd = strpbrk(place, unfit));)
        *odd = '_';
    if (colon)
        fprintf(writer->file, "`line %s \"%.*s\" 0\n", colon + 1, (int)(colon - place), place);
}

static bool holds_register(const dp_gate_writer_t *writer, const dp_gate_t *signal)
{
    for (int i = 0; i < dp_net_width(writer, signal->outputs->net); i++) {
        dp_net_bit_t bit = {signal->inputs[0].net, i};
        const dp_gate_t *source;
        while (!dp_is_type(source = dp_driver_of(writer->gates, bit.net), "$signal $isignal") &&
               dp_trace_back(writer->gates, &bit))
            continue;
        if (dp_is_register_gate(source))
            return true;
    }
    return dp_has_lost_register(writer, signal);
}

/* For --coverage, which goes by the name and the line of a declaration. */
static void note_register(const dp_gate_writer_t *writer, const dp_gate_t *signal)
{
    DP_AUTO_FREE char *place = dp_place_of_gate(writer, signal);
    dp_strings_add(&writer->project->registers, "%s %s_n%d", place, signal->name,
                   signal->outputs->net);
    put_place(writer, signal);
}

/* For --coverage: Verilator counts the branches of an `if`, and not those of a `?`. */
static void put_branches(const dp_gate_writer_t *writer, const dp_gate_t *choice)
{
    for (int i = 0; i < dp_net_width(writer, choice->inputs[0].net); i++) {
        DP_AUTO_FREE char *branch = dp_format(
            "  reg %%o_%1$d; always @* if (%%0[%1$d]) %%o_%1$d = 1; else %%o_%1$d = 0;", i);
        dp_put_template(writer, choice, branch);
    }
}

static void put_declarations(module_t *module)
{
    dp_gate_writer_t *writer = &module->writer;
    const dp_gates_t *gates = writer->gates;
    int count = 0;
    fprintf(writer->file, "module \\%s (", module->entity);
    for (int i = 0; i < gates->top.output_count; i++)
        put_port(module, "input", gates->top.outputs[i], &count);
    for (int i = 0; i < gates->top.input_count; i++)
        put_port(module, dp_is_inout_port(gates, i) ? "inout" : "output", gates->top.inputs[i],
                 &count);
    fputs(");\n", writer->file);
    for (int net = 0; net < gates->net_count; net++) {
        const dp_gate_t *gate = dp_driver_of(gates, net);
        int width = gates->nets[net].width;
        if (module->counts && dp_is_type(gate, "$signal $isignal") && holds_register(writer, gate))
            note_register(writer, gate);
        bool is_variable = dp_is_register_gate(gate) || dp_is_type(gate, "$mem_rd_sync") ||
                           dp_is_latch(writer, gate);
        for (int z = 0; width && width <= WIDEST_WIRE && z <= writer->floats[net]; z++) {
            writer->marks_z = z;
            fprintf(writer->file, "  %s [%d:0] ", is_variable ? "reg" : "wire", width - 1);
            dp_put_net(writer, net);
            fputs(";\n", writer->file);
        }
    }
    writer->marks_z = false;
    for (int i = 0; i < gates->top.output_count; i++) {
        if (!gates->nets[gates->top.outputs[i].net].width)
            continue;
        fputs("  assign ", writer->file);
        dp_put_net(writer, gates->top.outputs[i].net);
        fputs(" = ", writer->file);
        dp_put_escaped_name(writer->file, gates->top.outputs[i].name);
        fputs(";\n", writer->file);
    }
}

static bool put_any_gate(module_t *module, const dp_gate_t *gate)
{
    dp_gate_writer_t *writer = &module->writer;
    int net = gate->output_count ? gate->outputs[gate->output_count - 1].net : DP_NO_NET;
    put_place(writer, gate);
    dp_check_gate_inputs(writer, gate);
    writer->project->vhdl.has_wide_zero |= dp_is_type(gate, "$const_UB32") &&
                                           dp_net_width(writer, net) > 32 &&
                                           !dp_parameter_of(gate, 0);
    if (is_component(gate))
        return dp_put_component(module, gate);
    if (net == DP_NO_NET || (writer->gates->nets[net].width > WIDEST_WIRE &&
                             dp_constant_bit(writer->gates, (dp_net_bit_t){net, 0})))
        return true;
    if (module->counts && dp_is_type(gate, "$mux2 $pmux") && *gate->place)
        put_branches(writer, gate);
    if (dp_has_lost_register(writer, gate))
        return dp_put_lost_register(writer, gate);
    bool done = true;
    for (int z = 0; done && z <= writer->floats[net]; z++) {
        writer->marks_z = z;
        done = dp_is_type(gate, "$inout $iinout") ? put_inout(module, gate)
                                                  : dp_put_gate(writer, gate);
    }
    writer->marks_z = false;
    return done;
}

static bool put_module(module_t *module)
{
    const dp_gate_writer_t *writer = &module->writer;
    const dp_gates_t *gates = writer->gates;
    dp_find_floating_nets(writer);
    dp_follow_edges(writer);
    dp_check_gate_inputs(writer, &gates->top);
    fputs("`default_nettype none\n", writer->file);
    put_place(writer, &gates->top);
    put_declarations(module);
    put_outputs(module);
    put_pad_readers(module);
    bool done = true;
    for (int i = 0; done && i < gates->gate_count; i++)
        done = !dp_is_type(&gates->gates[i], "$memory $memory_init") ||
               dp_put_memory(writer, &gates->gates[i]);
    for (int i = 0; done && i < gates->gate_count; i++)
        done = put_any_gate(module, &gates->gates[i]);
    fputs("endmodule\n`default_nettype wire\n", writer->file);
    return done;
}

bool dp_translate_entity(dp_project_t *project, const char *name)
{
    DP_AUTO_FREE char *dump = dp_synthesise_vhdl(project, name, "dump");
    dp_gates_t gates = {0};
    if (!dump || !dp_read_gates(&gates, dump, project->error))
        return false;
    DP_AUTO_FREE char *text = NULL;
    DP_AUTO_FREE bool *floats = dp_allocate((size_t)gates.net_count + 1);
    DP_AUTO_FREE const dp_gate_t **edges =
        dp_allocate((size_t)(gates.net_count + 1) * sizeof(void *));
    size_t size;
    module_t module = {.writer = {.project = project,
                                  .gates = &gates,
                                  .file = dp_open_text(&text, &size),
                                  .floats = floats,
                                  .edges = edges},
                       .entity = name,
                       .counts = dp_option(project->options, "coverage") != NULL};
    bool done = dp_read_catalogue(&module.catalogue, project->error) && put_module(&module);
    fclose(module.writer.file);
    dp_free_catalogue(&module.catalogue);
    dp_free_gates(&gates);
    free(module.pads);
    free(module.verilog);
    DP_AUTO_FREE char *file = dp_format("dropin-translation%d.v", project->verilog.count);
    if (!done || !dp_write_work_file(project, file, text))
        return false;
    dp_strings_add(&project->verilog, "%s/%s", project->folder, file);
    return true;
}
