/* The interface of a design compiled into a shared object, under either kernel. */
#ifndef DROPIN_SIM_KERNEL_PLUGIN_H
#define DROPIN_SIM_KERNEL_PLUGIN_H

#include <stdbool.h>
#include <stdint.h>

#define DP_PLUGIN_SYMBOL "dp_plugin"

/* The ports of the generated wrapper. In the first four, bit n is pin n. */
typedef struct {
    uint64_t host, host_floats; /* In. */
    uint64_t driven, floats;    /* Out. */
    uint32_t extras;            /* In: the design's clocks, then its resets. */
    int64_t next_event;         /* Out: its next delayed assignment, or INT64_MAX. */
    const char *trouble;        /* Out. */
} dp_plugin_ports_t;

typedef struct {
    /* Registers with no initial value start at 0, or at random with a seed above 0. */
    void *(*open)(int seed, dp_plugin_ports_t *ports);
    /* Moves to `now`, applies the inputs, and lets the design settle. */
    void (*evaluate)(void *design, int64_t now, dp_plugin_ports_t *ports);
} dp_plugin_t;

#endif
