/* Times, rates and counts as people write them. No floating point, so 4.999ns is exact. */
#ifndef DROPIN_SIM_UTIL_UNITS_H
#define DROPIN_SIM_UTIL_UNITS_H

#include "sim/util/error.h"

/* "4.9ns", "2 ms", "-1ps", "0". Any time but 0 needs its unit. */
bool dp_parse_time(const char *text, dp_ps_t *time, dp_error_t *error);
/* "MIN:MAX", or one time for both. A side left empty gives DP_NO_MIN or DP_NO_MAX. A bare number
 * on the left takes the unit on the right. */
bool dp_parse_time_range(const char *text, dp_limit_t *range, dp_error_t *error);
/* "50MHz", "32.768kHz". */
bool dp_parse_rate(const char *text, int64_t *millihertz, dp_error_t *error);
/* Decimal, or hexadecimal after 0x. */
bool dp_parse_count(const char *text, uint64_t *count, dp_error_t *error);

typedef struct {
    char text[64];
} dp_quantity_t;

/* "4.999 ns", with every digit: printf("%s", dp_time_text(t).text). */
dp_quantity_t dp_time_text(dp_ps_t time);
/* "4.999ns", for a command line. */
dp_quantity_t dp_time_word(dp_ps_t time);
/* ">= 5 ns", "<= 15 ns", "5 ns to 20 ns", or "-" for no limit. */
dp_quantity_t dp_limit_text(dp_limit_t limit);
/* "0Fh": the levels of a bus's pins, in at least this many digits. */
dp_quantity_t dp_bus_text(dp_pinset_t high, dp_pinset_t bus, int digits);
/* "32.768 kHz". */
dp_quantity_t dp_rate_text(int64_t millihertz);

#endif
