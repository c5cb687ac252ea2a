#include "sim/pinmap/suggest.h"

#include "sim/pinmap/bus_names.h"
#include "sim/pinmap/internal.h"
#include "sim/pinmap/names.h"
#include "sim/pinmap/purpose.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    dp_pinmap_t map; /* Less the matches by name that a better guess undoes. */
    const dp_chip_t *chip;
    const dp_port_t *ports;
    int port_count;
    bool *is_settled; /* By port. */
    bool lacks_input; /* Any input that is left over may be that pin. */
    dp_suggestions_t list;
} guesser_t;

/* Takes over the value. */
static void suggest(guesser_t *guesser, const char *option, char *value, const char *remark)
{
    dp_suggestions_t *list = &guesser->list;
    list->items = dp_reallocate(list->items, (size_t)(list->count + 1) * sizeof *list->items);
    list->items[list->count++] = (dp_suggestion_t){option, value, dp_copy(remark), false};
}

static bool is_wired(const dp_pinmap_t *map, const dp_port_t *port)
{
    for (int pin = 0; pin < DP_MAX_PINS; pin++)
        for (int role = 0; role < DP_ROLE_COUNT; role++)
            if (map->wires[pin][role].port == port)
                return true;
    return false;
}

static bool is_free(const guesser_t *guesser, const dp_port_t *port)
{
    return !guesser->is_settled[port - guesser->ports] && !is_wired(&guesser->map, port);
}

static const dp_port_t *find_purpose(const guesser_t *guesser, dp_port_purpose_t purpose,
                                     bool only_free)
{
    bool low;
    for (const dp_port_t *port = guesser->ports; port < guesser->ports + guesser->port_count;
         port++)
        if (dp_purpose_of(port, &low) == purpose && (!only_free || is_free(guesser, port)))
            return port;
    return NULL;
}

/* The pins that carry the bus: those that a core's own bus stands in for. */
static dp_pinset_t bus_inputs(const dp_chip_t *chip)
{
    dp_pinset_t optional = dp_pins_flagged(chip, DP_OPTIONAL) & ~dp_pins_flagged(chip, DP_STROBE);
    return dp_input_pins(chip) & ~optional & ~dp_pins_flagged(chip, DP_COMPUTED | DP_OSCILLATOR);
}

static bool is_core(const guesser_t *guesser)
{
    const dp_chip_t *chip = guesser->chip;
    dp_pinset_t strobes = dp_pins_flagged(chip, DP_STROBE) & ~dp_pins_flagged(chip, DP_OPTIONAL);
    if (!dp_bus_name_logic(chip, "select"))
        return false;
    return dp_pins_flagged(chip, DP_COMPUTED) ||
           (guesser->map.missing & strobes && find_purpose(guesser, DP_FOR_CLOCK, false) &&
            (find_purpose(guesser, DP_FOR_SELECT, false) ||
             find_purpose(guesser, DP_FOR_STROBE, false) ||
             find_purpose(guesser, DP_FOR_WRITE, false)));
}

/* A core's `rw` or `addr` is not the pin of that name, and an active-high reset is the FPGA's own.
 */
static void doubt_matches(guesser_t *guesser)
{
    const dp_chip_t *chip = guesser->chip;
    dp_pinmap_t *map = &guesser->map;
    for (int pin = 0; pin < chip->pin_count; pin++) {
        const dp_port_t *port = map->wires[pin][DP_ROLE_IN].port;
        bool is_bus = guesser->list.is_core && bus_inputs(chip) & DP_PIN(pin);
        bool is_own_reset = port && dp_reset_level(port->name) == DP_1 &&
                            chip->pins[pin].flags & DP_OPTIONAL && chip->pins[pin].idle == DP_1;
        if (map->by_option & DP_PIN(pin) || !(is_bus || is_own_reset))
            continue;
        memset(map->wires[pin], 0, sizeof map->wires[pin]);
        if (is_bus && chip->pins[pin].direction == DP_INPUT)
            map->missing &= ~DP_PIN(pin);
        else
            map->missing |= DP_PIN(pin);
    }
}

/* The port's lowest bits, as --pin takes them. */
static char *low_bits(const dp_port_t *port, int count)
{
    if (dp_port_width(port) == count)
        return dp_copy(port->name);
    return count == 1
               ? dp_format("%s[%d]", port->name, port->right)
               : dp_format("%s[%d:%d]", port->name, dp_port_index(port, count - 1), port->right);
}

/* A core has no pads to float while the chip is shut off from the bus, so its enable must. */
static char *enable_logic(const guesser_t *guesser, const char *name)
{
    static const char *const shutters[] = {"reset_n", "stby_n", "vcc_ok"};
    char *logic = dp_format("%s=reading", name);
    for (int i = 0; i < DP_COUNT(shutters); i++) {
        int pin = dp_find_pin(guesser->chip, shutters[i]);
        if (pin == DP_NO_PIN || !guesser->map.wires[pin][DP_ROLE_IN].port)
            continue;
        DP_AUTO_FREE char *before = logic;
        logic = dp_format("%s & %s", before, shutters[i]);
    }
    return logic;
}

static bool suggest_data_pins(guesser_t *guesser, int pin, const char *name)
{
    const dp_pin_t *entry = &guesser->chip->pins[pin];
    int width = dp_count_pins(dp_bus_pins(guesser->chip, pin));
    const dp_port_t *out = guesser->map.wires[pin][DP_ROLE_OUT].port,
                    *in = guesser->map.wires[pin][DP_ROLE_IN].port,
                    *enable = guesser->map.wires[pin][DP_ROLE_ENABLE].port;
    bool is_read = entry->direction == DP_BOTH_WAYS && !(entry->flags & DP_NEVER_READ) &&
                   !guesser->list.is_core,
         low = false;
    out = out ? out : find_purpose(guesser, DP_FOR_DATA_OUT, true);
    in = !is_read ? NULL : in ? in : find_purpose(guesser, DP_FOR_DATA_IN, true);
    enable = enable ? enable : find_purpose(guesser, DP_FOR_DATA_ENABLE, true);
    if (!out || dp_port_width(out) < width || (is_read && (!in || dp_port_width(in) < width)))
        return false;
    if (enable)
        dp_purpose_of(enable, &low);
    const dp_port_t *used[] = {in, out, enable};
    for (int i = 0; i < DP_COUNT(used); i++)
        if (used[i])
            guesser->is_settled[used[i] - guesser->ports] = true;

    DP_AUTO_FREE char *in_bits = in ? low_bits(in, width) : dp_copy("");
    DP_AUTO_FREE char *out_bits = low_bits(out, width);
    suggest(guesser, "pin",
            dp_format("%s=%s%s%s%s%s", name, in_bits, in ? "," : "", out_bits,
                      !enable ? ""
                      : low   ? ",!"
                              : ",",
                      enable ? enable->name : ""),
            enable || guesser->list.is_core ? "" : "no port seems to say when it is driven");
    if (guesser->list.is_core)
        suggest(guesser, "enable", enable_logic(guesser, name), "");
    return true;
}

static bool could_be(const guesser_t *guesser, const dp_port_t *port, int pin)
{
    bool low;
    dp_port_purpose_t purpose = dp_purpose_of(port, &low);
    dp_direction_t direction = guesser->chip->pins[pin].direction;
    /* Alone, "enable" may be a chip's output; in "data_en" it is a pad's. */
    return is_free(guesser, port) && (direction == DP_BOTH_WAYS || port->direction == direction) &&
           purpose != DP_FOR_CLOCK && purpose != DP_FOR_RESET &&
           (purpose != DP_FOR_DATA_ENABLE || !strchr(port->name, '_') || direction == DP_BOTH_WAYS);
}

/* The one free port that could be this pin, or NULL. */
static const dp_port_t *only_candidate(const guesser_t *guesser, int pin)
{
    const dp_port_t *found = NULL;
    for (const dp_port_t *port = guesser->ports; port < guesser->ports + guesser->port_count;
         port++) {
        if (!could_be(guesser, port, pin) ||
            port->direction != guesser->chip->pins[pin].direction ||
            dp_port_width(port) != dp_count_pins(dp_bus_pins(guesser->chip, pin)))
            continue;
        if (found)
            return NULL;
        found = port;
    }
    return found;
}

static void suggest_blank(guesser_t *guesser, int pin)
{
    bool is_two_way = guesser->chip->pins[pin].direction == DP_BOTH_WAYS;
    DP_AUTO_FREE char *choices = NULL;
    for (const dp_port_t *port = guesser->ports; port < guesser->ports + guesser->port_count;
         port++) {
        if (!could_be(guesser, port, pin))
            continue;
        DP_AUTO_FREE char *before = choices;
        choices = dp_format(dp_port_width(port) > 1 ? "%s%s%s[BIT]" : "%s%s%s",
                            before ? before : "left over are", before ? ", " : " ", port->name);
    }
    suggest(
        guesser, "pin",
        dp_format("%s=%s", dp_pin_name(guesser->chip, pin), is_two_way ? "IN,OUT,ENABLE" : "PORT"),
        choices ? choices : "no port is left for it");
    guesser->list.items[guesser->list.count - 1].is_blank = true;
    guesser->lacks_input = true;
}

static void suggest_pin(guesser_t *guesser, int pin)
{
    const dp_pin_t *entry = &guesser->chip->pins[pin];
    const char *name = dp_pin_name(guesser->chip, pin);
    if (entry->flags & DP_DATA && suggest_data_pins(guesser, pin, name))
        return;
    const dp_port_t *port = only_candidate(guesser, pin);
    bool is_needed = entry->direction != DP_OUTPUT && !(entry->flags & DP_OPTIONAL);
    if (is_needed && port) {
        guesser->is_settled[port - guesser->ports] = true;
        suggest(guesser, "pin", dp_format("%s=%s", name, port->name),
                "the only port left that could be it; put ! before it to invert it");
    } else if (is_needed) {
        suggest_blank(guesser, pin);
    } else {
        const char *level = entry->direction == DP_OUTPUT ? "none"
                            : entry->idle == DP_1         ? "1"
                                                          : "0";
        DP_AUTO_FREE char *other =
            dp_format("if the design does without it; else --pin %s=%s", name,
                      port && !guesser->list.is_core ? port->name : "PORT");
        suggest(guesser, "pin", dp_format("%s=%s", name, level), other);
    }
}

/* Address pins with letters for names, such as aw to az, fit an address port of just their number.
 * Returns the pins that it has seen to. */
static dp_pinset_t suggest_address_pins(guesser_t *guesser, dp_pinset_t missing)
{
    const dp_chip_t *chip = guesser->chip;
    const dp_port_t *port = find_purpose(guesser, DP_FOR_ADDRESS, true);
    dp_pinset_t pins = missing & bus_inputs(chip) & ~dp_pins_flagged(chip, DP_STROBE | DP_DATA);
    if (!port || dp_port_width(port) != dp_count_pins(pins))
        return 0;
    for (dp_pinset_t rest = pins; rest; rest &= rest - 1)
        if (*chip->pins[dp_first_pin(rest)].name != 'a')
            return 0;
    guesser->is_settled[port - guesser->ports] = true;
    int bit = 0;
    for (dp_pinset_t rest = pins; rest; rest &= rest - 1, bit++)
        suggest(guesser, "pin",
                dp_format("%s=%s[%d]", chip->pins[dp_first_pin(rest)].name, port->name,
                          dp_port_index(port, bit)),
                bit ? "" : "taken to be the lowest bit");
    return pins;
}

/* What the bridge should drive a core's input with, or NULL. */
static const char *logic_for(const guesser_t *guesser, dp_port_purpose_t purpose,
                             const char **remark)
{
    bool has_select = find_purpose(guesser, DP_FOR_SELECT, false);
    switch (purpose) {
    case DP_FOR_SELECT:
        *remark = "lasts through a read; 'strobe' is one clock long";
        return "select";
    case DP_FOR_STROBE:
        *remark = "one clock long; 'select' lasts through a read";
        return "strobe";
    case DP_FOR_READ:
        *remark = "'read_strobe' is one clock long, and 'reading' lasts through the read";
        return has_select ? "reading" : "read_strobe";
    case DP_FOR_DIRECTION:
        *remark = "taken to be high for a read";
        return "write_strobe";
    case DP_FOR_WRITE:
        return "write_strobe";
    case DP_FOR_ADDRESS:
        return "address";
    case DP_FOR_DATA_IN:
        return "data";
    default:
        return NULL;
    }
}

static void suggest_input(guesser_t *guesser, const dp_port_t *port)
{
    bool low;
    const char *name = port->name, *remark = "";
    dp_port_purpose_t purpose = dp_purpose_of(port, &low);
    const char *logic = guesser->list.is_core ? logic_for(guesser, purpose, &remark) : NULL;
    bool inverts = purpose < DP_FOR_ADDRESS && low != (purpose == DP_FOR_DIRECTION);
    /* A pulse or an enable with more words to its name is some feature's, which may well be off. */
    bool is_main_enable =
        purpose == DP_FOR_ENABLE && !strcasestr(name, "pulse") && !strcasestr(name, "test");
    if (logic && dp_bus_name_logic(guesser->chip, logic))
        suggest(guesser, "drive", dp_format("%s=%s%s", name, inverts ? "!" : "", logic), remark);
    else if (purpose == DP_FOR_CLOCK)
        suggest(guesser, "clock", dp_format("%s=50MHz", name), "give its real rate");
    else if (purpose == DP_FOR_RESET)
        suggest(guesser, "reset", dp_format("%s=%d:1us", name, !low),
                low ? "taken to be active low" : "taken to be active high");
    else if (!guesser->lacks_input)
        suggest(guesser, "tie", dp_format("%s=%d", name, is_main_enable && !low),
                is_main_enable            ? "taken to be an enable"
                : dp_port_width(port) > 1 ? "or --vary it, if the design must not care"
                                          : "unless it is a pin (--pin), a --clock or a --reset");
}

dp_suggestions_t dp_suggest(const dp_connections_t *design)
{
    const dp_chip_t *chip = design->chip;
    const dp_port_t *ports = design->ports;
    int port_count = design->port_count;
    DP_AUTO_FREE bool *is_settled = dp_allocate((size_t)port_count + 1);
    memcpy(is_settled, design->is_driven, (size_t)port_count);
    guesser_t guesser = {*design->map, chip, ports, port_count, is_settled, false, {0}};
    guesser.list.is_core = is_core(&guesser);
    doubt_matches(&guesser);

    dp_pinset_t missing = guesser.map.missing & ~dp_pins_flagged(chip, DP_OSCILLATOR);
    missing &= ~suggest_address_pins(&guesser, missing);
    dp_pinset_t data = missing & dp_pins_flagged(chip, DP_DATA);
    /* Data first, as its ports are the easiest to tell. */
    for (; missing;
         missing &= ~dp_bus_pins(chip, dp_first_pin(missing & data ? missing & data : missing)))
        suggest_pin(&guesser, dp_first_pin(missing & data ? missing & data : missing));
    for (const dp_port_t *port = ports; port < ports + port_count; port++)
        if (port->direction == DP_INPUT && is_free(&guesser, port))
            suggest_input(&guesser, port);
    return guesser.list;
}

void dp_free_suggestions(dp_suggestions_t *suggestions)
{
    for (int i = 0; i < suggestions->count; i++) {
        free(suggestions->items[i].value);
        free(suggestions->items[i].remark);
    }
    free(suggestions->items);
}
