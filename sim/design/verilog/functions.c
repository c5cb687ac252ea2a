/* Finds a function's variables that some path leaves unassigned. Verilog then gives X, or the value
 * of the call before, and Verilator gives 0. A loop is taken to run, and a part for the whole. */
#include "sim/design/verilog/nodes.h"

static bool always_assigns(const dp_elaborated_t *design, const dp_tree_node_t *statement,
                           const char *name)
{
    if (dp_is_tagged(statement, "assign"))
        return !dp_is_tagged(statement->first, "creset") && dp_is_mentioned(statement, name, true);
    if (dp_is_tagged(statement, "if"))
        return always_assigns(design, dp_child(statement, 1), name) &&
               always_assigns(design, dp_child(statement, 2), name);
    bool by_any = false, by_all = true, has_default = false;
    DP_EACH_CHILD (part, statement) {
        bool does = always_assigns(design, part, name);
        by_any |= does;
        by_all &= does || !dp_is_tagged(part, "caseitem");
        has_default |= dp_is_default(part);
    }
    return dp_is_tagged(statement, "case")
               ? by_all && (has_default || dp_lists_every_value(design, statement))
               : by_any;
}

static bool is_assigned_before(const dp_elaborated_t *design, const dp_tree_node_t *reference)
{
    for (const dp_tree_node_t *node = reference; !dp_is_tagged(node, "func"); node = node->parent)
        for (const dp_tree_node_t *earlier = node->parent->first;
             earlier != node && !dp_is_tagged(node->parent, "if case"); earlier = earlier->next)
            if (always_assigns(design, earlier, dp_attribute(reference, "name")))
                return true;
    return false;
}

static void check_function(const dp_elaborated_t *design, const dp_tree_node_t *function)
{
    const char *name = dp_attribute(function, "name");
    const dp_tree_node_t *result = function->first;
    if (dp_is_tagged(result, "var") && dp_has_attribute(result, "name", name) &&
        !always_assigns(design, function, name))
        dp_add_caveat(design->project, DP_MAKES_X, dp_place_of_node(design, function),
                      "the function %s may end with no value, which gives X", name);
    for (const dp_tree_node_t *node = function; node; node = dp_next_below(function, node)) {
        const dp_tree_node_t *variable =
            dp_is_tagged(node, "varref") ? dp_declaration_of(node) : NULL;
        if (variable && dp_enclosing(variable, "func") && !variable->first &&
            (variable == result || !*dp_attribute(variable, "dir")) && !dp_is_target(node) &&
            !is_assigned_before(design, node))
            dp_add_caveat(design->project, DP_MAKES_X, dp_place_of_node(design, node),
                          "the function %s may read %s before it has a value, which gives X", name,
                          dp_attribute(node, "name"));
    }
}

void dp_check_functions(const dp_elaborated_t *design)
{
    /* Newer releases list their own package of built-in classes. */
    DP_EACH_CHILD (unit, design->netlist)
        for (const dp_tree_node_t *node = dp_has_attribute(unit, "name", "std") ? NULL : unit; node;
             node = dp_next_below(unit, node))
            if (dp_is_tagged(node, "func"))
                check_function(design, node);
}
