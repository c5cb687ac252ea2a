/* GHDL's synthesis takes a slice such as v(i + 2 downto i + 1) apart into a variable and constants.
 * It looks through truncations on the way, and GHDL 2 adds the constants in the variable's own
 * width. In the copy that is synthesised, each variable part is therefore made 31 bits wide, in a
 * form that GHDL does not look through but still knows to be the same in both bounds. */
#include "sim/design/vhdl/analysis.h"

static bool is_variable(const dp_analysis_t *analysis, const dp_tree_node_t *expression)
{
    for (const dp_tree_node_t *node = expression; node; node = dp_next_below(expression, node))
        if (dp_is_kind(node, "simple_name") &&
            !dp_ends_with(dp_attribute(node->parent, "kind"), "_attribute") &&
            (dp_object_of(analysis, node) || dp_is_kind(dp_field(analysis, node, "named_entity"),
                                                        "interface_constant_declaration")) &&
            dp_has_attribute(node, "expr_staticness", "none"))
            return true;
    return false;
}

/* The tree has the places of names and operators, but not of brackets. */
static span_t span_of(const dp_analysis_t *analysis, const dp_tree_node_t *expression)
{
    const span_t *first = dp_token_of(analysis, expression), *last = first;
    for (const dp_tree_node_t *node = expression; node; node = dp_next_below(expression, node)) {
        const span_t *token = dp_file_of(analysis, node) == dp_file_of(analysis, expression)
                                  ? dp_token_of(analysis, node)
                                  : first;
        first = token < first ? token : first;
        last = token > last ? token : last;
    }
    last += dp_is_vhdl_word(*last, ". '");
    int depth = 0, unopened = 0;
    for (const span_t *token = first; token <= last || (depth > 0 && *token->start); token++) {
        depth += *token->start == '(';
        unopened += *token->start == ')' && !depth;
        depth -= *token->start == ')' && depth;
        last = token > last ? token : last;
    }
    return (span_t){first[-unopened].start, last->end};
}

static void widen(const dp_analysis_t *analysis, const dp_tree_node_t *part)
{
    const dp_tree_node_t *type = dp_base_type(analysis, dp_field(analysis, part, "type"));
    if (dp_is_kind(part, "addition_operator substraction_operator multiplication_operator")) {
        widen(analysis, dp_field(analysis, part, "left"));
        widen(analysis, dp_field(analysis, part, "right"));
    } else if (dp_is_kind(part, "parenthesis_expression")) {
        widen(analysis, dp_field(analysis, part, "expression"));
    } else if (is_variable(analysis, part) && dp_file_of(analysis, part) &&
               dp_has_attribute(dp_field(analysis, type, "type_declarator"), "identifier",
                                "integer")) {
        dp_edits_t *edits = &dp_file_of(analysis, part)->to_synthesise;
        span_t span = span_of(analysis, part);
        dp_insert(edits, span.start,
                  "ieee.numeric_std.to_integer(ieee.numeric_std.unsigned("
                  "ieee.numeric_std.to_signed(");
        dp_insert(edits, span.end, ", 32)(30 downto 0)))");
    }
}

void dp_widen_slices(const dp_analysis_t *analysis, const dp_tree_node_t *unit)
{
    for (const dp_tree_node_t *node = unit; node; node = dp_next_below(unit, node)) {
        const dp_tree_node_t *range =
            dp_is_kind(node, "slice_name") ? dp_field(analysis, node, "suffix") : NULL;
        const dp_tree_node_t *left = dp_field(analysis, range, "left_limit_expr");
        const dp_tree_node_t *right = dp_field(analysis, range, "right_limit_expr");
        if (is_variable(analysis, left) && is_variable(analysis, right)) {
            widen(analysis, left);
            widen(analysis, right);
        }
    }
}
