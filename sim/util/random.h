/* SplitMix64: one word of state, and any seed is as good as any other. */
#ifndef DROPIN_SIM_UTIL_RANDOM_H
#define DROPIN_SIM_UTIL_RANDOM_H

#include "models/core/pins.h"

static inline uint64_t dp_random_word(uint64_t *state)
{
    uint64_t word = *state += 0x9E3779B97F4A7C15;
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9;
    word = (word ^ word >> 27) * 0x94D049BB133111EB;
    return word ^ word >> 31;
}

static inline uint32_t dp_random_below(uint64_t *state, uint32_t bound)
{
    return (uint32_t)((dp_random_word(state) >> 32) * bound >> 32);
}

/* A random level for every pin. */
static inline dp_pinset_t dp_random_pins(uint64_t *state)
{
    dp_pinset_t high = 0;
    for (int first = 0; first < DP_MAX_PINS; first += 64)
        high |= (dp_pinset_t)dp_random_word(state) << first;
    return high;
}

#endif
