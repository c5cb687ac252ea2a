/* Where one branch assigns a constant to a whole vector and another assigns to a part of it, GHDL
 * 2.0's synthesis cuts the constant's parts from the wrong end. That is so in
 *
 *   if reset = '1' then control <= x"c3"; elsif rising_edge(clk) then control(1) <= d; end if;
 *
 * It is right once the constant is a net, and assigning one element of a variable to itself makes
 * it one. So in the copy that is synthesised, such a constant goes through a variable. */
#include "sim/design/vhdl/analysis.h"

#include <stdlib.h>

#define BODIES "sensitized_process_statement process_statement function_body procedure_body"

static bool is_whole(const dp_analysis_t *analysis, const dp_tree_node_t *name)
{
    return dp_is_kind(name, "simple_name") &&
           dp_field(analysis, name, "named_entity") == dp_object_of(analysis, name);
}

static bool assigns_part(const dp_analysis_t *analysis, const dp_tree_node_t *body,
                         const dp_tree_node_t *object)
{
    for (const dp_tree_node_t *node = body; node; node = dp_next_below(body, node))
        if ((dp_is_tagged(node, "target") ||
             (dp_is_tagged(node, "actual") &&
              dp_is_kind(node->parent->parent->parent, "procedure_call"))) &&
            dp_object_of(analysis, node) == object &&
            !is_whole(analysis, dp_resolve_node(analysis, node)))
            return true;
    return false;
}

/* Whether it may be a constant with bits that differ. */
static bool may_be_pattern(const dp_analysis_t *analysis, const dp_tree_node_t *value)
{
    const dp_tree_node_t *choice = dp_child(dp_child_tagged(value, "association_choices_chain"), 0);
    const char *digits = dp_attribute(dp_child_tagged(value, "string8_id"), "content");
    if (dp_is_kind(choice, "choice_by_others"))
        return may_be_pattern(analysis, dp_field(analysis, choice, "associated_expr"));
    if (*digits)
        return digits[strspn(digits, (char[]){*digits, '\0'})];
    for (const dp_tree_node_t *node = value; node; node = dp_next_below(value, node))
        if (dp_is_kind(node, "simple_name") &&
            !dp_ends_with(dp_attribute(node->parent, "kind"), "_attribute") &&
            dp_is_kind(dp_object_of(analysis, node),
                       "signal_declaration interface_signal_declaration"))
            return false;
    return value && !dp_is_kind(value, "character_literal");
}

/* A statement that assigns an element of the variable to itself; NULL if the type has none. */
static char *self_assignment(const dp_analysis_t *analysis, const dp_tree_node_t *object,
                             const char *variable)
{
    const dp_tree_node_t *type = dp_base_type(analysis, dp_field(analysis, object, "type"));
    const dp_tree_node_t *element = dp_child(dp_child_tagged(type, "elements_declaration_list"), 0);
    const dp_tree_node_t *indices = dp_child_tagged(type, "index_subtype_definition_list");
    if (element)
        return dp_format(" %1$s.%2$s := %1$s.%2$s;", variable, dp_attribute(element, "identifier"));
    return dp_child(indices, 0) && !dp_child(indices, 1)
               ? dp_format(" %1$s(%1$s'left) := %1$s(%1$s'left);", variable)
               : NULL;
}

static const span_t *begin_of(const dp_analysis_t *analysis, const dp_tree_node_t *body)
{
    const span_t *token =
        dp_token_of(analysis, dp_child_tagged(body, "sequential_statement_chain")->first);
    while (!dp_is_vhdl_word(*token, "begin"))
        token--;
    return token;
}

static void declare_like(const dp_analysis_t *analysis, const dp_tree_node_t *body,
                         const dp_tree_node_t *signal, const char *variable)
{
    const span_t *name = dp_token_of(analysis, signal), *first = name;
    while (*first->start != ':')
        first++;
    first += 1 + dp_is_vhdl_word(first[1], "out inout buffer");
    const span_t *end = first;
    while (end < dp_end_of_clause(first) && *end->start != ':')
        end++;
    DP_AUTO_FREE char *type = dp_join_tokens(first, end);
    DP_AUTO_FREE char *range = dp_format("(%.*s'range)", SPAN(*name));
    bool is_open =
        dp_has_attribute(dp_field(analysis, signal, "type"), "constraint_state", "unconstrained");
    dp_insert(&dp_file_of(analysis, body)->to_synthesise, begin_of(analysis, body)->start,
              "variable %s : %s%s; ", variable, type, is_open ? range : "");
}

static void edit_assignment(const dp_analysis_t *analysis, const dp_tree_node_t *body,
                            const dp_tree_node_t *statement)
{
    const dp_tree_node_t *target = dp_field(analysis, statement, "target");
    const dp_tree_node_t *object = dp_object_of(analysis, target);
    const dp_tree_node_t *waveform = dp_child(dp_child_tagged(statement, "waveform_chain"), 0);
    const dp_tree_node_t *value = waveform ? dp_field(analysis, waveform, "we_value")
                                           : dp_field(analysis, statement, "expression");
    if (!object || !dp_file_of(analysis, object) || !is_whole(analysis, target) ||
        !may_be_pattern(analysis, value) || !assigns_part(analysis, body, object))
        return;
    dp_vhdl_file_t *file = dp_file_of(analysis, statement);
    const span_t *name = dp_token_of(analysis, target), *end = dp_end_of_clause(name);
    DP_AUTO_FREE char *variable =
        waveform ? dp_format("dropin_whole%d", (int)(name - file->tokens.items))
                 : dp_format("%.*s", SPAN(*name));
    DP_AUTO_FREE char *self = self_assignment(analysis, object, variable);
    if (self && !waveform)
        dp_insert(&file->to_synthesise, end->end, "%s", self);
    if (!self || !waveform)
        return;
    const span_t *first = name + 3 + dp_is_vhdl_word(name[3], "transport inertial"), *last = first;
    while (last < end && !dp_is_vhdl_word(*last, "after"))
        last++;
    declare_like(analysis, body, object, variable);
    dp_replace(&file->to_synthesise, (span_t){name->start, first[-1].end}, "%s :=", variable);
    dp_replace(&file->to_synthesise, (span_t){last->start, end->end}, ";%s %.*s <= %s;", self,
               SPAN(*name), variable);
}

static void edit_initial_value(const dp_analysis_t *analysis, const dp_tree_node_t *body,
                               const dp_tree_node_t *variable)
{
    if (!dp_is_kind(body, "function_body procedure_body") || !dp_has_default(analysis, variable) ||
        !assigns_part(analysis, body, variable))
        return;
    DP_AUTO_FREE char *self =
        self_assignment(analysis, variable, dp_attribute(variable, "identifier"));
    if (self)
        dp_insert(&dp_file_of(analysis, body)->to_synthesise, begin_of(analysis, body)->end, "%s",
                  self);
}

void dp_keep_constants_whole(const dp_analysis_t *analysis, const dp_tree_node_t *unit)
{
    for (const dp_tree_node_t *node = unit; node; node = dp_next_below(unit, node)) {
        bool is_variable = dp_is_kind(node, "variable_declaration");
        if (!is_variable &&
            !dp_is_kind(node, "simple_signal_assignment_statement variable_assignment_statement"))
            continue;
        const dp_tree_node_t *body = node;
        while (body && !dp_is_kind(body, BODIES))
            body = body->parent;
        if (body && !dp_child_tagged(body, "process_origin"))
            (is_variable ? edit_initial_value : edit_assignment)(analysis, body, node);
    }
}
