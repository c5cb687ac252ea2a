/* Reads the grammar in logic.h. Each function returns a gate, or -1 after setting the error. */
#include "sim/design/bridge/logic.h"
#include "sim/pinmap/bus_names.h"
#include "sim/util/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEEPEST = 64 };
/* A longer one could outlast the rest between two cycles of --function-only. */
enum { LONGEST_PULSE = 4 };

typedef struct {
    dp_logic_t *logic;
    const char *rest;
    int depth;
    dp_error_t *error;
} parser_t;

#define REFUSE(parser, ...) (dp_set_error((parser)->error, __VA_ARGS__), -1)

static int parse_value(parser_t *parser);

static bool takes(parser_t *parser, const char *symbol)
{
    parser->rest += strspn(parser->rest, " \t");
    bool found = strncmp(parser->rest, symbol, strlen(symbol)) == 0;
    parser->rest += found ? strlen(symbol) : 0;
    return found;
}

static int expected(parser_t *parser, const char *what)
{
    return *parser->rest ? REFUSE(parser, "expected %s at '%s'", what, parser->rest)
                         : REFUSE(parser, "expected %s at the end", what);
}

static int width_of(const parser_t *parser, int gate)
{
    return parser->logic->gates[gate].width;
}

/* Equal gates are shared, so that a name costs nothing the second time. */
static int add_gate(parser_t *parser, dp_gate_kind_t kind, int a, int b, int shift, int width)
{
    dp_logic_t *logic = parser->logic;
    for (int i = 0; i < logic->count; i++) {
        const dp_logic_gate_t *gate = &logic->gates[i];
        if (gate->kind == kind && gate->a == a && gate->b == b && gate->shift == shift &&
            gate->width == width)
            return i;
    }
    if (width > DP_WIDEST_GATE)
        return REFUSE(parser, "a value may have %d bits at most", DP_WIDEST_GATE);
    if (logic->count == DP_MAX_GATES)
        return REFUSE(parser, "that is too much logic; write it as a module round the design");
    logic->gates[logic->count] =
        (dp_logic_gate_t){.kind = kind, .a = a, .b = b, .shift = shift, .width = width};
    return logic->count++;
}

static int parse_latch(parser_t *parser)
{
    int value = parse_value(parser);
    int gate = value < 0 ? -1 : takes(parser, ",") ? parse_value(parser) : expected(parser, "','");
    if (gate < 0)
        return -1;
    if (width_of(parser, gate) != 1)
        return REFUSE(parser, "the gate of a latch is one bit");
    return add_gate(parser, DP_GATE_LATCH, value, gate, 0, width_of(parser, value));
}

static int parse_pulse(parser_t *parser)
{
    int value = parse_value(parser);
    if (value < 0)
        return -1;
    long clocks = 1;
    if (takes(parser, ",")) {
        char *end;
        clocks = strtol(parser->rest, &end, 10);
        parser->rest = end;
    }
    if (clocks < 1 || clocks > LONGEST_PULSE)
        return REFUSE(parser, "a pulse lasts from 1 to %d clocks", LONGEST_PULSE);
    parser->logic->has_pulse = true;
    return width_of(parser, value) == 1 ? add_gate(parser, DP_GATE_PULSE, value, 0, (int)clocks, 1)
                                        : REFUSE(parser, "a pulse is made from one bit");
}

static int parse_join(parser_t *parser)
{
    int left = parse_value(parser);
    while (left >= 0 && takes(parser, ",")) {
        int right = parse_value(parser);
        left = right < 0 ? -1
                         : add_gate(parser, DP_GATE_JOIN, left, right, 0,
                                    width_of(parser, left) + width_of(parser, right));
    }
    return left;
}

static int closed_by(parser_t *parser, int gate, const char *bracket)
{
    DP_AUTO_FREE char *quoted = dp_format("'%s'", bracket);
    return gate < 0 || takes(parser, bracket) ? gate : expected(parser, quoted);
}

static int refuse_name(parser_t *parser, const char *name)
{
    const dp_chip_t *chip = parser->logic->chip;
    dp_fail(parser->error, "'%s' is no input of %s; there are", name, chip->name);
    dp_pinset_t inputs = dp_input_pins(chip) & ~dp_pins_flagged(chip, DP_OSCILLATOR);
    for (dp_pinset_t rest = inputs; rest; rest &= ~dp_bus_pins(chip, dp_first_pin(rest)))
        dp_fail_more(parser->error, "%s %s", rest == inputs ? "" : ",",
                     dp_pin_name(chip, dp_first_pin(rest)));
    for (const char *const *known = dp_bus_names; *known; known++)
        if (dp_bus_name_logic(chip, *known))
            dp_fail_more(parser->error, ", %s", *known);
    return -1;
}

static int parse_name(parser_t *parser, const char *name)
{
    const dp_chip_t *chip = parser->logic->chip;
    dp_pinset_t pins =
        dp_named_pins(chip, name) & dp_input_pins(chip) & ~dp_pins_flagged(chip, DP_OSCILLATOR);
    if (pins) {
        parser->logic->pins_read |= pins;
        return add_gate(parser, DP_GATE_PINS, 0, 0, dp_first_pin(pins), dp_count_pins(pins));
    }
    parser_t definition = *parser;
    definition.rest = dp_bus_name_logic(chip, name);
    return definition.rest ? parse_value(&definition) : refuse_name(parser, name);
}

static int parse_item(parser_t *parser)
{
    if (takes(parser, "("))
        return closed_by(parser, parse_value(parser), ")");
    if (takes(parser, "{"))
        return closed_by(parser, parse_join(parser), "}");
    int length = 0;
    while (isalnum((unsigned char)parser->rest[length]) || parser->rest[length] == '_')
        length++;
    if (!length)
        return expected(parser, "a name");
    DP_AUTO_FREE char *word = dp_format("%.*s", length, parser->rest);
    parser->rest += length;
    if (strcmp(word, "0") == 0 || strcmp(word, "1") == 0)
        return add_gate(parser, DP_GATE_CONSTANT, 0, 0, *word - '0', 1);
    if (strcasecmp(word, "latch") == 0 && takes(parser, "("))
        return closed_by(parser, parse_latch(parser), ")");
    if (strcasecmp(word, "pulse") == 0 && takes(parser, "("))
        return closed_by(parser, parse_pulse(parser), ")");
    return parse_name(parser, word);
}

static int parse_slice(parser_t *parser, int whole)
{
    char *end;
    long high = strtol(parser->rest, &end, 10),
         low = *end == ':' ? strtol(end + 1, &end, 10) : high;
    if (end == parser->rest || !isdigit((unsigned char)end[-1]))
        return expected(parser, "BIT or HIGH:LOW");
    parser->rest = end;
    if (low < 0 || low > high || high >= width_of(parser, whole))
        return REFUSE(parser, "that value has only the bits [%d:0]", width_of(parser, whole) - 1);
    return add_gate(parser, DP_GATE_SLICE, whole, 0, (int)low, (int)(high - low + 1));
}

static int parse_factor(parser_t *parser)
{
    if (++parser->depth > DEEPEST)
        return REFUSE(parser, "that is nested too deeply");
    int gate;
    if (takes(parser, "!") || takes(parser, "~")) {
        gate = parse_factor(parser);
        gate = gate < 0 ? -1 : add_gate(parser, DP_GATE_NOT, gate, 0, 0, width_of(parser, gate));
    } else {
        gate = parse_item(parser);
        if (gate >= 0 && takes(parser, "["))
            gate = closed_by(parser, parse_slice(parser, gate), "]");
    }
    parser->depth--;
    return gate;
}

/* `symbol` may be doubled, as in Verilog. */
static int parse_chain(parser_t *parser, const char *symbol, dp_gate_kind_t kind,
                       int (*parse_operand)(parser_t *))
{
    int left = parse_operand(parser);
    while (left >= 0 && takes(parser, symbol)) {
        parser->rest += *parser->rest == *symbol;
        int right = parse_operand(parser);
        if (right < 0)
            return -1;
        int one = width_of(parser, left), other = width_of(parser, right);
        if (one != other && one != 1 && other != 1)
            return REFUSE(parser, "%s joins %d bits with %d", symbol, one, other);
        left = add_gate(parser, kind, left, right, 0, one > other ? one : other);
    }
    return left;
}

static int parse_term(parser_t *parser)
{
    return parse_chain(parser, "&", DP_GATE_AND, parse_factor);
}

static int parse_value(parser_t *parser)
{
    return parse_chain(parser, "|", DP_GATE_OR, parse_term);
}

int dp_parse_logic(dp_logic_t *logic, const char *text, dp_error_t *error)
{
    parser_t parser = {.logic = logic, .rest = text, .error = error};
    int gate = parse_value(&parser);
    return gate < 0 || !*parser.rest ? gate : expected(&parser, "'&' or '|'");
}
