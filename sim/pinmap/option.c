/* Carries out one --pin. */
#include "sim/pinmap/internal.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* NAME, NAME[3] or NAME[7:0]; `place` is the pin's position among the `count` pins being mapped. */
static bool parse_wire(mapper_t *mapper, const char *text, int place, int count, dp_wire_t *wire)
{
    *wire =
        (dp_wire_t){.port = dp_find_port(mapper->ports, mapper->port_count, text), .bit = place};
    if (!wire->port && (*text == '!' || *text == '~')) {
        wire->inverted = true;
        wire->port = dp_find_port(mapper->ports, mapper->port_count, ++text);
    }
    const char *bracket = wire->port ? NULL : strrchr(text, '[');
    if (!bracket) {
        if (wire->port && dp_port_width(wire->port) == 1)
            wire->bit = 0;
        return !wire->port || dp_port_width(wire->port) == count ||
               dp_port_width(wire->port) == 1 ||
               dp_fail(mapper->error, "%s has %d bits; say which, as in %s[%d]", text,
                       dp_port_width(wire->port), text, wire->port->right);
    }
    DP_AUTO_FREE char *name = dp_format("%.*s", (int)(bracket - text), text);
    char *end;
    long left = strtol(bracket + 1, &end, 10),
         right = *end == ':' ? strtol(end + 1, &end, 10) : left;
    if (strcmp(end, "]") != 0 || end == bracket + 1 || labs(left) > 65535 || labs(right) > 65535)
        return dp_fail(mapper->error, "expected NAME, NAME[BIT] or NAME[HIGH:LOW]");
    if (labs(left - right) + 1 != count)
        return dp_fail(mapper->error, "that is %ld bits for %d pins", labs(left - right) + 1,
                       count);
    long index = left >= right ? right + place : right - place;
    for (int i = 0; i < mapper->port_count; i++) {
        const dp_port_t *port = &mapper->ports[i];
        long bit = port->left >= port->right ? index - port->right : port->right - index;
        if (bit >= 0 && bit < dp_port_width(port) && dp_find_port(port, 1, name) &&
            (!wire->port || dp_port_depth(port) < dp_port_depth(wire->port))) {
            wire->port = port;
            wire->bit = (int)bit;
        }
    }
    return true;
}

/* Gives the wire the roles that are still free: DP_ROLE_COUNT for any, or just `only`. */
static bool assign(mapper_t *mapper, int pin, dp_wire_t wire, dp_role_t only)
{
    const dp_pin_t *entry = &mapper->chip->pins[pin];
    dp_wire_t *wires = mapper->map->wires[pin];
    bool used = false;
    for (dp_role_t role = 0; role < DP_ROLE_COUNT; role++) {
        bool free = only == DP_ROLE_COUNT ? !wires[role].port && !(used && role == DP_ROLE_ENABLE)
                                          : role == only;
        if (free && dp_can_serve(entry, role, wire.port)) {
            wires[role] = wire;
            used = true;
        }
    }
    return used || dp_fail(mapper->error, "%s goes the wrong way for the pin %s", wire.port->name,
                           entry->name);
}

static bool map_to_text(mapper_t *mapper, int pin, const char *text, int place, int count,
                        dp_role_t only)
{
    DP_AUTO_FREE char *copy = dp_copy(text);
    bool is_list = !dp_find_port(mapper->ports, mapper->port_count, text);
    for (char *rest = copy, *item; (item = strsep(&rest, is_list ? "," : ""));) {
        dp_wire_t wire;
        item += strspn(item, " ");
        if (!parse_wire(mapper, item, place, count, &wire))
            return false;
        if (wire.port) {
            if (!assign(mapper, pin, wire, only))
                return false;
            continue;
        }
        /* It may be what a set of _i, _o and _oe ports have in common. */
        DP_AUTO_FREE char *stem = dp_format(count > 1 ? "%s%d" : "%s", item, place);
        const dp_wire_t *wires = mapper->map->wires[pin];
        if (!strpbrk(text, ",!~[") && only == DP_ROLE_COUNT && !dp_match_pin(mapper, pin, stem))
            return false;
        if (strpbrk(text, ",!~[") || only != DP_ROLE_COUNT ||
            !(wires[DP_ROLE_IN].port || wires[DP_ROLE_OUT].port)) {
            dp_fail(mapper->error, "there is no '%s'", item);
            dp_list_ports(mapper->ports, mapper->port_count, mapper->error);
            return false;
        }
    }
    return true;
}

/* A pin, a bus, or numbered pins by their common name, with an optional _i, _o or _oe. */
static dp_pinset_t named_pins(const dp_chip_t *chip, const char *name, dp_role_t *role)
{
    static const char *const endings[] = {"_i", "_o", "_oe", ""};
    for (int ending = DP_ROLE_COUNT; ending >= 0; ending--) {
        if (!dp_ends_with(name, endings[ending]))
            continue;
        size_t length = strlen(name) - strlen(endings[ending]);
        dp_pinset_t pins = 0;
        *role = (dp_role_t)ending;
        for (int pin = 0; pin < chip->pin_count; pin++) {
            const char *candidate = chip->pins[pin].name;
            if (strncasecmp(candidate, name, length) != 0)
                continue;
            if (!candidate[length])
                return DP_PIN(pin);
            if (!candidate[length + strspn(candidate + length, "0123456789")])
                pins |= DP_PIN(pin);
        }
        if (pins)
            return pins;
    }
    return 0;
}

/* An analyser may name its channels 0 and 1, so the levels also go by words. */
static bool is_level_or_none(const mapper_t *mapper, const char *value)
{
    if (!strcasecmp(value, "low") || !strcasecmp(value, "high"))
        return !dp_find_port(mapper->ports, mapper->port_count, value);
    return !strcmp(value, "0") || !strcmp(value, "1") || !strcasecmp(value, "none");
}

static bool tie_or_omit(mapper_t *mapper, dp_pinset_t pins, const char *value)
{
    dp_pinmap_t *map = mapper->map;
    if (strcasecmp(value, "none") == 0) {
        map->omitted |= pins;
        return !(pins & ~dp_output_pins(mapper->chip)) ||
               dp_fail(mapper->error, "only an output can be left out; tie an input to 0 or 1");
    }
    bool is_high = *value == '1' || !strcasecmp(value, "high");
    if (dp_find_port(mapper->ports, mapper->port_count, value))
        return dp_fail(mapper->error,
                       "%s is ambiguous, as a channel has that name: write '%s[0]' for the "
                       "channel, or %s for the level",
                       value, value, is_high ? "high" : "low");
    map->tied |= pins;
    map->tied_high = is_high ? map->tied_high | pins : map->tied_high & ~pins;
    return true;
}

bool dp_apply_pin_option(mapper_t *mapper, const char *name, const char *value)
{
    dp_pinmap_t *map = mapper->map;
    dp_role_t role = DP_ROLE_COUNT;
    dp_pinset_t pins = named_pins(mapper->chip, name, &role);
    if (!pins) {
        dp_fail(mapper->error, "%s has no pin '%s'; its pins are", mapper->chip->name, name);
        for (int pin = 0; pin < mapper->chip->pin_count; pin++)
            dp_fail_more(mapper->error, "%s %s", pin ? "," : "", mapper->chip->pins[pin].name);
        return false;
    }
    map->tied &= ~pins;
    map->omitted &= ~pins;
    bool is_level = is_level_or_none(mapper, value);
    int count = dp_count_pins(pins), place = 0;
    for (dp_pinset_t rest = pins; rest; rest &= rest - 1) {
        int pin = dp_first_pin(rest);
        if (role == DP_ROLE_COUNT)
            memset(map->wires[pin], 0, sizeof map->wires[pin]);
        if (!is_level && !map_to_text(mapper, pin, value, place++, count, role))
            return false;
    }
    mapper->map->by_option |= pins;
    mapper->input_kept =
        role == DP_ROLE_OUT ? mapper->input_kept | pins : mapper->input_kept & ~pins;
    return !is_level || tie_or_omit(mapper, pins, value);
}

bool dp_apply_drive(mapper_t *mapper, dp_pinset_t pins)
{
    int first = dp_first_pin(pins), count = dp_count_pins(pins);
    const char *target = mapper->chip->pins[first].bus;
    const dp_port_t *whole = dp_find_port(mapper->ports, mapper->port_count, target);
    mapper->map->by_option |= pins;
    for (int place = 0; place < count && !(whole && place == dp_port_width(whole)); place++) {
        dp_wire_t wire = {.port = whole, .bit = place};
        if (!whole && !parse_wire(mapper, target, place, count, &wire))
            return false;
        if (!wire.port || wire.port->direction != DP_INPUT) {
            dp_fail(mapper->error, "the design has no such input");
            dp_list_ports(mapper->ports, mapper->port_count, mapper->error);
            return false;
        }
        if (dp_is_taken(mapper, wire))
            return dp_fail(mapper->error, "another --pin or --drive drives it too");
        mapper->map->wires[first + place][DP_ROLE_IN] = wire;
    }
    return true;
}
