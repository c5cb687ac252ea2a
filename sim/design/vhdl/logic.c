/* Writes GHDL's combinational gates in Verilog, from a table of expressions. */
#include "sim/design/vhdl/writer.h"

#include <ctype.h>
#include <stdlib.h>

/* What drives the output. %N is input N, and &N one that a Z passes from; $N is that as a signed
 * number. %o is the output, %w its width, %u that of input 1, and %p the first parameter. */
static const char *const expressions[][2] = {
    {"$signal $isignal $output $ioutput $port $nop $enable", "&0"},
    {"$extract", "&0[%p +: %w]"},
    {"$mux2", "%0 ? &2 : &1"},
    {"$mux4", "%0[1] ? (%0[0] ? &4 : &3) : (%0[0] ? &2 : &1)"},
    {"$posedge $negedge", "1'b1"},
    {"$not", "~%0"},
    {"$and", "%0 & %1"},
    {"$or", "%0 | %1"},
    {"$xor", "%0 ^ %1"},
    {"$nand", "~(%0 & %1)"},
    {"$nor", "~(%0 | %1)"},
    {"$xnor", "~(%0 ^ %1)"},
    {"$red_and", "& %0"},
    {"$red_or", "| %0"},
    {"$red_xor", "^ %0"},
    {"$neg", "-%0"},
    {"$abs", "$0 < 0 ? -%0 : %0"},
    {"$add $addidx", "%0 + %1"},
    {"$sub", "%0 - %1"},
    {"$umul", "%0 * %1"},
    {"$smul", "$0 * $1"},
    {"$udiv", "%0 / %1"},
    {"$sdiv", "$0 / $1"},
    {"$umod", "%0 % %1"},
    {"$srem", "$0 % $1"},
    {"$smod", "$0 % $1 != 0 && ($0 < 0) != ($1 < 0) ? $0 % $1 + $1 : $0 % $1"},
    {"$umin", "%0 < %1 ? %0 : %1"},
    {"$umax", "%0 > %1 ? %0 : %1"},
    {"$smin", "$0 < $1 ? %0 : %1"},
    {"$smax", "$0 > $1 ? %0 : %1"},
    {"$lsl", "%0 << %1"},
    {"$lsr", "%0 >> %1"},
    {"$asr", "$0 >>> %1"},
    {"$rol", "%0 << %1 % %w | %0 >> %w - %1 % %w"},
    {"$ror", "%0 >> %1 % %w | %0 << %w - %1 % %w"},
    {"$eq", "%0 == %1"},
    {"$ne", "%0 != %1"},
    {"$ult", "%0 < %1"},
    {"$ule", "%0 <= %1"},
    {"$ugt", "%0 > %1"},
    {"$uge", "%0 >= %1"},
    {"$slt", "$0 < $1"},
    {"$sle", "$0 <= $1"},
    {"$sgt", "$0 > $1"},
    {"$sge", "$0 >= $1"},
    {"$uextend $utrunc $strunc", "%0"},
    {"$sextend", "$0"},
    {"$memidx", "%0 * %p"},
    {"$dyn_extract", "%0 >> %1 + %p"},
    {"$dyn_insert", "%0 & ~({%u{1'b1}} << %2 + %p) | %1 << %2 + %p"},
    {"$dyn_insert_en", "%3 ? %0 & ~({%u{1'b1}} << %2 + %p) | %1 << %2 + %p : %0"},
};

int dp_net_width(const dp_gate_writer_t *writer, int net)
{
    return net == DP_NO_NET ? 0 : writer->gates->nets[net].width;
}

void dp_put_constant(const dp_gate_writer_t *writer, int net, int lowest, int width)
{
    fprintf(writer->file, "%d'b", width);
    for (int bit = lowest + width - 1; bit >= lowest; bit--) {
        char digit = dp_constant_bit(writer->gates, (dp_net_bit_t){net, bit});
        bool keeps = digit == '1' || (digit == 'x' && writer->project->vhdl.assigns_x);
        fputc(writer->marks_z ? '0' + (digit == 'z') : keeps ? digit : '0', writer->file);
    }
}

/* A signal lends its name, for the paths that `fit` reports. */
void dp_put_net(const dp_gate_writer_t *writer, int net)
{
    const dp_gate_t *gate = dp_driver_of(writer->gates, net);
    if (!dp_net_width(writer, net) || (writer->marks_z && !writer->floats[net])) {
        fprintf(writer->file, "%d'b0", dp_net_width(writer, net) ? dp_net_width(writer, net) : 1);
        return;
    }
    for (const char *letter =
             dp_is_type(gate, "$signal $isignal") && isalpha((unsigned char)*gate->name)
                 ? gate->name
                 : "";
         isalnum((unsigned char)*letter) || *letter == '_'; letter++)
        fputc(*letter, writer->file);
    fprintf(writer->file, "_%c%d", writer->marks_z ? 'z' : 'n', net);
}

void dp_put_net_level(const dp_gate_writer_t *writer, int net)
{
    dp_gate_writer_t plain = *writer;
    plain.marks_z = false;
    dp_put_net(&plain, net);
}

void dp_put_template(const dp_gate_writer_t *writer, const dp_gate_t *gate, const char *text)
{
    FILE *file = writer->file;
    for (; *text; text++) {
        int net = isdigit(text[1]) && text[1] - '0' < gate->input_count
                      ? gate->inputs[text[1] - '0'].net
                      : DP_NO_NET;
        if (!strchr("%&$", *text) || !isalnum(text[1])) {
            fputc(*text, file);
        } else if (*text++ == '&') {
            dp_put_net(writer, net);
        } else if (isdigit(*text)) {
            fputs(text[-1] == '$' ? "$signed(" : "", file);
            dp_put_net_level(writer, net);
            fputs(text[-1] == '$' ? ")" : "", file);
        } else if (*text == 'o') {
            dp_put_net(writer, gate->outputs[gate->output_count - 1].net);
        } else {
            fprintf(file, "%u",
                    *text == 'p'
                        ? dp_parameter_of(gate, 0)
                        : (unsigned)dp_net_width(
                              writer, (*text == 'w' ? gate->outputs : gate->inputs + 1)->net));
        }
    }
}

bool dp_refuse_gate(const dp_gate_writer_t *writer, const dp_gate_t *gate, const char *what)
{
    DP_AUTO_FREE char *place = dp_place_of_gate(writer, gate);
    return dp_fail(writer->project->error, "%s: dropin cannot translate %s (GHDL's %s)", place,
                   what, gate->type);
}

static void put_list(const dp_gate_writer_t *writer, const dp_gate_t *gate)
{
    bool is_choice = dp_is_type(gate, "$pmux"), is_first = true;
    for (int i = is_choice ? 2 : 0; i < gate->input_count; i++) {
        if (!dp_net_width(writer, gate->inputs[i].net))
            continue;
        if (is_choice) {
            dp_put_net_level(writer, gate->inputs[0].net);
            fprintf(writer->file, "[%d] ? ", i - 2);
        }
        fputs(is_choice ? "" : is_first ? "{" : ", ", writer->file);
        dp_put_net(writer, gate->inputs[i].net);
        fputs(is_choice ? " : " : "", writer->file);
        is_first = false;
    }
    dp_put_template(writer, gate, is_choice ? "&1" : "}");
}

/* In VHDL nothing equals a '-', an 'X' or a 'Z', as no net here ever has those. */
static bool has_odd_digit(const dp_gate_writer_t *writer, int net)
{
    for (int bit = 0; bit < dp_net_width(writer, net); bit++)
        if (dp_constant_bit(writer->gates, (dp_net_bit_t){net, bit}) > '1')
            return true;
    return false;
}

static const char *expression_for(const dp_gate_writer_t *writer, const dp_gate_t *gate)
{
    if (dp_is_type(gate, "$eq $ne") &&
        (has_odd_digit(writer, gate->inputs[0].net) || has_odd_digit(writer, gate->inputs[1].net)))
        return dp_is_type(gate, "$eq") ? "1'b0" : "1'b1";
    if (dp_is_type(gate, "$isignal $ioutput") && gate->inputs[0].net == DP_NO_NET)
        return "&1";
    if (dp_is_type(gate, "$tri"))
        return writer->marks_z ? "%0 ? &1 : {%w{1'b1}}" : "%0 ? &1 : {%w{1'b0}}";
    /* A bit that floats is 0. */
    if (dp_is_type(gate, "$resolver"))
        return writer->marks_z ? "&0 & &1" : "&0 | &1";
    if (dp_is_type(gate, "$extract") && writer->marks_z && !writer->floats[gate->inputs[0].net])
        return "&0";
    for (int i = 0; i < DP_COUNT(expressions); i++)
        if (dp_is_type(gate, expressions[i][0]))
            return expressions[i][1];
    return NULL;
}

bool dp_put_gate(const dp_gate_writer_t *writer, const dp_gate_t *gate)
{
    if (dp_is_type(gate, "$mem_rd $mem_rd_sync $mem_wr_sync"))
        return dp_put_memory_port(writer, gate);
    if (dp_is_type(gate, "$memory $memory_init $mem_multiport") || !gate->output_count ||
        !dp_net_width(writer, gate->outputs->net))
        return true;
    if (dp_is_register_gate(gate))
        return dp_put_register(writer, gate);
    dp_start_latches(writer, gate);
    if (dp_is_latch(writer, gate)) {
        dp_put_template(writer, gate, "  always @(&0) %o <= &0;\n");
        return true;
    }
    const char *expression = expression_for(writer, gate);
    dp_put_template(writer, gate, "  assign %o = ");
    if (expression)
        dp_put_template(writer, gate, expression);
    else if (dp_is_type(gate, "$pmux $concat2 $concat3 $concat4 $concatn"))
        put_list(writer, gate);
    else if (strncmp(gate->type, "$const_", strlen("$const_")) == 0)
        dp_put_constant(writer, gate->outputs->net, 0, dp_net_width(writer, gate->outputs->net));
    else
        return dp_refuse_gate(writer, gate, "this construct");
    fputs(";\n", writer->file);
    return true;
}
