/* Time and four-state pin levels: the two things that every part of dropin exchanges. */
#ifndef DROPIN_MODELS_CORE_PINS_H
#define DROPIN_MODELS_CORE_PINS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DP_COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* For the paths that every edge takes: what is inlined into them, and what is kept apart. */
#define DP_HOT inline __attribute__((always_inline))
#define DP_APART __attribute__((noinline))

typedef int64_t dp_ps_t;

#define DP_NS(count) ((dp_ps_t)(count)*1000)
#define DP_US(count) (DP_NS(count) * 1000)
#define DP_MS(count) (DP_US(count) * 1000)
#define DP_SECONDS(count) (DP_MS(count) * 1000)

/* About 26 days either way, which leaves room to add or subtract any two times. */
#define DP_NEVER ((dp_ps_t)1 << 61)
#define DP_LONG_AGO (-DP_NEVER)

static inline dp_ps_t dp_earlier(dp_ps_t a, dp_ps_t b)
{
    return a < b ? a : b;
}

static inline dp_ps_t dp_later(dp_ps_t a, dp_ps_t b)
{
    return a > b ? a : b;
}

/* Bit n stands for pin n of a chip. DP_WIDE is set only in the command's own build for chips with
 * more wires than a word has bits: see sim/util/wide.h. */
#ifdef DP_WIDE
/* Aligned as a word is, so that no struct gains padding. */
__extension__ typedef unsigned __int128 dp_pinset_t __attribute__((aligned(8)));
#define DP_MAX_PINS 128
#else
typedef uint64_t dp_pinset_t;
#define DP_MAX_PINS 64
#endif

#define DP_NO_PIN (-1)
#define DP_PIN(index) ((dp_pinset_t)1 << (index))

static inline int dp_first_pin(dp_pinset_t pins)
{
#ifdef DP_WIDE
    if (pins && !(uint64_t)pins)
        return 64 + __builtin_ctzll((uint64_t)(pins >> 64));
#endif
    return pins ? __builtin_ctzll((uint64_t)pins) : DP_NO_PIN;
}

static inline int dp_count_pins(dp_pinset_t pins)
{
#ifdef DP_WIDE
    return __builtin_popcountll((uint64_t)(pins >> 64)) + __builtin_popcountll((uint64_t)pins);
#else
    return __builtin_popcountll(pins);
#endif
}

typedef enum { DP_0, DP_1, DP_Z, DP_X } dp_level_t;

/* A pin is 0 or 1 as `value` says, or, where `unknown` is set, Z (value 0) or X (value 1). */
typedef struct {
    dp_pinset_t value;
    dp_pinset_t unknown;
} dp_levels_t;

static inline dp_level_t dp_level(dp_levels_t levels, int pin)
{
    return (dp_level_t)((levels.value >> pin & 1) | (levels.unknown >> pin & 1) << 1);
}

static inline void dp_set_level(dp_levels_t *levels, int pin, dp_level_t level)
{
    levels->value = (levels->value & ~DP_PIN(pin)) | (dp_pinset_t)(level & 1) << pin;
    levels->unknown = (levels->unknown & ~DP_PIN(pin)) | (dp_pinset_t)(level >> 1) << pin;
}

static inline dp_pinset_t dp_differing(dp_levels_t a, dp_levels_t b)
{
    return (a.value ^ b.value) | (a.unknown ^ b.unknown);
}

static inline dp_pinset_t dp_floating(dp_levels_t levels)
{
    return levels.unknown & ~levels.value;
}

/* `chosen` for the given pins, `others` for the rest. */
static inline dp_levels_t dp_blend(dp_pinset_t pins, dp_levels_t chosen, dp_levels_t others)
{
    dp_levels_t levels = {(chosen.value & pins) | (others.value & ~pins),
                          (chosen.unknown & pins) | (others.unknown & ~pins)};
    return levels;
}

/* The level on wires that have two drivers: X where they fight. */
static inline dp_levels_t dp_resolve(dp_levels_t a, dp_levels_t b)
{
    dp_pinset_t fighting = dp_differing(a, b) & ~dp_floating(a) & ~dp_floating(b);
    dp_levels_t levels = dp_blend(dp_floating(a), b, a);
    levels.value |= fighting;
    levels.unknown |= fighting;
    return levels;
}

#endif
