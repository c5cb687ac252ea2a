/* Finds what VHDL's simulation has and its synthesis lacks: delays, levels other than 0, 1 and Z,
 * and sensitivity lists. */
#include "sim/design/vhdl/analysis.h"

#include <stdlib.h>

/* `when others` of a case that lists every value is reached only by a level such as 'X'. */
static bool is_needless_others(const dp_tree_node_t *choice)
{
    long listed = 0, width = 1;
    DP_EACH_CHILD (other, choice->parent) {
        const dp_tree_node_t *value = dp_child_tagged(other, "choice_expression");
        const char *digits = dp_attribute(dp_child_tagged(value, "string8_id"), "content");
        listed += (*digits && !digits[strspn(digits, "01")]) ||
                  dp_is_among(dp_attribute(value, "identifier"), "'0' '1'");
        width = *digits ? (long)strlen(digits) : width;
    }
    return dp_is_kind(choice, "choice_by_others") && width < 20 && listed == 1L << width;
}

static void check_literal(const dp_analysis_t *analysis, const dp_tree_node_t *literal)
{
    dp_project_t *project = analysis->project;
    const dp_tree_node_t *type = dp_field(analysis, literal, "type");
    bool is_string = dp_is_kind(literal, "string_literal8");
    const char *digits = is_string ? dp_attribute(dp_child_tagged(literal, "string8_id"), "content")
                                   : dp_attribute(literal, "identifier");
    if (!strpbrk(digits, "UXW-HL") ||
        !dp_is_std_ulogic(analysis, is_string ? dp_field(analysis, type, "element_subtype") : type))
        return;
    for (const dp_tree_node_t *above = literal; above; above = above->parent) {
        const char *kind = dp_attribute(above, "kind");
        if (dp_is_tagged(above, "choice_expression choice_range range_constraint port_chain") ||
            strstr(kind, "equality_operator") ||
            dp_has_attribute(dp_child_tagged(above, "prefix"), "identifier", "std_match") ||
            (dp_is_tagged(above->parent, "case_statement_alternative_chain") &&
             is_needless_others(above)))
            return;
    }
    if (strpbrk(digits, "HL")) {
        dp_add_caveat(project, DP_UNBUILDABLE, dp_place_in_vhdl(analysis, literal),
                      "it assigns a weak 'H' or 'L', which synthesis makes strong");
        return;
    }
    project->vhdl.assigns_x = true;
    dp_add_caveat(project, DP_MAKES_X, dp_place_in_vhdl(analysis, literal),
                  "it assigns 'X' or '-'");
}

/* Whether the branch does nothing but wait for an edge, as in `if enable then if rising_edge`. */
static bool waits_for_edge(const dp_tree_node_t *branch)
{
    const dp_tree_node_t *only = dp_child(dp_child_tagged(branch, "sequential_statement_chain"), 0);
    return dp_has_edge(dp_child_tagged(branch, "condition")) ||
           (dp_is_kind(only, "if_statement") && !only->next &&
            !dp_child_tagged(only, "else_clause") && !dp_child_tagged(branch, "else_clause") &&
            waits_for_edge(only));
}

/* The first signal that the node reads and the list lacks, or NULL. Under a clock edge only the
 * clock counts. */
static const dp_tree_node_t *unlisted_signal(const dp_analysis_t *analysis,
                                             const dp_tree_node_t *process,
                                             const dp_tree_node_t *node, bool counts)
{
    const char *kind = dp_attribute(node, "kind");
    const dp_tree_node_t *signal =
        counts && strcmp(kind, "simple_name") == 0 ? dp_object_of(analysis, node) : NULL;
    if (signal && !dp_is_kind(signal, "variable_declaration") &&
        !dp_is_in_sensitivity_list(analysis, process, signal))
        return signal;
    if (dp_ends_with(kind, "_attribute") && !dp_is_edge(node))
        return NULL;
    bool is_clocked = dp_is_kind(node, "if_statement elsif") && waits_for_edge(node);
    bool is_target = dp_is_tagged(node, "target") || (!counts && dp_is_tagged(node, "prefix"));
    DP_EACH_CHILD (child, node) {
        bool child_counts =
            dp_is_edge(node) || (counts && (!is_clocked || dp_is_tagged(child, "else_clause")) &&
                                 !dp_is_tagged(child, "target formal") &&
                                 !(dp_is_tagged(child, "actual") &&
                                   dp_is_kind(node->parent->parent, "procedure_call")));
        if (dp_is_tagged(child, "type") ||
            (is_target && dp_is_tagged(child, "prefix") && !dp_is_edge(node)))
            continue;
        if ((signal = unlisted_signal(analysis, process, child, child_counts)))
            return signal;
    }
    return NULL;
}

static void check_sensitivity(const dp_analysis_t *analysis, const dp_tree_node_t *process)
{
    const span_t *token = dp_token_of(analysis, process);
    while (*token->start && *token->start != '(')
        token++;
    if (dp_child_tagged(process, "process_origin") || !*token->start ||
        dp_is_vhdl_word(token[1], "all"))
        return;
    const dp_tree_node_t *signal = unlisted_signal(
        analysis, process, dp_child_tagged(process, "sequential_statement_chain"), true);
    if (signal)
        dp_note_missing_sensitivity(analysis->project, DP_UNSUPPORTED,
                                    dp_place_in_vhdl(analysis, process),
                                    dp_attribute(signal, "identifier"));
}

static bool assigns(const dp_analysis_t *analysis, const dp_tree_node_t *statement,
                    const dp_tree_node_t *target)
{
    for (const dp_tree_node_t *node = statement; node; node = dp_next_below(statement, node)) {
        const dp_tree_node_t *own =
            dp_is_assignment(node) ? dp_field(analysis, node, "target") : NULL;
        if (own && dp_object_of(analysis, own) == dp_object_of(analysis, target) &&
            (dp_is_kind(own, "simple_name") || dp_is_kind(target, "simple_name") ||
             dp_are_alike(own, target)))
            return true;
    }
    return false;
}

/* Of two `if rising_edge(clk)` that assign one signal, GHDL's synthesis keeps only the second. */
static void check_repeated_edge(const dp_analysis_t *analysis, const dp_tree_node_t *first)
{
    for (const dp_tree_node_t *second = first->next; second; second = second->next) {
        const dp_tree_node_t *node = dp_has_edge(second) ? second : NULL;
        while (node && !(dp_is_kind(node, "simple_signal_assignment_statement") &&
                         assigns(analysis, first, dp_field(analysis, node, "target"))))
            node = dp_next_below(second, node);
        if (node)
            dp_add_caveat(analysis->project, DP_UNBUILDABLE, dp_place_in_vhdl(analysis, node),
                          "two tests of a clock's edge assign one signal, and synthesis would "
                          "drop the first");
    }
}

void dp_check_vhdl_unit(const dp_analysis_t *analysis, const dp_tree_node_t *unit)
{
    dp_project_t *project = analysis->project;
    for (const dp_tree_node_t *node = unit; node; node = dp_next_below(unit, node)) {
        if (dp_is_tagged(node, "time timeout_clause") || dp_is_kind(node, "delayed_attribute")) {
            if (!project->first_delay)
                project->first_delay = dp_place_in_vhdl(analysis, node->parent);
            dp_add_caveat(project, DP_UNSUPPORTED, dp_place_in_vhdl(analysis, node->parent),
                          "it has a delay, which synthesis drops");
        } else if (dp_is_kind(node, "character_literal string_literal8")) {
            check_literal(analysis, node);
        } else if (dp_is_kind(node, "sensitized_process_statement")) {
            check_sensitivity(analysis, node);
        } else if (dp_is_kind(node, "if_statement") && node->next && dp_has_edge(node)) {
            check_repeated_edge(analysis, node);
        } else if (dp_is_kind(node, "wait_statement") &&
                   dp_child_tagged(node, "condition_clause") && !dp_has_edge(node) &&
                   !dp_clock_of_wait(analysis, node)) {
            dp_add_caveat(project, DP_UNBUILDABLE, dp_place_in_vhdl(analysis, node),
                          "a wait names no clock's edge, and synthesis would take it for a level");
        }
    }
}
