#include "sim/util/units.h"

#include "sim/util/text.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    int64_t size;
} unit_t;

/* Largest first. Of two names for one size, the first is the one printed. */
static const unit_t time_units[] = {{"s", DP_SECONDS(1)},
                                    {"sec", DP_SECONDS(1)},
                                    {"ms", DP_MS(1)},
                                    {"msec", DP_MS(1)},
                                    {"us", DP_US(1)},
                                    {"\u00B5s", DP_US(1)},
                                    {"\u03BCs", DP_US(1)},
                                    {"usec", DP_US(1)},
                                    {"\u00B5sec", DP_US(1)},
                                    {"\u03BCsec", DP_US(1)},
                                    {"ns", DP_NS(1)},
                                    {"nsec", DP_NS(1)},
                                    {"ps", 1},
                                    {NULL, 0}};
static const unit_t rate_units[] = {
    {"GHz", 1000000000000}, {"MHz", 1000000000}, {"kHz", 1000000}, {"Hz", 1000}, {NULL, 0}};

typedef enum { PARSED, MALFORMED, TOO_FINE, TOO_LARGE } parse_t;

static parse_t parse_quantity(const char *text, const unit_t *units, int64_t *quantity)
{
    __int128 digits = 0, divisor = 1;
    int digit_count = 0;
    bool fraction = false;
    for (; isdigit((unsigned char)*text) || (*text == '.' && !fraction); text++) {
        if (*text == '.') {
            fraction = true;
            continue;
        }
        if (++digit_count > 24)
            return fraction ? TOO_FINE : TOO_LARGE;
        digits = digits * 10 + (*text - '0');
        divisor *= fraction ? 10 : 1;
    }
    text += dp_space_length(text);
    while (units->name && strcasecmp(units->name, text) != 0)
        units++;
    if (digit_count == 0 || (!units->name && (*text || digits != 0)))
        return MALFORMED;

    digits *= units->size;
    if (digits % divisor != 0)
        return TOO_FINE;
    if (digits / divisor >= DP_NEVER / 16)
        return TOO_LARGE;
    *quantity = (int64_t)(digits / divisor);
    return PARSED;
}

bool dp_parse_time(const char *text, dp_ps_t *time, dp_error_t *error)
{
    bool negative = *text == '-';
    switch (parse_quantity(text + negative, time_units, time)) {
    case PARSED:
        *time = negative ? -*time : *time;
        return true;
    case TOO_FINE:
        return dp_fail(error, "'%s' is finer than 1 ps", text);
    case TOO_LARGE:
        return dp_fail(error, "'%s' is too long a time", text);
    default:
        return dp_fail(error, "'%s' is not a time; write a number and a unit (ps, ns, us, ms or s)",
                       text);
    }
}

bool dp_parse_time_range(const char *text, dp_limit_t *range, dp_error_t *error)
{
    const char *colon = strchr(text, ':');
    if (!colon)
        return dp_parse_time(text, &range->min, error) && dp_parse_time(text, &range->max, error);

    *range = (dp_limit_t){DP_NO_MIN, DP_NO_MAX};
    const char *right = colon + 1;
    if (*right && !dp_parse_time(right, &range->max, error))
        return false;
    if (colon > text) {
        const char *unit =
            isdigit((unsigned char)colon[-1]) ? right + strspn(right, "-0123456789.") : "";
        char *left = dp_format("%.*s%s", (int)(colon - text), text, unit);
        bool parsed = dp_parse_time(left, &range->min, error);
        free(left);
        if (!parsed)
            return false;
    }
    if (range->min > range->max)
        return dp_fail(error, "in '%s' the minimum is above the maximum", text);
    return true;
}

bool dp_parse_rate(const char *text, int64_t *millihertz, dp_error_t *error)
{
    if (parse_quantity(text, rate_units, millihertz) != PARSED || *millihertz == 0)
        return dp_fail(
            error, "'%s' is not a rate; write a number above 0 and a unit (Hz, kHz, MHz or GHz)",
            text);
    if (*millihertz > 100 * rate_units[0].size)
        return dp_fail(error, "'%s' is above 100 GHz", text);
    return true;
}

bool dp_parse_count(const char *text, uint64_t *count, dp_error_t *error)
{
    char *end = NULL;
    errno = 0;
    *count = strtoull(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    if (!isdigit((unsigned char)*text) || *end)
        return dp_fail(error, "'%s' is not a whole number", text);
    if (errno)
        return dp_fail(error, "'%s' is too large", text);
    return true;
}

static dp_quantity_t spell(int64_t quantity, const unit_t *units, int64_t least_unit,
                           const char *gap)
{
    int64_t magnitude = llabs(quantity);
    while (units->size > least_unit && magnitude < units->size)
        units++;

    dp_quantity_t result;
    char *end = result.text + sprintf(result.text, "%s%" PRId64, quantity < 0 ? "-" : "",
                                      magnitude / units->size);
    int64_t rest = magnitude % units->size;
    if (rest)
        *end++ = '.';
    for (int64_t place = units->size / 10; rest; rest %= place, place /= 10)
        *end++ = (char)('0' + rest / place);
    sprintf(end, "%s%s", gap, units->name);
    return result;
}

dp_quantity_t dp_time_text(dp_ps_t time)
{
    return spell(time, time_units, DP_NS(1), " ");
}

dp_quantity_t dp_time_word(dp_ps_t time)
{
    return spell(time, time_units, DP_NS(1), "");
}

dp_quantity_t dp_limit_text(dp_limit_t limit)
{
    dp_quantity_t result, min = dp_time_text(limit.min), max = dp_time_text(limit.max);
    if (limit.min == DP_NO_MIN && limit.max == DP_NO_MAX)
        strcpy(result.text, "-");
    else if (limit.max == DP_NO_MAX)
        snprintf(result.text, sizeof result.text, ">= %.28s", min.text);
    else if (limit.min == DP_NO_MIN)
        snprintf(result.text, sizeof result.text, "<= %.28s", max.text);
    else
        snprintf(result.text, sizeof result.text, "%.28s to %.28s", min.text, max.text);
    return result;
}

dp_quantity_t dp_rate_text(int64_t millihertz)
{
    return spell(millihertz, rate_units, 1000, " ");
}

dp_quantity_t dp_bus_text(dp_pinset_t high, dp_pinset_t bus, int digits)
{
    dp_pinset_t value = bus ? (high & bus) >> dp_first_pin(bus) : 0;
    while (digits < DP_MAX_PINS / 4 && value >> 4 * digits)
        digits++;
    dp_quantity_t hex = {""};
    hex.text[digits] = 'h';
    for (; digits > 0; value >>= 4)
        hex.text[--digits] = "0123456789ABCDEF"[value & 15];
    return hex;
}
