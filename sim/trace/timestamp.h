/* Times as logic analysers and spreadsheets write them. */
#ifndef DROPIN_SIM_TRACE_TIMESTAMP_H
#define DROPIN_SIM_TRACE_TIMESTAMP_H

#include <stdbool.h>

#define DP_NO_UNIT (-100)

/* The power of ten that turns a unit ("ns", "microseconds") into picoseconds, or DP_NO_UNIT. */
int dp_unit_power(const char *unit);
/* "0.000012", "2,5e-07" or "4.860 530 ms", rounded to picoseconds. `power` serves for a number
 * with no unit of its own. */
bool dp_parse_timestamp(const char *text, int power, __int128 *time);
/* "2026-01-30T14:06:09.197352115+00:00", in picoseconds since 1970. */
bool dp_parse_date(const char *text, __int128 *time);

#endif
