/* One design on its way from files to something that runs. sim/design/verilog and sim/design/vhdl
 * read the sources into this, wiring.c decides what drives each port, and a simulator or `fit`
 * takes it from there. */
#ifndef DROPIN_SIM_DESIGN_PROJECT_H
#define DROPIN_SIM_DESIGN_PROJECT_H

#include "sim/design/board.h"
#include "sim/design/build.h"
#include "sim/pinmap/suggest.h"

typedef struct {
    const dp_port_t *port;
    bool active_high;
} dp_reset_t;

/* What the options say of the bits of an input that carry no pin. */
typedef struct {
    bool given, varies;
    uint64_t value;
} dp_tie_t;

/* An on-chip oscillator runs at times / over hertz; a PLL at that multiple of its reference. */
typedef struct {
    int64_t times, over;
    bool is_pll;
    int clock; /* Its place among the design's clocks. */
} dp_oscillator_t;

/* How far a construct can be trusted to Verilator, or to a translation from VHDL. */
typedef enum {
    DP_APPROXIMATED, /* It runs, in a form that is almost always the same. */
    DP_MAKES_X,      /* It runs with a level in place of X. */
    DP_UNSUPPORTED,  /* It runs as something else. */
    DP_UNBUILDABLE,  /* That, and synthesis would build other logic too. */
} dp_caveat_level_t;

typedef struct {
    dp_caveat_level_t level;
    char *where; /* "top.v:12" */
    char *what;  /* "nothing drives the net enable" */
} dp_caveat_t;

typedef struct {
    char text[24];
} dp_version_t;

typedef struct {
    dp_strings_t files;      /* As the user named them. */
    const char *standard;    /* "08" or "93c". */
    char *configuration;     /* Of the top, or NULL. */
    dp_strings_t port_types; /* Of the top: see vhdl.h. */
    bool is_whole_design, assigns_x, has_wide_zero;
    int caveat_count; /* The first so many are its own. */
    uint64_t hash;    /* Of its texts. */
} dp_vhdl_t;

typedef struct dp_project {
    const dp_chip_t *chip;
    const dp_options_t *options;
    dp_error_t *error;
    /* For synthesis: the Verilog file that declares the FPGA's primitives. Otherwise NULL. */
    const char *primitives;
    bool is_model; /* Of a chip file: its registers start at X. */
    /* The same VHDL, read for synthesis, whose netlist this one shares. Otherwise NULL. */
    const struct dp_project *fitted;

    char *cache, *folder; /* `folder` is this design's own, inside the cache. */
    dp_options_t *listed; /* `options` with those of the file lists; it takes their place. */
    /* The tools know the user's files by plain names. Each is followed here by the real one. */
    dp_strings_t aliases;

    dp_strings_t verilog;   /* The design's files, with libraries' and translated VHDL added. */
    dp_strings_t libraries; /* -v files, none of whose modules is the top. */
    dp_vhdl_t vhdl;
    dp_version_t ghdl_version;
    char *source;            /* All of `verilog`, preprocessed, with the primitives that it uses. */
    bool old_keywords;       /* It parses only as Verilog-2005. */
    char *verilator_refusal; /* Why Verilator cannot run it, or NULL. */
    dp_strings_t undriven;   /* "module variable", for each that nothing assigns. */
    dp_strings_t loops;      /* "module net", for one net at least of each loop of logic. */
    dp_strings_t z_carriers; /* "module net", for each that an `assign` passes a Z to. */
    dp_strings_t registers;  /* For --coverage: "top.v:12 count", for each. */
    bool has_pulls;          /* It has pull-ups, or drivers of like strength. */
    char *first_delay;       /* Where it has a delay, or NULL. */
    int size;                /* Of the elaborated design, in operators and operands. */
    dp_strings_t parameters; /* NAME=VALUE, in Verilog. */
    char *top;
    bool top_is_vhdl;
    dp_port_t *ports;
    int port_count;
    dp_oscillator_t oscillators[DP_MAX_CLOCKS];
    int oscillator_count;
    dp_caveat_t *caveats;
    int caveat_count;
    dp_strings_t notes; /* For the report. */

    dp_pinmap_t map;
    const dp_port_t *clock_ports[DP_MAX_CLOCKS]; /* NULL for osc and for on-chip clocks. */
    dp_reset_t resets[DP_MAX_RESETS];
    dp_ps_t reset_ends[DP_MAX_RESETS];
    int reset_count;
    dp_tie_t *ties;      /* By port. */
    dp_pinset_t outputs; /* The chip's outputs that are connected. */
    dp_design_t design;
} dp_project_t;

/* Set `chip`, `options` and `error` first, and close it whatever happens. Until then, Ctrl-C waits
 * for the folder to be removed. */
bool dp_make_work_folder(dp_project_t *project);
void dp_close_project(dp_project_t *project);
bool dp_write_work_file(dp_project_t *project, const char *name, const char *text);

/* Sorts the files by language, and reads the file lists among them and in the options. */
bool dp_sort_files(dp_project_t *project, const dp_strings_t *files);

void dp_add_port(dp_project_t *project, const char *name, dp_direction_t direction, int left,
                 int right);
/* Takes over `where`. A caveat that is there already is not added again. */
void dp_add_caveat(dp_project_t *project, dp_caveat_level_t level, char *where, const char *format,
                   ...) DP_PRINTF(4);
/* Adds both a caveat and a note. Takes over `where`. */
void dp_note_missing_sensitivity(dp_project_t *project, dp_caveat_level_t level, char *where,
                                 const char *signal);
/* The first of the highest level, or NULL. */
const dp_caveat_t *dp_worst_caveat(const dp_project_t *project);

/* Needs `top` and `ports`. */
bool dp_wire_design(dp_project_t *project);
/* In place of that: applies the options, and guesses those that are still wanted. */
bool dp_suggest_wiring(dp_project_t *project, dp_suggestions_t *suggestions);
/* Entries for "not_examined": the bits of inputs that carry no pin. */
struct json_t *dp_describe_spare_inputs(const dp_project_t *project);
dp_feed_t dp_feed_of(const dp_project_t *project, const dp_port_t *port, int bit);
bool dp_has_varied_ports(const dp_project_t *project);
/* The clocks are those of `design`, whose rates a sweep may have changed. */
dp_timers_t dp_timers_of(const dp_project_t *project, const dp_design_t *design);
/* The design's description, with no simulator yet. */
struct json_t *dp_describe_design(const dp_project_t *project, const dp_strings_t *files);

#endif
