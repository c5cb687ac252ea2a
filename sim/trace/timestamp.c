#include "sim/trace/timestamp.h"

#include "models/core/pins.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

enum { SECONDS_POWER = 12, LARGEST_EXPONENT = 400 };

/* Far beyond any real time, and far from overflow. */
#define MOST_DIGITS ((__int128)1 << 100)

int dp_unit_power(const char *unit)
{
    static const struct {
        const char *name;
        int power;
    } units[] = {{"s", 12},           {"sec", 12}, {"seconds", 12},    {"ms", 9},
                 {"milliseconds", 9}, {"us", 6},   {"\u00B5s", 6},     {"\u03BCs", 6},
                 {"microseconds", 6}, {"ns", 3},   {"nanoseconds", 3}, {"ps", 0},
                 {"picoseconds", 0},  {"fs", -3}};
    for (int i = 0; i < DP_COUNT(units); i++)
        if (strcasecmp(unit, units[i].name) == 0)
            return units[i].power;
    return DP_NO_UNIT;
}

/* Reads a number as digits and a power of ten. Returns what follows, or NULL. */
static const char *read_decimal(const char *text, __int128 *digits, int *exponent)
{
    bool in_fraction = false, seen = false;
    for (;; text++) {
        if (isdigit((unsigned char)*text)) {
            seen = true;
            bool fits = *digits < MOST_DIGITS;
            *digits = fits ? *digits * 10 + (*text - '0') : *digits;
            *exponent += !fits - in_fraction;
        } else if ((*text == '.' || *text == ',') && !in_fraction) {
            in_fraction = true;
        } else if (*text != ' ') {
            return seen ? text : NULL;
        }
    }
}

static __int128 scale(__int128 digits, int exponent)
{
    for (; exponent > 0 && digits && digits < MOST_DIGITS; exponent--)
        digits *= 10;
    for (; exponent < -1 && digits; exponent++)
        digits /= 10;
    return exponent < 0 ? (digits + 5) / 10 : digits;
}

bool dp_parse_timestamp(const char *text, int power, __int128 *time)
{
    bool negative = *text == '-';
    __int128 digits = 0;
    int exponent = 0;
    text = read_decimal(text + (negative || *text == '+'), &digits, &exponent);
    if (!text)
        return false;
    if (*text == 'e' || *text == 'E') {
        char *end;
        long written = strtol(text + 1, &end, 10);
        if (end == text + 1 || written > LARGEST_EXPONENT || written < -LARGEST_EXPONENT)
            return false;
        exponent += (int)written;
        text = end + strspn(end, " ");
    }
    if (*text)
        power = dp_unit_power(text);
    *time = scale(digits, exponent + power) * (negative ? -1 : 1);
    return power != DP_NO_UNIT;
}

bool dp_parse_date(const char *text, __int128 *time)
{
    struct tm date = {0}, zone = {0};
    __int128 digits = 0;
    int exponent = SECONDS_POWER;
    text = strptime(text, "%Y-%m-%dT%H:%M:%S", &date);
    if (text && *text == '.')
        text = read_decimal(text, &digits, &exponent);
    if (text && *text)
        text = strptime(text, "%z", &zone);
    *time = (__int128)(timegm(&date) - zone.tm_gmtoff) * DP_SECONDS(1) + scale(digits, exponent);
    return text && !*text;
}
