/* Finds its way in the tree that `ghdl --file-to-xml` writes. */
#include "sim/design/vhdl/analysis.h"

#include <stdlib.h>

dp_tree_node_t *dp_resolve_node(const dp_analysis_t *analysis, const dp_tree_node_t *node)
{
    const char *reference = dp_attribute(node, "ref");
    return *reference ? dp_node_with_id(&analysis->tree, reference) : (dp_tree_node_t *)node;
}

dp_tree_node_t *dp_field(const dp_analysis_t *analysis, const dp_tree_node_t *node,
                         const char *name)
{
    return dp_resolve_node(analysis, dp_child_tagged(node, name));
}

bool dp_is_kind(const dp_tree_node_t *node, const char *kinds)
{
    return dp_is_among(dp_attribute(node, "kind"), kinds);
}

dp_tree_node_t *dp_object_of(const dp_analysis_t *analysis, const dp_tree_node_t *name)
{
    dp_tree_node_t *node = dp_resolve_node(analysis, name);
    while (node && !dp_is_kind(node, "signal_declaration interface_signal_declaration "
                                     "variable_declaration")) {
        const char *next = dp_is_kind(node, "simple_name selected_name") ? "named_entity"
                           : dp_is_kind(node, "indexed_name slice_name selected_element") ? "prefix"
                           : dp_is_kind(node, "object_alias_declaration")                 ? "name"
                                                                                          : "";
        node = dp_field(analysis, node, next);
    }
    return node;
}

const dp_tree_node_t *dp_base_type(const dp_analysis_t *analysis, const dp_tree_node_t *type)
{
    for (const dp_tree_node_t *parent; (parent = dp_field(analysis, type, "parent_type"));)
        type = parent;
    return type;
}

bool dp_is_std_ulogic(const dp_analysis_t *analysis, const dp_tree_node_t *type)
{
    return dp_has_attribute(dp_field(analysis, dp_base_type(analysis, type), "type_declarator"),
                            "identifier", "std_ulogic");
}

bool dp_bound_of(const dp_analysis_t *analysis, const dp_tree_node_t *type, const char *bound,
                 long *value)
{
    const dp_tree_node_t *limit =
        dp_field(analysis, dp_field(analysis, type, "range_constraint"), bound);
    *value = strtol(dp_attribute(limit, "value"), NULL, 10);
    return dp_is_kind(limit, "integer_literal");
}

dp_vhdl_file_t *dp_file_of(const dp_analysis_t *analysis, const dp_tree_node_t *node)
{
    const char *name = strstr(dp_attribute(node, "file"), "dropin-file");
    long number = name ? strtol(name + strlen("dropin-file"), NULL, 10) : -1;
    return number >= 0 && number < analysis->file_count ? &analysis->files[number] : NULL;
}

const span_t *dp_token_of(const dp_analysis_t *analysis, const dp_tree_node_t *node)
{
    const dp_vhdl_file_t *file = dp_file_of(analysis, node);
    const char *place = file->text;
    for (long line = strtol(dp_attribute(node, "line"), NULL, 10); line > 1 && *place; line--)
        place = strchrnul(place, '\n') + (*strchrnul(place, '\n') != '\0');
    place += strnlen(place, (size_t)strtol(dp_attribute(node, "col"), NULL, 10) - 1);
    int low = 0, high = file->tokens.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (file->tokens.items[middle].end <= place)
            low = middle + 1;
        else
            high = middle;
    }
    return &file->tokens.items[low];
}

char *dp_place_in_vhdl(const dp_analysis_t *analysis, const dp_tree_node_t *node)
{
    while (!dp_file_of(analysis, node))
        node = node->parent;
    return dp_format("%s:%s", dp_file_of(analysis, node)->path, dp_attribute(node, "line"));
}

bool dp_is_assignment(const dp_tree_node_t *node)
{
    return dp_ends_with(dp_attribute(node, "kind"), "assignment_statement");
}

bool dp_are_alike(const dp_tree_node_t *a, const dp_tree_node_t *b)
{
    const char *const names[] = {"kind", "identifier", "value"};
    for (int i = 0; i < DP_COUNT(names); i++)
        if (!dp_has_attribute(a, names[i], dp_attribute(b, names[i])))
            return false;
    for (a = a->first, b = b->first; a && b; a = a->next, b = b->next)
        if (!dp_are_alike(a, b))
            return false;
    return !a && !b;
}

bool dp_is_edge(const dp_tree_node_t *node)
{
    return dp_is_kind(node, "event_attribute stable_attribute") ||
           (dp_is_kind(node, "function_call") &&
            dp_is_among(dp_attribute(dp_child_tagged(node, "prefix"), "identifier"),
                        "rising_edge falling_edge"));
}

bool dp_has_edge(const dp_tree_node_t *top)
{
    for (const dp_tree_node_t *node = top; node; node = dp_next_below(top, node))
        if (dp_is_edge(node))
            return true;
    return false;
}

const span_t *dp_clock_of_wait(const dp_analysis_t *analysis, const dp_tree_node_t *wait)
{
    const dp_tree_node_t *condition = dp_field(analysis, wait, "condition_clause");
    const dp_tree_node_t *clock = dp_field(analysis, condition, "left");
    const dp_tree_node_t *signals = dp_child_tagged(wait, "sensitivity_list");
    bool is_plain = dp_is_kind(condition, "equality_operator") &&
                    dp_is_kind(clock, "simple_name") &&
                    dp_is_kind(dp_field(analysis, condition, "right"), "character_literal") &&
                    !dp_child_tagged(wait, "timeout_clause") && !dp_child(signals, 1) &&
                    (!dp_child(signals, 0) ||
                     dp_is_in_sensitivity_list(analysis, wait, dp_object_of(analysis, clock)));
    return is_plain ? dp_token_of(analysis, clock) : NULL;
}

bool dp_is_in_sensitivity_list(const dp_analysis_t *analysis, const dp_tree_node_t *process,
                               const dp_tree_node_t *signal)
{
    DP_EACH_CHILD (name, dp_child_tagged(process, "sensitivity_list"))
        if (dp_object_of(analysis, name) == signal)
            return true;
    return false;
}

/* The ':' of the ":=" between the declaration's own ':' and its end, or else that end. */
static const span_t *end_of_type(const span_t *colon)
{
    const span_t *end = dp_end_of_clause(colon), *token = colon + 1;
    while (token < end && *token->start != ':')
        token++;
    return token;
}

static const span_t *colon_after(const span_t *name)
{
    while (*name->start && *name->start != ':')
        name++;
    return name;
}

bool dp_has_default(const dp_analysis_t *analysis, const dp_tree_node_t *declaration)
{
    return *end_of_type(colon_after(dp_token_of(analysis, declaration)))->start == ':';
}

void dp_set_default(const dp_analysis_t *analysis, const dp_tree_node_t *declaration,
                    dp_edits_t *edits, const char *value)
{
    const span_t *name = dp_token_of(analysis, declaration), *names = name;
    const span_t *colon = colon_after(name), *end = dp_end_of_clause(name);
    const span_t *kept = value ? end_of_type(colon) : end;
    DP_AUTO_FREE char *tail = dp_format(value ? " := %s" : "%s", value ? value : "");
    if (name + 1 == colon) {
        dp_replace(edits, (span_t){kept[-1].end, end[-1].end}, "%s", tail);
        return;
    }
    while (*names[-1].start == ',')
        names -= 2;
    const span_t *keyword = names;
    while (dp_is_vhdl_word(keyword[-1], "constant signal variable shared"))
        keyword--;
    DP_AUTO_FREE char *type = dp_join_tokens(colon, kept);
    DP_AUTO_FREE char *class = dp_join_tokens(keyword, names);
    dp_replace(edits, name[1], " %s%s; %s ", type, tail, class);
}
