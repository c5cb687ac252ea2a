/* Pins, buses, slices and signals by name. A table that declares no
 * pins declares each by its first use. */
#include "sim/rules/parser.h"
#include "sim/util/wide.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { HIGHEST_INDEX = 999 };

/* NAME, NAME[LEFT] or NAME[LEFT:RIGHT]. */
typedef struct {
    char stem[DP_LONGEST_NAME + 1];
    int left, right;
} reference_t;

static bool is_name_character(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

static bool scan_index(const char **text, int *index)
{
    char *end;
    long number = strtol(*text, &end, 10);
    if (!isdigit((unsigned char)**text) || number > HIGHEST_INDEX)
        return false;
    *index = (int)number;
    *text = end;
    return true;
}

/* Returns where it ends, or NULL if there is none. */
static const char *scan_reference(const char *text, reference_t *reference)
{
    size_t length = 0;
    while (is_name_character(text[length]))
        length++;
    if (!isalpha((unsigned char)*text) || length > DP_LONGEST_NAME)
        return NULL;
    *reference = (reference_t){.left = DP_NO_INDEX, .right = DP_NO_INDEX};
    memcpy(reference->stem, text, length);
    text += length;
    if (*text == '[') {
        text++;
        if (!scan_index(&text, &reference->left))
            return NULL;
        reference->right = reference->left;
        if (*text == ':' && (text++, !scan_index(&text, &reference->right)))
            return NULL;
        if (*text++ != ']')
            return NULL;
    }
    return strchr(" &|),}=", *text) ? text : NULL;
}

static bool parse_reference(dp_table_parser_t *parser, reference_t *reference)
{
    dp_peek(parser);
    const char *end = scan_reference(parser->rest, reference);
    if (!end)
        return dp_unexpected(parser,
                             "a signal such as we_n or a[10:0]: a letter, and then letters, "
                             "digits and _");
    parser->rest = end;
    return true;
}

static int lowest(const reference_t *reference)
{
    return reference->left < reference->right ? reference->left : reference->right;
}

static int highest(const reference_t *reference)
{
    return reference->left + reference->right - lowest(reference);
}

static int find_spelling(const dp_spelling_t *spellings, int count, const char *stem, int index)
{
    for (int i = 0; i < count; i++)
        if (spellings[i].index == index && strcasecmp(spellings[i].stem, stem) == 0)
            return i;
    return -1;
}

static dp_spelling_t spell(const char *stem, int index)
{
    dp_spelling_t spelling = {.index = index};
    snprintf(spelling.stem, sizeof spelling.stem, "%s", stem);
    return spelling;
}

void dp_note_mentioned_bits(dp_table_parser_t *parser)
{
    for (const char *text = parser->rest; *text && *text != '"';) {
        reference_t bus;
        const char *end = scan_reference(text, &bus);
        for (int index = end ? lowest(&bus) : DP_NO_INDEX;
             index != DP_NO_INDEX && index <= highest(&bus); index++)
            if (parser->mentioned_count < DP_COUNT(parser->mentioned) &&
                find_spelling(parser->mentioned, parser->mentioned_count, bus.stem, index) < 0)
                parser->mentioned[parser->mentioned_count++] = spell(bus.stem, index);
        text = end ? end : text + 1;
    }
}

/* The wires that a bare name stands for. */
static dp_pinset_t wires_called(const dp_table_parser_t *parser, const char *name)
{
    const dp_table_t *table = parser->table;
    dp_pinset_t wires = 0;
    for (int pin = 0; pin < table->chip.pin_count; pin++)
        if (!strcasecmp(table->pins[pin].name, name) ||
            !strcasecmp(parser->spellings[pin].stem, name))
            wires |= DP_PIN(pin);
    for (int i = 0; i < table->signal_count; i++)
        if (!strcasecmp(table->signals[i].name, name))
            wires |= DP_PIN(table->signals[i].wire);
    return wires;
}

static bool is_new(dp_table_parser_t *parser, const char *name)
{
    return !wires_called(parser, name) || dp_fail(parser->error, "the name %s is taken", name);
}

static bool refuse_more_wires(dp_table_parser_t *parser)
{
    dp_note_too_many_wires(parser->path);
    return dp_fail(parser->error,
                   "there may be %d wires at most, counting pins and signals; leave out the pins "
                   "that no rule needs, or describe the chip's halves in two files",
                   DP_MAX_PINS);
}

static bool has_room(dp_table_parser_t *parser)
{
    return parser->table->chip.pin_count + parser->table->signal_count < DP_MAX_PINS ||
           refuse_more_wires(parser);
}

static bool add_pin(dp_table_parser_t *parser, const char *stem, int index)
{
    dp_table_t *table = parser->table;
    const char *name =
        dp_keep(table, index == DP_NO_INDEX ? dp_copy(stem) : dp_format("%s%d", stem, index));
    if (!is_new(parser, name) || !has_room(parser))
        return false;
    parser->spellings[table->chip.pin_count] = spell(stem, index);
    table->pins[table->chip.pin_count++] = (dp_pin_t){.name = name};
    return true;
}

/* The pins from `first` on make a bus, unless some bits between them are missing. */
static void join_bus(dp_table_parser_t *parser, int first)
{
    dp_table_t *table = parser->table;
    int last = table->chip.pin_count - 1;
    if (last == first ||
        parser->spellings[last].index - parser->spellings[first].index != last - first)
        return;
    const char *bus = dp_keep(table, dp_copy(parser->spellings[first].stem));
    for (int pin = first; pin <= last; pin++)
        table->pins[pin].bus = bus;
}

bool dp_declare_pins(dp_table_parser_t *parser, dp_pinset_t *pins)
{
    reference_t reference;
    int first = parser->table->chip.pin_count;
    if (!parse_reference(parser, &reference) || !is_new(parser, reference.stem))
        return false;
    for (int index = lowest(&reference); index <= highest(&reference); index++) {
        if (!add_pin(parser, reference.stem, index))
            return false;
        *pins |= DP_PIN(parser->table->chip.pin_count - 1);
    }
    join_bus(parser, first);
    return true;
}

dp_pinset_t dp_known_pins(dp_table_parser_t *parser)
{
    reference_t reference;
    dp_peek(parser);
    return scan_reference(parser->rest, &reference) ? wires_called(parser, reference.stem) : 0;
}

/* A bus comes with all of its bits that any line names, as they must be neighbours. */
static bool declare_by_use(dp_table_parser_t *parser, const char *name)
{
    const char *bus = NULL;
    if (parser->mentioned_count > DP_MAX_PINS)
        return refuse_more_wires(parser);
    for (int i = 0; !bus && i < parser->mentioned_count; i++) {
        const dp_spelling_t *bit = &parser->mentioned[i];
        DP_AUTO_FREE char *joined = dp_format("%s%d", bit->stem, bit->index);
        if (!strcasecmp(bit->stem, name) || !strcasecmp(joined, name))
            bus = bit->stem;
    }
    if (!bus)
        return add_pin(parser, name, DP_NO_INDEX);
    int first = parser->table->chip.pin_count;
    for (int index = 0; index <= HIGHEST_INDEX; index++)
        if (find_spelling(parser->mentioned, parser->mentioned_count, bus, index) >= 0 &&
            !add_pin(parser, bus, index))
            return false;
    join_bus(parser, first);
    return true;
}

static bool add_wire(dp_table_parser_t *parser, dp_named_t *named, int wire, const char *name)
{
    if (named->set & DP_PIN(wire))
        return dp_fail(parser->error, "%s is in the list twice", name);
    named->set |= DP_PIN(wire);
    named->wires[named->count++] = wire;
    return true;
}

static bool add_reference(dp_table_parser_t *parser, dp_named_t *named)
{
    reference_t reference;
    if (!parse_reference(parser, &reference))
        return false;
    const char *stem = reference.stem;
    if (!wires_called(parser, stem) && parser->table->declares_pins)
        return dp_fail(parser->error, "%s is no pin, and no earlier signal", stem);
    if (!wires_called(parser, stem) && !declare_by_use(parser, stem))
        return false;

    if (reference.left == DP_NO_INDEX) {
        dp_pinset_t wires = wires_called(parser, stem);
        for (int wire = DP_MAX_PINS - 1; wire >= 0; wire--)
            if (wires & DP_PIN(wire) && !add_wire(parser, named, wire, stem))
                return false;
        return true;
    }
    int step = reference.left < reference.right ? 1 : -1;
    for (int index = reference.left; index != reference.right + step; index += step) {
        int pin = find_spelling(parser->spellings, parser->table->chip.pin_count, stem, index);
        if (pin < 0)
            return dp_fail(parser->error, "%s has no bit %d", stem, index);
        if (!add_wire(parser, named, pin, stem))
            return false;
    }
    return true;
}

bool dp_parse_named(dp_table_parser_t *parser, dp_named_t *named)
{
    *named = (dp_named_t){0};
    bool is_list = dp_take_mark(parser, '{');
    do {
        dp_peek(parser);
        const char *start = parser->rest;
        if (!add_reference(parser, named))
            return false;
        named->label =
            dp_keep(parser->table,
                    dp_format("%s%s%.*s", named->label ? named->label : "",
                              named->label ? " or " : "", (int)(parser->rest - start), start));
    } while (is_list && dp_take_mark(parser, ','));
    return !is_list || dp_take_mark(parser, '}') || dp_unexpected(parser, "a comma or }");
}

bool dp_add_signal(dp_table_parser_t *parser, const char *name, dp_postfix_t expression)
{
    dp_table_t *table = parser->table;
    if (!is_new(parser, name) || !has_room(parser))
        return false;
    table->signals[table->signal_count] = (dp_signal_t){
        dp_keep(table, dp_copy(name)), DP_MAX_PINS - 1 - table->signal_count, expression, false};
    table->signal_count++;
    return true;
}

bool dp_parse_new_name(dp_table_parser_t *parser, const char **name)
{
    reference_t reference;
    if (!parse_reference(parser, &reference))
        return false;
    *name = dp_keep(parser->table, dp_copy(reference.stem));
    return reference.left == DP_NO_INDEX ||
           dp_fail(parser->error, "%s needs a plain name, with no bits", reference.stem);
}

bool dp_level_is_next(dp_table_parser_t *parser)
{
    reference_t reference;
    dp_peek(parser);
    const char *end = scan_reference(parser->rest, &reference);
    return end && end[strspn(end, " ")] == '=';
}
