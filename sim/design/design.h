/* Whatever sits in the socket: RTL in any of the simulators, or a netlist with its delays. */
#ifndef DROPIN_SIM_DESIGN_DESIGN_H
#define DROPIN_SIM_DESIGN_DESIGN_H

#include "models/core/chip.h"
#include "sim/design/clock.h"
#include "sim/judge/result.h"
#include "sim/util/error.h"

/* One running copy of a design. It starts at time 0, before its first `drive`. */
typedef struct dp_dut dp_dut_t;
struct dp_dut {
    /* What the design itself drives on the chip's output pins, Z where it floats; other bits are
     * Z too. Kept up to date by both calls. */
    dp_levels_t outputs;
    /* When its next clock edge, reset edge or delayed assignment is due, or DP_NEVER. */
    dp_ps_t next_event;
    /* Set if it cannot go on: "called $finish at top.v:12". */
    const char *trouble;

    /* The host changes its pins at `now`; every event up to and including `now` has been run.
     * Calls with the same `now` act in order, each settling before the next. */
    void (*drive)(dp_dut_t *dut, dp_ps_t now, dp_levels_t host);
    /* Runs the events up to and including `until`, but stops after the first instant in which
     * `outputs` changes. Returns that instant, or else `until`. Called only when an event is due,
     * and for a millisecond at most. */
    dp_ps_t (*run)(dp_dut_t *dut, dp_ps_t until);
    void (*close)(dp_dut_t *dut);
    /* Before `close`, sees the judge's last word and adds what only it can know. `added` has the
     * --delay of each pin. May be NULL. */
    void (*conclude)(dp_dut_t *dut, dp_result_t *result, const dp_limit_t *added);
    /* The process has forked for one case of a scenario. The child calls this first and `close`
     * last, while its parent waits, and then carries on from the fork. May be NULL. */
    void (*branch)(dp_dut_t *dut);
    uint64_t case_number; /* Set before `branch`: the case that this process runs, from 1. */
    /* Gives the spare bits of the --vary ports new values, as `drive` does for pins. NULL if there
     * are none. */
    void (*vary)(dp_dut_t *dut, dp_ps_t now, uint64_t seed);
};

typedef enum { DP_SLOW_CORNER, DP_FAST_CORNER } dp_corner_t;

typedef enum {
    DP_RUN_STANDS,
    DP_RUN_AGAIN,
    DP_RUN_REFUSED,
    DP_RUN_AGAIN_SLOWLY, /* So much so that the first failure had better end it. */
} dp_review_t;

/* A design that is built and mapped to a chip's pins. Whoever makes one puts it first in a larger
 * struct, or hangs that on `context`. A shallow copy with other clock rates can be opened too. */
typedef struct dp_design dp_design_t;
struct dp_design {
    /* Called at most once in a process, which is forked for the purpose. */
    dp_dut_t *(*open)(const dp_design_t *design, dp_corner_t corner, uint64_t seed,
                      dp_error_t *error);
    void (*free)(dp_design_t *design);
    void *context;

    bool has_corners;                 /* Its own delays differ between the corners. */
    dp_clock_t clocks[DP_MAX_CLOCKS]; /* Its own clocks, then `osc` if it has that pin. */
    int clock_count;
    dp_ps_t ready;          /* When its last --reset ends. */
    dp_pinset_t tied;       /* Inputs of the chip that are tied off, which no scenario may move. */
    dp_pinset_t tied_high;  /* Those of them that are tied to 1. */
    dp_pinset_t unobserved; /* Outputs of the chip that the user chose not to connect. */
    /* For the report: {"top", "files": [path], "kernel", "pins": {pin: port}, "notes": [text]}. */
    struct json_t *description;
    /* Adds what only the design knows to the report on its runs. `added` has the --delay of each
     * pin. May be NULL. */
    void (*add_to_report)(const dp_design_t *design, const dp_limit_t *added,
                          struct json_t *report);
    /* Called once all jobs are done, with their verdict, or NULL if they ended in `error`. A design
     * that ran in another simulator than its language's own checks here that it could, and brings
     * its description up to date. If not, it changes simulator and asks for the jobs again, or
     * refuses with `error`. May be NULL. */
    dp_review_t (*review)(const dp_design_t *design, const dp_verdict_t *verdict,
                          dp_error_t *error);
};

#endif
