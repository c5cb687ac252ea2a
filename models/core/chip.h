/* What a chip is to the rest of dropin: tables of pins, rules and states, and a model.
 * models/ds1222 is the smallest complete example. */
#ifndef DROPIN_MODELS_CORE_CHIP_H
#define DROPIN_MODELS_CORE_CHIP_H

#include "models/core/pins.h"

#define DP_MAX_RULES 64
#define DP_MAX_STATES 16
#define DP_MAX_FEATURES (2 * DP_MAX_PINS)
#define DP_MAX_SETTINGS 8

typedef enum { DP_INPUT, DP_OUTPUT, DP_BOTH_WAYS } dp_direction_t;

enum {
    /* An input that may be missing from a trace, and then rests at its idle level. */
    DP_OPTIONAL = 1 << 0,
    /* An input whose edges start and end bus cycles. */
    DP_STROBE = 1 << 1,
    /* An input whose every fall acts as dp_allow_settling does. It is a DP_CONTROL too. */
    DP_RESETS = 1 << 2,
    /* The 32.768 kHz input. The kernel drives it if the design has it; models count picoseconds. */
    DP_OSCILLATOR = 1 << 3,
    /* An output that may change freely inside its window. All others may change only once. */
    DP_DATA = 1 << 4,
    /* An output that can float. */
    DP_TRISTATE = 1 << 5,
    /* A pin that reads 1 while nothing drives it. */
    DP_PULL_UP = 1 << 6,
    /* An output that drives 0 or floats. The judge reads Z as 1, and a driven 1 as contention. */
    DP_OPEN_DRAIN = 1 << 7,
    /* An input that is low when a simulation starts, and that the bus master raises to power up. */
    DP_POWER = 1 << 8,
    /* A pin that goes both ways on the board, but that the chip only drives. */
    DP_NEVER_READ = 1 << 9,
    /* An input, such as a reset, on which X or Z leaves the chip's state unknown. */
    DP_CONTROL = 1 << 10,
    /* No pin of the chip's, but a bit that --drive works out for the design's port named in `bus`.
     */
    DP_COMPUTED = 1 << 11,
};

#define DP_RESET_GRACE DP_NS(200)

typedef struct {
    const char *name;  /* "cei_n" */
    const char *title; /* "chip enable input" */
    dp_direction_t direction;
    unsigned flags;
    dp_level_t idle; /* What the host drives between cycles; DP_Z on a pin that goes both ways. */
    const char *bus; /* "ad" for ad0 to ad7, which must be neighbours, bit 0 first. */
    /* Names an output: if that one falls while this one's edge is overdue, the edge never came. */
    const char *due_before;
} dp_pin_t;

typedef enum { DP_HOST, DP_DEVICE } dp_side_t;

#define DP_NO_MIN DP_LONG_AGO
#define DP_NO_MAX DP_NEVER

typedef struct {
    dp_ps_t min, max;
} dp_limit_t;

// clang-format off
#define DP_AT_LEAST(time) {time, DP_NO_MAX}
#define DP_AT_MOST(time) {DP_NO_MIN, time}
#define DP_BETWEEN(least, most) {least, most}
// clang-format on

typedef struct {
    const char *name;  /* "tAS" */
    const char *title; /* "Address setup" */
    dp_side_t side;
    dp_limit_t limit;
    /* A measurement in plain words: "{pin} changed {time} before cei_n fell". */
    const char *phrase;
    bool assumed;     /* Not in the datasheet: breaking it only warns. */
    bool listed_only; /* In the datasheet's table, but no waveform can break it. */
} dp_rule_t;

typedef struct {
    int from, to;
} dp_transition_t;

/* A number that differs between specimens of one part, such as a custom pattern. */
typedef struct {
    const char *name; /* "pattern", as in --set pattern=0xE00162 */
    const char *title;
    uint64_t standard, max;
    const char *parameter; /* The reference RTL's parameter for it, or NULL. */
} dp_setting_t;

/* A feature that a design may leave out on purpose. Bit n of a mask stands for omission n. */
typedef struct {
    const char *name;  /* "12-hour", as in --without 12-hour */
    const char *title; /* "the 12-hour mode" */
    uint32_t implies;  /* All the others that a design without this one must lack too. */
    dp_pinset_t pins;  /* Used by nothing else: the outputs go unjudged, and the inputs rest. */
} dp_omission_t;

#define DP_OMISSION(index) ((uint32_t)1 << (index))

/* All that changed on the pins at one time. Models never see X or Z on a strobe or reset pin:
 * the judge stops the model meanwhile, and starts it afresh afterwards. */
typedef struct {
    dp_ps_t now;
    dp_levels_t host, host_before;     /* What the board drives; in a trace, the whole bus. */
    dp_levels_t device, device_before; /* What the chip drives; in a trace, the whole bus. */
    dp_pinset_t changed, rose, fell;   /* Of `host`. `rose` and `fell` go between 0 and 1 only. */
} dp_instant_t;

typedef struct {
    /* A new part at its first power-up. If false, the model starts out knowing nothing. */
    bool from_power_up;
    uint64_t settings[DP_MAX_SETTINGS];
    dp_pinset_t unobserved; /* Outputs that are not recorded or not connected: always X. */
    dp_pinset_t shared;     /* Tri-state pins on which the two drivers cannot be told apart. */
    uint32_t without;       /* The omissions: whatever depends on one of these is not judged. */
} dp_setup_t;

typedef struct dp_judge dp_judge_t;
typedef struct dp_chip dp_chip_t;

struct dp_chip {
    const char *name;    /* "ds1216b" */
    const char *aliases; /* Other names, between spaces: "ds1216". May be NULL. */
    const char *family;  /* Its folder in models/, rtl/, tb/ and waves/. */
    const char *title;
    const char *caveat; /* Shown in every report on this chip. May be NULL. */

    const dp_pin_t *pins;
    int pin_count;
    /* In the order that settles which of two rules on one interval gets the finding. */
    const dp_rule_t *rules;
    int rule_count;
    const dp_setting_t *settings;
    int setting_count;

    /* For coverage and waveforms. State 0 is "unknown", and is no coverage goal. */
    const char *const *states;
    int state_count;
    const dp_transition_t *transitions;
    int transition_count;
    const char *const *features; /* Rows of the datasheet's other tables: "bank 12". */
    int feature_count;

    /* The least time that a strobe is high or low. A shorter stray output pulse is a glitch. */
    dp_ps_t shortest_phase;
    /* Outputs whose changes call `step`, for models that follow the design's choice. */
    dp_pinset_t watched;
    const void *variant; /* What tells this part from the rest of its family. */

    size_t model_size;
    /* `model` is zeroed. `at` holds the first levels, and no edges. */
    void (*start)(void *model, dp_judge_t *judge, const dp_chip_t *chip, const dp_setup_t *setup,
                  const dp_instant_t *at);
    /* Called when an input or a watched output changes, and at the time given to dp_wake_at. */
    void (*step)(void *model, dp_judge_t *judge, const dp_instant_t *at);
    /* Puts an event in plain words: "bank 12 selected". May be NULL. */
    void (*describe_event)(const char *event, const char *value, char *text, size_t size);
    /* The stream has ended, or the judge is about to stop the model. May be NULL. */
    void (*finish)(void *model, dp_judge_t *judge, const dp_instant_t *at);

    const dp_omission_t *omissions;
    int omission_count;
    /* The model keeps state outside `model`, as in a simulator, so a process can run only one. */
    bool one_per_process;
};

/* The pins that have any of these flags. */
dp_pinset_t dp_pins_flagged(const dp_chip_t *chip, unsigned flags);
/* Inputs and outputs both include the pins that go both ways. */
dp_pinset_t dp_input_pins(const dp_chip_t *chip);
dp_pinset_t dp_output_pins(const dp_chip_t *chip);
/* The outputs that the chip drives only at times, as others drive them too. */
dp_pinset_t dp_shared_pins(const dp_chip_t *chip);
/* The pin's whole bus, or the pin alone. */
dp_pinset_t dp_bus_pins(const dp_chip_t *chip, int pin);
/* The name of that bus, or of the pin. */
const char *dp_pin_name(const dp_chip_t *chip, int pin);
/* The pins of these omissions. */
dp_pinset_t dp_omitted_pins(const dp_chip_t *chip, uint32_t without);
/* What the host drives between cycles; Z on outputs. */
dp_levels_t dp_idle_levels(const dp_chip_t *chip);

/* These ignore case, and give -1 for no match. */
int dp_find_pin(const dp_chip_t *chip, const char *name);
int dp_find_rule(const dp_chip_t *chip, const char *name);
/* The pin or the bus of that name, in any case; 0 if there is none. */
dp_pinset_t dp_named_pins(const dp_chip_t *chip, const char *name);

#endif
