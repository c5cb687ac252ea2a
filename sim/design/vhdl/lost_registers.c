/* For `if rising_edge(clk) then q(i) <= d`, GHDL 2.0 leaves out the register in the hope of a RAM.
 * If none comes of it, the signal feeds itself through multiplexers, with the edge in their
 * selects. Such a signal gets its flip-flops here, and to the logic before them the edge is always
 * true. An edge that reaches a signal in any other way is refused. */
#include "sim/design/vhdl/writer.h"

#include <stdlib.h>

static const dp_gate_t *edge_behind(const dp_gate_writer_t *writer, int net)
{
    return net == DP_NO_NET ? NULL : writer->edges[net];
}

void dp_follow_edges(const dp_gate_writer_t *writer)
{
    const dp_gates_t *gates = writer->gates;
    for (bool spreads = true; spreads;) {
        spreads = false;
        for (const dp_gate_t *gate = gates->gates; gate < gates->gates + gates->gate_count;
             gate++) {
            if (gate->output_count != 1 || writer->edges[gate->outputs->net] ||
                dp_is_signal(gate) || dp_is_register_gate(gate) ||
                strncmp(gate->type, "$mem", strlen("$mem")) == 0)
                continue;
            const dp_gate_t *edge = dp_is_type(gate, "$posedge $negedge") ? gate : NULL;
            for (int i = 0; !edge && i < gate->input_count; i++)
                edge = edge_behind(writer, gate->inputs[i].net);
            writer->edges[gate->outputs->net] = edge;
            spreads |= edge != NULL;
        }
    }
}

bool dp_has_lost_register(const dp_gate_writer_t *writer, const dp_gate_t *gate)
{
    return dp_is_signal(gate) && edge_behind(writer, gate->inputs[0].net);
}

/* Whether the net can be true only at this edge. */
static bool needs_edge(const dp_gate_writer_t *writer, int net, const dp_gate_t *edge)
{
    const dp_gate_t *gate = dp_driver_of(writer->gates, net);
    return gate == edge || (edge_behind(writer, net) && dp_is_type(gate, "$and") &&
                            (needs_edge(writer, gate->inputs[0].net, edge) ||
                             needs_edge(writer, gate->inputs[1].net, edge)));
}

/* Whether, between edges, `from` is the signal's own bit. */
static bool holds(const dp_gate_writer_t *writer, dp_net_bit_t from, dp_net_bit_t own,
                  const dp_gate_t *edge)
{
    const dp_gate_t *gate = dp_source_of(writer->gates, &from);
    if (!dp_is_type(gate, "$mux2"))
        return from.net == own.net && from.bit == own.bit;
    return holds(writer, (dp_net_bit_t){gate->inputs[1].net, from.bit}, own, edge) &&
           (needs_edge(writer, gate->inputs[0].net, edge) ||
            holds(writer, (dp_net_bit_t){gate->inputs[2].net, from.bit}, own, edge));
}

static bool put_flip_flop(const dp_gate_writer_t *writer, const dp_gate_t *signal, int bit)
{
    dp_net_bit_t own = {signal->outputs->net, bit}, from = {signal->inputs[0].net, bit};
    const dp_gate_t *last = dp_source_of(writer->gates, &from),
                    *edge = edge_behind(writer, from.net);
    char start = '\0', reset = '\0';
    if (signal->input_count > 1)
        start = dp_constant_bit(writer->gates, (dp_net_bit_t){signal->inputs[1].net, bit});
    if (dp_is_type(last, "$mux2") && !edge_behind(writer, last->inputs[0].net) &&
        !edge_behind(writer, last->inputs[2].net))
        reset = dp_constant_bit(writer->gates, (dp_net_bit_t){last->inputs[2].net, from.bit});
    from.net = reset ? last->inputs[1].net : from.net;
    if (!edge) {
        DP_AUTO_FREE char *wire = dp_format("  assign %%o[%1$d] = %%0[%1$d];\n", bit);
        dp_put_template(writer, signal, wire);
        return true;
    }
    if (!holds(writer, from, own, edge))
        return false;
    DP_AUTO_FREE char *head =
        dp_format("  reg %%o_%1$d%2$s;\n  assign %%o[%1$d] = %%o_%1$d;\n  always @(%3$s ", bit,
                  start == '1' ? " = 1"
                  : start      ? " = 0"
                               : "",
                  edge->type + 1);
    DP_AUTO_FREE char *clear = dp_format("%%o_%d <= 1'b%d; else ", bit, reset == '1');
    DP_AUTO_FREE char *load = dp_format("%%o_%1$d <= %%0[%1$d];\n", bit);
    dp_put_template(writer, signal, head);
    dp_put_template(writer, edge, "%0");
    dp_put_template(writer, last, reset ? " or posedge %0) if (%0) " : ") ");
    dp_put_template(writer, signal, reset ? clear : "");
    dp_put_template(writer, signal, load);
    return true;
}

bool dp_put_lost_register(const dp_gate_writer_t *writer, const dp_gate_t *signal)
{
    bool done = signal->output_count == 1 && !writer->floats[signal->outputs->net];
    for (int bit = 0; done && bit < dp_net_width(writer, signal->outputs->net); bit++)
        done = put_flip_flop(writer, signal, bit);
    return done || dp_refuse_gate(writer, edge_behind(writer, signal->inputs[0].net),
                                  "what is assigned under this clock edge");
}
