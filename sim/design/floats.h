/* In Verilator, `assign pin = inner` drives the pin even while `inner` floats. GHDL writes every
 * tri-state driver that way. This puts the expression that drives `inner` in its place. */
#ifndef DROPIN_SIM_DESIGN_FLOATS_H
#define DROPIN_SIM_DESIGN_FLOATS_H

/* `source` is preprocessed. Every line keeps its number. The caller frees the result. */
char *dp_carry_floats(const char *source);

#endif
