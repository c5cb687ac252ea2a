/* Writes GHDL's gates in Verilog.
 *
 * Each net is a wire of 0s and 1s. One that can float has a second wire, z<NET>, whose 1s mark the
 * bits that do; only the ports get a real Z. So no tool has to carry a Z through logic. */
#ifndef DROPIN_SIM_DESIGN_VHDL_WRITER_H
#define DROPIN_SIM_DESIGN_VHDL_WRITER_H

#include "sim/design/tools.h"
#include "sim/design/vhdl/gates.h"

typedef struct {
    dp_project_t *project;
    const dp_gates_t *gates;
    FILE *file;
    bool *floats;            /* By net. */
    const dp_gate_t **edges; /* By net: the clock edge that it is made from, if any. */
    bool marks_z;            /* The gate is being written for its z wire. */
} dp_gate_writer_t;

void dp_put_net(const dp_gate_writer_t *writer, int net);
/* "top.vhd:12". The caller frees it. */
char *dp_place_of_gate(const dp_gate_writer_t *writer, const dp_gate_t *gate);
int dp_net_width(const dp_gate_writer_t *writer, int net);
void dp_put_constant(const dp_gate_writer_t *writer, int net, int lowest, int width);
/* logic.c lists what stands for what in `text`. */
void dp_put_template(const dp_gate_writer_t *writer, const dp_gate_t *gate, const char *text);
bool dp_refuse_gate(const dp_gate_writer_t *writer, const dp_gate_t *gate, const char *what);
void dp_put_net_level(const dp_gate_writer_t *writer, int net);
/* Any of GHDL's gates but an inout. Fails on one that it does not know. */
bool dp_put_gate(const dp_gate_writer_t *writer, const dp_gate_t *gate);

/* storage.c */
bool dp_is_register_gate(const dp_gate_t *gate);
/* Declares it, with its contents. */
bool dp_put_memory(const dp_gate_writer_t *writer, const dp_gate_t *memory);
bool dp_put_register(const dp_gate_writer_t *writer, const dp_gate_t *gate);
bool dp_put_memory_port(const dp_gate_writer_t *writer, const dp_gate_t *port);

/* latches.c */
bool dp_is_latch(const dp_gate_writer_t *writer, const dp_gate_t *gate);
/* If the gate is a signal with an initial value, gives that to the latches that hold it. */
void dp_start_latches(const dp_gate_writer_t *writer, const dp_gate_t *signal);

/* lost_registers.c. The first fills in `edges`. */
void dp_follow_edges(const dp_gate_writer_t *writer);
bool dp_has_lost_register(const dp_gate_writer_t *writer, const dp_gate_t *gate);
bool dp_put_lost_register(const dp_gate_writer_t *writer, const dp_gate_t *signal);

#endif
