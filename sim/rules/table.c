#include "sim/rules/table.h"

#include "sim/util/units.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 40 };

typedef struct {
    dp_table_t *table;
    char *rest; /* Of the line. */
    dp_error_t *error;
} parser_t;

static const char *const kinds[] = {"setup", "hold", "width", "period", "delay", NULL};
static const char *const senses[] = {"rise", "fall", "change", NULL};
static const char *const verbs[] = {"rose", "fell", "changed"};

static const char *keep(dp_table_t *table, char *text)
{
    dp_strings_add(&table->strings, "%s", text);
    free(text);
    return table->strings.items[table->strings.count - 1];
}

/* "" at the end of the line. */
static const char *next_word(parser_t *parser)
{
    char *word = parser->rest + strspn(parser->rest, " \t");
    parser->rest = word + strcspn(word, " \t");
    if (*parser->rest)
        *parser->rest++ = '\0';
    return word;
}

static bool choose(parser_t *parser, const char *word, const char *const *choices, int *choice)
{
    for (*choice = 0; choices[*choice]; ++*choice)
        if (strcasecmp(word, choices[*choice]) == 0)
            return true;
    dp_fail(parser->error, "found '%s', expected", word);
    for (int i = 0; choices[i]; i++)
        dp_fail_more(parser->error, "%s %s", i ? " or" : "", choices[i]);
    return false;
}

static bool expect_word(parser_t *parser, const char *word)
{
    int only;
    return choose(parser, next_word(parser), (const char *const[]){word, NULL}, &only);
}

static size_t name_length(const char *word)
{
    size_t length = 0;
    while (isalpha((unsigned char)*word) &&
           (isalnum((unsigned char)word[length]) || word[length] == '_'))
        length++;
    return length <= LONGEST_NAME ? length : 0;
}

/* NAME or NAME[HIGH:0]. A signal is declared by its first use. */
static bool parse_signal(parser_t *parser, const char *word, dp_pinset_t *pins)
{
    dp_table_t *table = parser->table;
    size_t length = name_length(word);
    char *end = NULL;
    long high = word[length] == '[' ? strtol(word + length + 1, &end, 10) : -1;
    if (!length || (end ? strcmp(end, ":0]") != 0 || high < 1 : word[length] != '\0'))
        return dp_fail(parser->error, "found '%s', expected a signal such as we_n or a[10:0]",
                       word);

    const char *name = keep(table, dp_format("%.*s", (int)length, word));
    *pins = 0;
    for (int pin = 0; pin < table->chip.pin_count; pin++)
        if (!strcasecmp(table->pins[pin].name, name) ||
            (table->pins[pin].bus && !strcasecmp(table->pins[pin].bus, name)))
            *pins |= DP_PIN(pin);
    if (*pins)
        return high < 0 || __builtin_popcountll(*pins) - 1 == high ||
               dp_fail(parser->error, "%s had another width before", name);
    if (high >= DP_MAX_PINS - table->chip.pin_count || table->chip.pin_count == DP_MAX_PINS)
        return dp_fail(parser->error, "a table may name %d wires at most", DP_MAX_PINS);
    for (long bit = 0; bit <= high || bit == 0; bit++) {
        *pins |= DP_PIN(table->chip.pin_count);
        table->pins[table->chip.pin_count++] =
            (dp_pin_t){.name = high < 0 ? name : keep(table, dp_format("%s%ld", name, bit)),
                       .bus = high < 0 ? NULL : name};
    }
    return true;
}

static bool parse_edge(parser_t *parser, dp_edge_t *edge, const char *const *words)
{
    int sense = 0;
    bool parsed = parse_signal(parser, next_word(parser), &edge->pins) &&
                  choose(parser, next_word(parser), words, &sense);
    edge->sense = (dp_sense_t)sense;
    return parsed;
}

static bool parse_edges(parser_t *parser, dp_interval_t *interval)
{
    dp_edge_t *from = &interval->from, *to = &interval->to;
    from->sense = to->sense = DP_CHANGE;
    if (interval->kind == DP_SETUP)
        return parse_signal(parser, next_word(parser), &from->pins) &&
               expect_word(parser, "before") && parse_edge(parser, to, senses);
    if (interval->kind == DP_HOLD)
        return parse_signal(parser, next_word(parser), &to->pins) && expect_word(parser, "after") &&
               parse_edge(parser, from, senses);
    if (interval->kind == DP_DELAY)
        return parse_edge(parser, from, senses) && expect_word(parser, "to") &&
               parse_edge(parser, to, senses);

    bool is_width = interval->kind == DP_WIDTH;
    if (!parse_edge(parser, from, is_width ? (const char *const[]){"high", "low", NULL} : senses))
        return false;
    *to = (dp_edge_t){from->pins, !is_width                ? from->sense
                                  : from->sense == DP_RISE ? DP_FALL
                                                           : DP_RISE};
    return true;
}

static bool parse_condition(parser_t *parser, dp_interval_t *interval)
{
    const char *word = next_word(parser);
    do {
        dp_pinset_t pins = 0;
        if (!dp_ends_with(word, "=0") && !dp_ends_with(word, "=1"))
            return dp_fail(parser->error, "found '%s', expected a level such as ce_n=0", word);
        DP_AUTO_FREE char *name = dp_format("%.*s", (int)strlen(word) - 2, word);
        if (!parse_signal(parser, name, &pins))
            return false;
        interval->when |= pins;
        interval->when_high |= dp_ends_with(word, "1") ? pins : 0;
    } while (*(word = next_word(parser)));
    return true;
}

static bool parse_clauses(parser_t *parser, dp_rule_t *rule, dp_interval_t *interval)
{
    enum { MIN, MAX, HOST, DEVICE, WHEN };
    static const char *const clauses[] = {"min", "max", "host", "device", "when", NULL};
    for (const char *word; *(word = next_word(parser));) {
        int clause;
        if (!choose(parser, word, clauses, &clause))
            return false;
        if (clause == HOST || clause == DEVICE)
            rule->side = clause == HOST ? DP_HOST : DP_DEVICE;
        else if (clause == WHEN
                     ? !parse_condition(parser, interval)
                     : !dp_parse_time(next_word(parser),
                                      clause == MIN ? &rule->limit.min : &rule->limit.max,
                                      parser->error))
            return false;
    }
    if (rule->limit.min == DP_NO_MIN && rule->limit.max == DP_NO_MAX)
        return dp_fail(parser->error, "%s has no limit; add 'min TIME' or 'max TIME'", rule->name);
    return rule->limit.min <= rule->limit.max ||
           dp_fail(parser->error, "the minimum is above the maximum");
}

static char *phrase_of(const dp_table_t *table, const dp_interval_t *interval)
{
    dp_edge_t other = interval->kind == DP_SETUP ? interval->to : interval->from;
    const dp_pin_t *pin = &table->pins[other.pins ? dp_first_pin(other.pins) : 0];
    return dp_format("{pin} %s {time} %s %s %s",
                     verbs[interval->kind == DP_SETUP ? DP_CHANGE : interval->to.sense],
                     interval->kind == DP_SETUP ? "before" : "after",
                     other.pins & (other.pins - 1) ? pin->bus : pin->name, verbs[other.sense]);
}

static bool parse_rule(parser_t *parser, const char *first_word)
{
    dp_table_t *table = parser->table;
    int kind;
    if (!choose(parser, first_word, kinds, &kind))
        return false;
    const char *name = next_word(parser);
    if (!*name || name_length(name) != strlen(name) || dp_find_rule(&table->chip, name) >= 0)
        return dp_fail(parser->error, "found '%s', expected a new name for the rule, such as tDS",
                       name);
    if (table->chip.rule_count == DP_MAX_RULES)
        return dp_fail(parser->error, "a table may have %d rules at most", DP_MAX_RULES);

    dp_interval_t *interval = &table->intervals[table->chip.rule_count];
    dp_rule_t *rule = &table->rules[table->chip.rule_count++];
    interval->kind = (dp_rule_kind_t)kind;
    *rule = (dp_rule_t){.name = keep(table, dp_copy(name)),
                        .title = kinds[kind],
                        .side = kind == DP_DELAY ? DP_DEVICE : DP_HOST,
                        .limit = {DP_NO_MIN, DP_NO_MAX}};
    if (!parse_edges(parser, interval) || !parse_clauses(parser, rule, interval))
        return false;
    rule->phrase = keep(table, phrase_of(table, interval));
    return true;
}

dp_table_t *dp_parse_table(const char *name, const char *text, dp_error_t *error)
{
    dp_table_t *table = dp_allocate(sizeof *table);
    table->chip = (dp_chip_t){.name = "rules",
                              .title = keep(table, dp_copy(name)),
                              .pins = table->pins,
                              .rules = table->rules};
    dp_attach_table_model(table);
    DP_AUTO_FREE char *copy = dp_copy(text);
    parser_t parser = {.table = table, .error = error};
    int line = 1;
    for (char *lines = copy; (parser.rest = strsep(&lines, "\n")); line++) {
        parser.rest[strcspn(parser.rest, "#")] = '\0';
        const char *word = next_word(&parser);
        if (*word && !parse_rule(&parser, word)) {
            dp_fail_at(error, "%s:%d", name, line);
            dp_free_table(table);
            return NULL;
        }
    }
    if (table->chip.rule_count)
        return table;
    dp_fail(error, "%s: there is no rule in it", name);
    dp_free_table(table);
    return NULL;
}

void dp_free_table(dp_table_t *table)
{
    if (table)
        dp_strings_free(&table->strings);
    free(table);
}
