/* An entity's netlist, as `ghdl --synth --out=dump` lists it, flattened into one list of gates. */
#ifndef DROPIN_SIM_DESIGN_VHDL_GATES_H
#define DROPIN_SIM_DESIGN_VHDL_GATES_H

#include "sim/design/tree.h"
#include "sim/util/text.h"

#define DP_NO_NET (-1)

typedef struct {
    const char *name;
    int net;
} dp_terminal_t;

typedef struct {
    /* One of GHDL's, such as "$mux2"; or a component with no entity, such as "SB_IO". */
    const char *type;
    const char *name;
    const char *place;      /* "file:line:column", or "". */
    const char *parameters; /* As listed. */
    const char *module;     /* For a component: the module that holds it, and how many with */
    int rank;               /* generics come before it there. */
    dp_terminal_t *inputs, *outputs;
    int input_count, output_count;
} dp_gate_t;

typedef struct {
    int width;
    int gate; /* Its driver, or -1 for an input of the top. */
} dp_gate_net_t;

typedef struct {
    dp_gate_t top; /* Its `outputs` are the entity's inputs, and its `inputs` the other ports. */
    dp_gate_t *gates;
    dp_gate_net_t *nets;
    int gate_count, net_count;
} dp_gates_t;

typedef struct {
    int net, bit;
} dp_net_bit_t;

/* The result points into `dump`, which it spoils. */
bool dp_read_gates(dp_gates_t *gates, char *dump, dp_error_t *error);
void dp_free_gates(dp_gates_t *gates);

/* NULL for an input of the top, and for no net. */
const dp_gate_t *dp_driver_of(const dp_gates_t *gates, int net);
/* Whether its type is one of these, which stand between spaces. Takes NULL. */
bool dp_is_type(const dp_gate_t *gate, const char *types);
/* The nth of its numbers. */
uint32_t dp_parameter_of(const dp_gate_t *gate, int index);

/* If the bit comes through a gate that is only wiring, moves to where it enters that gate. */
bool dp_trace_back(const dp_gates_t *gates, dp_net_bit_t *bit);
bool dp_is_signal(const dp_gate_t *gate);
/* Moves to the gate that makes the bit, or to the signal that holds it, and gives that. */
const dp_gate_t *dp_source_of(const dp_gates_t *gates, dp_net_bit_t *bit);
/* Traces the bit to its source: '0', '1', 'z' or 'x' for a constant, and otherwise '\0'. */
char dp_constant_bit(const dp_gates_t *gates, dp_net_bit_t bit);

#endif
