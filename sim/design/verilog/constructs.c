/* Finds the other things that Verilator runs unlike the standard: X, continuous delays, static
 * variables in blocks, incomplete sensitivity lists and strengths. */
#include "sim/design/verilog/nodes.h"
#include "sim/design/verilog/outline.h"
#include "sim/util/units.h"

#include <stdlib.h>

static void check_unknown(const dp_elaborated_t *design, const dp_tree_node_t *constant)
{
    if (dp_is_tagged(constant->parent, "caseitem eqcase neqcase eqwild neqwild inside") ||
        *dp_attribute(constant->parent, "param") || *dp_attribute(constant->parent, "localparam"))
        return;
    /* The default of such a case is only reached by an X, which has another cause. */
    for (const dp_tree_node_t *item = constant; (item = dp_enclosing(item, "caseitem"));)
        if (dp_is_default(item) && dp_lists_every_value(design, item->parent))
            return;
    dp_add_caveat(design->project, DP_MAKES_X, dp_place_of_node(design, constant), "it assigns X");
}

/* Whether the block is a flip-flop's. */
static bool is_clocked(const dp_tree_node_t *assign)
{
    const dp_tree_node_t *list = dp_child_tagged(dp_enclosing(assign, "always"), "sentree");
    for (const dp_tree_node_t *node = assign; node; node = dp_next_below(assign, node))
        if (dp_is_tagged(node, "varref") &&
            dp_is_mentioned(list, dp_attribute(node, "name"), false))
            return false;
    return dp_is_among(dp_attribute(dp_child(list, 0), "edgeType"), "POS NEG");
}

/* Whether the delay is sure to be over by a clock's next edge. */
static bool is_brief(const dp_tree_node_t *delay)
{
    static const double shortest_period = DP_NS(5);
    dp_ps_t unit = DP_NS(1);
    dp_error_t untold;
    dp_parse_time(dp_attribute(dp_enclosing(delay, "module iface"), "timeunit"), &unit, &untold);
    int64_t whole;
    char *end;
    double real = strtod(dp_attribute(delay->first, "name"), &end);
    if (dp_constant_of(delay->first, &whole))
        return (double)whole * (double)unit <= shortest_period;
    return dp_is_tagged(delay->first, "const") && !*end && real * (double)unit <= shortest_period;
}

static void check_delay(const dp_elaborated_t *design, const dp_tree_node_t *delay)
{
    if (!design->project->first_delay)
        design->project->first_delay = dp_place_of_node(design, delay);
    if (dp_is_tagged(delay->parent, "contassign var"))
        dp_add_caveat(design->project, DP_APPROXIMATED, dp_place_of_node(design, delay),
                      "an assign, net or gate has a delay");
    /* Later releases keep one value for all the pending runs of `y <= #8 x`. */
    if (strcmp(VERILATOR_RELEASE, "5.006") != 0 && dp_is_tagged(delay->parent, "assigndly") &&
        !(is_clocked(delay->parent) && is_brief(delay)))
        dp_add_caveat(design->project, DP_APPROXIMATED, dp_place_of_node(design, delay),
                      "a delayed assignment may run again before its delay is over");
}

/* `reg k = 0;` inside a block comes out as an assignment that has its value's place, and that runs
 * each time. */
static bool is_repeated_initialiser(const dp_tree_node_t *assign)
{
    const dp_tree_node_t *target = dp_child(assign, 1);
    const dp_tree_node_t *variable =
        dp_is_tagged(target, "varref") ? dp_declaration_of(target) : NULL;
    return variable && variable->parent == assign->parent && dp_enclosing(assign, "always") &&
           dp_is_tagged(assign->first, "const") && !dp_is_tagged(assign->next, "while") &&
           dp_has_attribute(target, "loc", dp_attribute(assign, "loc"));
}

/* The releases that mark such an assignment also run it once. They add one with no value for a
 * function's static variable. */
static void check_initialiser(const dp_elaborated_t *design, const dp_tree_node_t *assign)
{
    bool is_marked =
        dp_is_tagged(assign->parent, "initialstaticstmt") && !dp_is_tagged(assign->first, "creset");
    if (is_marked || is_repeated_initialiser(assign))
        dp_add_caveat(design->project, is_marked ? DP_APPROXIMATED : DP_UNSUPPORTED,
                      dp_place_of_node(design, assign),
                      "%s has an initial value inside a block, which counts only once",
                      dp_attribute(dp_child(assign, 1), "name"));
}

static void check_sensitivity(const dp_elaborated_t *design, const dp_tree_node_t *always)
{
    const dp_tree_node_t *list = dp_child_tagged(always, "sentree");
    DP_EACH_CHILD (item, list)
        if (!dp_is_among(dp_attribute(item, "edgeType"), "CHANGED ANY"))
            return;
    for (const dp_tree_node_t *node = list ? always : NULL; node;
         node = dp_next_below(always, node)) {
        const char *name = dp_attribute(node, "name");
        const dp_tree_node_t *variable =
            dp_is_tagged(node, "varref") ? dp_declaration_of(node) : NULL;
        if (dp_is_tagged(node, "delay eventcontrol wait"))
            return;
        if (!variable || *dp_attribute(variable, "param") ||
            *dp_attribute(variable, "localparam") || dp_length_of(design, variable) ||
            dp_is_mentioned(list, name, false) || dp_is_mentioned(always, name, true))
            continue;
        dp_note_missing_sensitivity(design->project, DP_APPROXIMATED,
                                    dp_place_of_node(design, always), name);
        return;
    }
}

/* In `if (a ~^ 1)` the condition has 32 bits, of which Verilator inverts only one. Any other wide
 * condition it has reduced to a bit. */
static void check_condition(const dp_elaborated_t *design, const dp_tree_node_t *condition)
{
    if (dp_width_of(design, condition) > 1)
        dp_add_caveat(design->project, DP_APPROXIMATED, dp_place_of_node(design, condition),
                      "a number with no size widens a condition");
}

/* What a block assigns at an edge, or with <=. */
static void note_registers(const dp_elaborated_t *design, const dp_tree_node_t *assign)
{
    const dp_tree_node_t *list = dp_child_tagged(dp_enclosing(assign, "always"), "sentree");
    if (dp_is_tagged(assign, "assign") &&
        !dp_is_among(dp_attribute(dp_child(list, 0), "edgeType"), "POS NEG"))
        return;
    for (const dp_tree_node_t *node = assign; node; node = dp_next_below(assign, node)) {
        const char *name = dp_attribute(node, "name");
        if (!dp_is_tagged(node, "varref") || !dp_is_mentioned(assign, name, true) ||
            !dp_declaration_of(node))
            continue;
        DP_AUTO_FREE char *place = dp_place_of_node(design, dp_declaration_of(node));
        dp_strings_add(&design->project->registers, "%s %s", place, name);
    }
}

void dp_check_constructs(const dp_elaborated_t *design)
{
    for (const dp_tree_node_t *node = design->netlist; node;
         node = dp_next_below(design->netlist, node)) {
        design->project->size++;
        if (dp_is_tagged(node, "assign assigndly") &&
            dp_option(design->project->options, "coverage"))
            note_registers(design, node);
        if (dp_has_digit(node, 'x'))
            check_unknown(design, node);
        else if (dp_is_tagged(node, "delay"))
            check_delay(design, node);
        else if (dp_is_tagged(node, "assign"))
            check_initialiser(design, node);
        else if (dp_is_tagged(node, "always"))
            check_sensitivity(design, node);
        else if (dp_is_tagged(node, "if cond"))
            check_condition(design, node->first);
    }
}

static bool is_elaborated(const dp_elaborated_t *design, const dp_unit_t *unit)
{
    DP_AUTO_FREE char *name = dp_format("%.*s", SPAN(unit->name));
    DP_EACH_CHILD (module, design->netlist)
        if (dp_has_attribute(module, "origName", name + (*name == '\\')))
            return true;
    return !design->netlist;
}

/* Verilator drops the `@*` of such a block, and runs it over and over. */
static bool is_implicit_with_delay(span_t token)
{
    if (*token.start != '@')
        return false;
    span_t next = dp_token_at(token.end);
    return *next.start == '(' ? *dp_skip_space(next.end) == '*' &&
                                    dp_has_blocking_delay(dp_skip_brackets(next.start))
                              : *next.start == '*' && dp_has_blocking_delay(next.end);
}

static void check_keyword(const dp_elaborated_t *design, span_t token)
{
    dp_project_t *project = design->project;
    bool is_weak = dp_is_any_word(token, "pull0 pull1 weak0 weak1");
    bool is_timed = dp_is_word(token, "specify");
    project->has_pulls |=
        is_weak || (!design->netlist && dp_is_any_word(token, "pullup pulldown tri0 tri1"));
    if (!project->first_delay && (is_timed || (!design->netlist && *token.start == '#' &&
                                               *dp_skip_space(dp_token_at(token.end).end) != '.')))
        project->first_delay = dp_place_of(project->source, token.start);
    if (is_timed)
        dp_add_caveat(project, DP_APPROXIMATED, dp_place_of(project->source, token.start),
                      "a specify block gives delays, which Verilator ignores");
    else if (is_implicit_with_delay(token))
        dp_add_caveat(project, DP_UNSUPPORTED, dp_place_of(project->source, token.start),
                      "a block with @* has a delay");
    else if (is_weak ||
             dp_is_any_word(token, "highz0 highz1 wand wor triand trior trireg nmos pmos"))
        dp_add_caveat(project, DP_UNSUPPORTED, dp_place_of(project->source, token.start),
                      "it uses %.*s, which needs strengths", SPAN(token));
}

void dp_check_keywords(const dp_elaborated_t *design)
{
    dp_outline_t outline = dp_outline(design->project->source);
    for (const dp_unit_t *unit = outline.units; unit < outline.units + outline.unit_count; unit++) {
        if (dp_is_word(unit->keyword, "primitive") && dp_is_instantiated(&outline, unit))
            dp_add_caveat(design->project, DP_UNBUILDABLE,
                          dp_place_of(design->project->source, unit->name.start),
                          "%.*s is a user-defined primitive", SPAN(unit->name));
        else if (is_elaborated(design, unit))
            for (span_t token = unit->name; token.start < unit->end; token = dp_token_at(token.end))
                check_keyword(design, token);
    }
    dp_free_outline(&outline);
}
