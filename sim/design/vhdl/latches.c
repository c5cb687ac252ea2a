/* GHDL 2.0 gives a latch as a signal that feeds itself through multiplexers. Written so, Verilator
 * could take one of those before it is up to date, and keep a value that the process never
 * assigned. So the signal changes as it does in VHDL: once its logic has settled. Later releases
 * have a gate for a latch, which lacks the signal's initial value. */
#include "sim/design/vhdl/writer.h"

#include <stdlib.h>

/* `seen` has, for each net, the last bit of `own` that it was searched for, plus one. */
static bool leads_back(const dp_gates_t *gates, dp_net_bit_t from, dp_net_bit_t own, int *seen)
{
    const dp_gate_t *gate = dp_source_of(gates, &from);
    if (!dp_is_type(gate, "$mux2 $mux4 $pmux"))
        return from.net == own.net && from.bit == own.bit;
    if (seen[from.net] == own.bit + 1)
        return false;
    seen[from.net] = own.bit + 1;
    for (int i = 1; i < gate->input_count; i++)
        if (leads_back(gates, (dp_net_bit_t){gate->inputs[i].net, from.bit}, own, seen))
            return true;
    return false;
}

bool dp_is_latch(const dp_gate_writer_t *writer, const dp_gate_t *gate)
{
    if (!dp_is_signal(gate) || gate->output_count != 1 || dp_has_lost_register(writer, gate))
        return false;
    DP_AUTO_FREE int *seen = dp_allocate((size_t)writer->gates->net_count * sizeof(int));
    for (int bit = 0; bit < dp_net_width(writer, gate->outputs->net); bit++)
        if (leads_back(writer->gates, (dp_net_bit_t){gate->inputs[0].net, bit},
                       (dp_net_bit_t){gate->outputs->net, bit}, seen))
            return true;
    return false;
}

void dp_start_latches(const dp_gate_writer_t *writer, const dp_gate_t *signal)
{
    /* An iCE40's latch is a loop of logic, which has no initial value. */
    if (!dp_is_type(signal, "$isignal $ioutput") || writer->project->primitives ||
        writer->project->fitted)
        return;
    bool is_latch = dp_is_latch(writer, signal);
    for (int bit = 0; bit < dp_net_width(writer, signal->outputs->net); bit++) {
        dp_net_bit_t held = {is_latch ? signal->outputs->net : signal->inputs[0].net, bit};
        if (!is_latch && (!dp_is_type(dp_source_of(writer->gates, &held), "$dlatch") ||
                          (writer->marks_z && !writer->floats[held.net])))
            continue;
        fputs("  initial ", writer->file);
        dp_put_net(writer, held.net);
        fprintf(writer->file, "[%d] = ", held.bit);
        dp_put_constant(writer, signal->inputs[1].net, bit, 1);
        fputs(";\n", writer->file);
    }
}
