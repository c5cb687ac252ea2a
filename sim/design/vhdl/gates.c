/* The dump has, for each module, an instance of itself and then its gates:
 *
 *   module {m100} \top
 *     # top.vhd:12:7
 *     instance %21{i28}: $or
 *       parameters $offset=0
 *       input %21.$a{p36} <- \e.$o{n19w1}
 *       outputs %21.$o{n34w1}
 *
 * A net is known by its number after {n, and has the width after w. GHDL's warnings follow the
 * dump. */
#include "sim/design/vhdl/gates.h"

#include <stdlib.h>

enum { DEEPEST_HIERARCHY = 200 };

typedef struct {
    const char *name;
    dp_gate_t *gates; /* The first is the module itself. Nets are numbered as in the dump. */
    int gate_count;
} module_t;

typedef struct {
    module_t *modules;
    int module_count;
    int *widths; /* By the dump's number. */
    int most_nets;
    dp_gates_t *flat;
    const char **gaps; /* Its warnings of bits that nothing assigns. */
    int gap_count;
} reader_t;

#define GAP ":warning: no assignment for offset"

#define APPEND(array, count) \
    ((array) = dp_reallocate(array, (size_t)((count) + 1) * sizeof *(array)), &(array)[(count)++])

static char *after(char *line, const char *word)
{
    return strncmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;
}

/* The last part of a name such as \u.\d, which ends at `end`. */
static const char *plain_name(char *start, char *end)
{
    *end = '\0';
    for (char *dot = start; (dot = strchr(dot, '.')); dot++)
        start = strchr("\\$", dot[1]) ? dot + 1 : start;
    return start + (*start == '\\');
}

/* `text` is at "{n19w1}". */
static int read_net(reader_t *reader, const char *text)
{
    char *end;
    int number = (int)strtol(text + 2, &end, 10);
    if (number >= reader->most_nets) {
        reader->most_nets = 2 * number + 1;
        reader->widths = dp_reallocate(reader->widths, (size_t)reader->most_nets * sizeof(int));
    }
    reader->widths[number] = (int)strtol(end + 1, NULL, 10);
    return number;
}

static void read_detail(reader_t *reader, dp_gate_t *gate, char *line)
{
    char *rest, *brace;
    if ((rest = after(line, "parameters "))) {
        gate->parameters = rest;
    } else if ((rest = after(line, "input ")) && (brace = strstr(rest, "{p"))) {
        const char *net = strstr(brace, "{n");
        int number = net ? read_net(reader, net) : DP_NO_NET;
        *APPEND(gate->inputs, gate->input_count) = (dp_terminal_t){plain_name(rest, brace), number};
    } else if ((rest = after(line, "outputs "))) {
        while ((brace = strstr(rest, "{n"))) {
            int number = read_net(reader, brace);
            char *next = strchrnul(brace, '}');
            *APPEND(gate->outputs, gate->output_count) =
                (dp_terminal_t){plain_name(rest, brace), number};
            rest = next + strspn(next, "} ");
        }
    }
}

static void read_modules(reader_t *reader, char *dump)
{
    const char *place = "";
    module_t *module = NULL;
    for (char *line, *rest, *brace; (line = strsep(&dump, "\n"));) {
        size_t indent = strspn(line, " ");
        line += indent;
        if (strstr(line, GAP)) {
            *APPEND(reader->gaps, reader->gap_count) = line;
        } else if ((rest = after(line, "module {")) && (rest = strstr(rest, "} "))) {
            module = rest[2] == '\\' ? APPEND(reader->modules, reader->module_count) : NULL;
            if (module)
                *module = (module_t){.name = rest + 3};
        } else if (!module || indent < 4) {
            module = NULL;
        } else if ((rest = after(line, "# "))) {
            place = rest;
        } else if ((rest = after(line, "instance ")) && (brace = strstr(rest, "{i"))) {
            const char *type = strstr(brace, "}: ") + strlen("}: ");
            *APPEND(module->gates, module->gate_count) =
                (dp_gate_t){.type = type + (*type == '\\'),
                            .name = plain_name(rest, brace),
                            .place = place,
                            .parameters = "",
                            .module = module->name};
            place = "";
        } else if (module->gate_count && indent > 4) {
            read_detail(reader, &module->gates[module->gate_count - 1], line);
        }
    }
}

static const module_t *module_named(const reader_t *reader, const char *name)
{
    for (int i = 0; *name != '$' && i < reader->module_count; i++)
        if (reader->modules[i].gate_count && strcmp(reader->modules[i].name, name) == 0)
            return &reader->modules[i];
    return NULL;
}

/* `numbers` has, for each net of the dump, its number in this instance plus one. */
static int flat_net(reader_t *reader, int *numbers, int net)
{
    if (net != DP_NO_NET && !numbers[net]) {
        *APPEND(reader->flat->nets, reader->flat->net_count) =
            (dp_gate_net_t){reader->widths[net], -1};
        numbers[net] = reader->flat->net_count;
    }
    return net == DP_NO_NET ? DP_NO_NET : numbers[net] - 1;
}

static dp_terminal_t *copy_terminals(reader_t *reader, int *numbers, const dp_terminal_t *terminals,
                                     int count)
{
    dp_terminal_t *copy = dp_allocate((size_t)(count + 1) * sizeof *copy);
    for (int i = 0; i < count; i++)
        copy[i] = (dp_terminal_t){terminals[i].name, flat_net(reader, numbers, terminals[i].net)};
    return copy;
}

static dp_gate_t copy_gate(reader_t *reader, int *numbers, dp_gate_t gate)
{
    gate.inputs = copy_terminals(reader, numbers, gate.inputs, gate.input_count);
    gate.outputs = copy_terminals(reader, numbers, gate.outputs, gate.output_count);
    return gate;
}

static void add_gate(dp_gates_t *flat, dp_gate_t gate)
{
    for (int i = 0; i < gate.output_count; i++)
        flat->nets[gate.outputs[i].net].gate = flat->gate_count;
    *APPEND(flat->gates, flat->gate_count) = gate;
}

static void add_wires(dp_gates_t *flat, const dp_gate_t *from, const dp_gate_t *to)
{
    for (int i = 0; i < from->input_count && i < to->output_count; i++) {
        dp_gate_t wire = {"$port", "", from->place, "", "", 0, NULL, NULL, 0, 0};
        *APPEND(wire.inputs, wire.input_count) = from->inputs[i];
        *APPEND(wire.outputs, wire.output_count) = to->outputs[i];
        add_gate(flat, wire);
    }
}

static void free_gate(dp_gate_t *gate)
{
    free(gate->inputs);
    free(gate->outputs);
}

/* Returns the module's own instance. */
static dp_gate_t flatten(reader_t *reader, const module_t *module, int depth)
{
    DP_AUTO_FREE int *numbers = dp_allocate((size_t)(reader->most_nets + 1) * sizeof(int));
    dp_gate_t self = copy_gate(reader, numbers, module->gates[0]);
    for (int i = 1, rank = 0; i < module->gate_count; i++) {
        dp_gate_t gate = copy_gate(reader, numbers, module->gates[i]);
        const module_t *inner = depth < DEEPEST_HIERARCHY ? module_named(reader, gate.type) : NULL;
        gate.rank = rank;
        rank += *gate.type != '$' && *gate.parameters;
        if (!inner) {
            add_gate(reader->flat, gate);
            continue;
        }
        dp_gate_t inside = flatten(reader, inner, depth + 1);
        add_wires(reader->flat, &gate, &inside);
        add_wires(reader->flat, &inside, &gate);
        free_gate(&gate);
        free_gate(&inside);
    }
    return self;
}

/* Bits that nothing assigns keep their initial value, but GHDL 2.0 joins a Z in their place. */
static void fill_gap(dp_gates_t *gates, const dp_gate_t *signal, const char *lowest)
{
    const dp_gate_t *whole = dp_driver_of(gates, signal->inputs[0].net);
    if (!dp_is_type(whole, "$concat2 $concat3 $concat4 $concatn"))
        return;
    long bit = 0;
    for (int i = whole->input_count - 1; i >= 0; bit += gates->nets[whole->inputs[i--].net].width) {
        dp_gate_t *part = (dp_gate_t *)dp_driver_of(gates, whole->inputs[i].net);
        if (bit != strtol(lowest, NULL, 10) || !dp_is_type(part, "$const_Z"))
            continue;
        part->type = "$extract";
        part->parameters = lowest;
        *APPEND(part->inputs, part->input_count) = signal->inputs[1];
    }
}

static void fill_gaps(const reader_t *reader, dp_gates_t *gates)
{
    for (const dp_gate_t *gate = gates->gates; gate < gates->gates + gates->gate_count; gate++) {
        for (int i = 0; dp_is_type(gate, "$isignal $ioutput") && i < reader->gap_count; i++) {
            const char *gap = reader->gaps[i], *end = strstr(gap, GAP);
            if (strlen(gate->place) == (size_t)(end - gap) &&
                strncmp(gate->place, gap, strlen(gate->place)) == 0)
                fill_gap(gates, gate, end + strcspn(end, "0123456789"));
        }
    }
}

bool dp_read_gates(dp_gates_t *gates, char *dump, dp_error_t *error)
{
    reader_t reader = {.widths = dp_allocate(sizeof(int)), .most_nets = 1, .flat = gates};
    read_modules(&reader, dump);
    bool has_top = reader.module_count && reader.modules->gate_count;
    if (has_top)
        gates->top = flatten(&reader, reader.modules, 0);
    fill_gaps(&reader, gates);
    free(reader.gaps);
    for (int i = 0; i < reader.module_count; i++) {
        for (int gate = 0; gate < reader.modules[i].gate_count; gate++)
            free_gate(&reader.modules[i].gates[gate]);
        free(reader.modules[i].gates);
    }
    free(reader.modules);
    free(reader.widths);
    return has_top || dp_fail(error, "cannot read the netlist of GHDL's synthesis");
}

void dp_free_gates(dp_gates_t *gates)
{
    for (int i = 0; i < gates->gate_count; i++)
        free_gate(&gates->gates[i]);
    free_gate(&gates->top);
    free(gates->gates);
    free(gates->nets);
}

const dp_gate_t *dp_driver_of(const dp_gates_t *gates, int net)
{
    return net == DP_NO_NET || gates->nets[net].gate < 0 ? NULL
                                                         : &gates->gates[gates->nets[net].gate];
}

bool dp_is_type(const dp_gate_t *gate, const char *types)
{
    return gate && dp_is_among(gate->type, types);
}

uint32_t dp_parameter_of(const dp_gate_t *gate, int index)
{
    const char *text = gate->parameters;
    for (; index > 0 && *text; index--)
        text = strchrnul(text, ' ') + (*strchrnul(text, ' ') != '\0');
    return (uint32_t)strtoul(*text == '$' ? strchrnul(text, '=') + 1 : text, NULL, 10);
}

bool dp_trace_back(const dp_gates_t *gates, dp_net_bit_t *bit)
{
    const dp_gate_t *gate = dp_driver_of(gates, bit->net);
    if (dp_is_type(gate, "$concat2 $concat3 $concat4 $concatn")) {
        int input = gate->input_count - 1;
        for (; bit->bit >= gates->nets[gate->inputs[input].net].width; input--)
            bit->bit -= gates->nets[gate->inputs[input].net].width;
        bit->net = gate->inputs[input].net;
        return true;
    }
    /* An inout's first output is what it reads, which is more than what it drives. */
    bool is_wire = dp_is_type(gate, "$signal $isignal $output $ioutput $port $nop $extract") ||
                   (dp_is_type(gate, "$inout $iinout") && bit->net == gate->outputs[1].net);
    int input = is_wire && gate->inputs[0].net == DP_NO_NET; /* Then the initial value stays. */
    if (!is_wire || input >= gate->input_count || gate->inputs[input].net == bit->net)
        return false;
    bit->bit += dp_is_type(gate, "$extract") ? (int)dp_parameter_of(gate, 0) : 0;
    bit->net = gate->inputs[input].net;
    return true;
}

bool dp_is_signal(const dp_gate_t *gate)
{
    return dp_is_type(gate, "$signal $isignal $output $ioutput $inout $iinout");
}

const dp_gate_t *dp_source_of(const dp_gates_t *gates, dp_net_bit_t *bit)
{
    while (!dp_is_signal(dp_driver_of(gates, bit->net)) && dp_trace_back(gates, bit))
        continue;
    return dp_driver_of(gates, bit->net);
}

char dp_constant_bit(const dp_gates_t *gates, dp_net_bit_t bit)
{
    for (int steps = 0; steps < gates->gate_count && dp_trace_back(gates, &bit); steps++)
        continue;
    const dp_gate_t *gate = dp_driver_of(gates, bit.net);
    if (!gate || strncmp(gate->type, "$const_", strlen("$const_")) != 0)
        return '\0';
    if (dp_is_type(gate, "$const_X $const_Z"))
        return dp_is_type(gate, "$const_X") ? 'x' : 'z';
    if (dp_is_type(gate, "$const_SB32") && bit.bit > 31)
        bit.bit = 31;
    /* Words of 32 bits, lowest first. With four states, each is followed by its unknown bits. */
    bool has_pairs = dp_is_type(gate, "$const_UL32 $const_log");
    int word = bit.bit / 32 * (1 + has_pairs), place = bit.bit % 32;
    uint32_t unknown = has_pairs ? dp_parameter_of(gate, word + 1) >> place & 1 : 0;
    return "01zx"[(dp_parameter_of(gate, word) >> place & 1) + 2 * unknown];
}
