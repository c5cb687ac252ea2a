/* Finds what holds state in a VHDL design, and edits the copies so that it starts as hardware does.
 *
 * A signal holds state if a process with a clock assigns it, if a process assigns it on some paths
 * only, or if it lies on a loop of logic. Those, and all variables, get an initial value. Any other
 * signal keeps its 'U' until something drives it. */
#include "sim/design/vhdl/analysis.h"

#include <stdlib.h>

#define PROCESSES "sensitized_process_statement process_statement"

/* The mark of a declaration. */
typedef struct object {
    bool holds_state, floats, is_read_early;
    const dp_tree_node_t **drivers; /* The processes with no clock that assign it. */
    int driver_count;
    const struct object *seen_from;
} object_t;

static object_t *object_of(dp_tree_node_t *declaration)
{
    if (!declaration->mark)
        declaration->mark = dp_allocate(sizeof(object_t));
    return declaration->mark;
}

/* Whether every path through the statements assigns the target, or the whole of its object. */
static bool always_assigns(const dp_analysis_t *analysis, const dp_tree_node_t *statements,
                           const dp_tree_node_t *target)
{
    DP_EACH_CHILD (statement, statements) {
        const dp_tree_node_t *own = dp_field(analysis, statement, "target");
        const dp_tree_node_t *body = dp_child_tagged(statement, "sequential_statement_chain");
        const dp_tree_node_t *waveform = dp_child(dp_child_tagged(statement, "waveform_chain"), 0);
        bool does = false;
        if (own) {
            does = waveform && !dp_is_kind(waveform, "unaffected_waveform") &&
                   dp_object_of(analysis, own) == dp_object_of(analysis, target) &&
                   (dp_is_kind(own, "simple_name") || dp_are_alike(own, target));
        } else if (dp_is_kind(statement, "if_statement")) {
            const dp_tree_node_t *branch = statement;
            while (branch &&
                   always_assigns(analysis, dp_child_tagged(branch, "sequential_statement_chain"),
                                  target) &&
                   !(does = !dp_child_tagged(branch, "condition")))
                branch = dp_child_tagged(branch, "else_clause");
        } else if (dp_is_kind(statement, "case_statement")) {
            does = true;
            DP_EACH_CHILD (choice, dp_child_tagged(statement, "case_statement_alternative_chain"))
                does &=
                    dp_has_attribute(choice, "same_alternative_flag", "true") ||
                    always_assigns(analysis, dp_child_tagged(choice, "associated_chain"), target);
        } else {
            does = dp_is_kind(statement, "for_loop_statement") &&
                   always_assigns(analysis, body, target);
        }
        if (does)
            return true;
    }
    return false;
}

static bool assigns_z(const dp_tree_node_t *statement)
{
    for (const dp_tree_node_t *node = statement; node; node = dp_next_below(statement, node))
        if (dp_has_attribute(node, "identifier", "'Z'") ||
            strchr(dp_attribute(node, "content"), 'Z'))
            return true;
    return false;
}

/* GHDL 2.0 takes a latch that nothing has read so far for one that nothing reads, and makes it X.
 */
static void read_latch_early(const dp_analysis_t *analysis, const dp_tree_node_t *process,
                             const dp_tree_node_t *signal)
{
    dp_vhdl_file_t *file = dp_file_of(analysis, process);
    const span_t *token = dp_token_of(analysis, process);
    while (!dp_is_vhdl_word(token[-1], "; begin generate"))
        token--;
    dp_insert(&file->to_synthesise, token[-1].end,
              " process (%1$s) begin if %1$s = %1$s then null; end if; end process;",
              dp_attribute(signal, "identifier"));
}

static void note_target(const dp_analysis_t *analysis, const dp_tree_node_t *process,
                        bool has_clock, const dp_tree_node_t *statement,
                        const dp_tree_node_t *target)
{
    dp_tree_node_t *declaration = dp_object_of(analysis, target);
    if (!declaration) {
        DP_EACH_CHILD (part, dp_child_tagged(target, "association_choices_chain"))
            note_target(analysis, process, has_clock, statement,
                        dp_field(analysis, part, "associated_expr"));
        return;
    }
    object_t *object = object_of(declaration);
    object->floats |= assigns_z(statement) || dp_has_attribute(declaration, "mode", "inout");
    if (has_clock || dp_is_kind(declaration, "variable_declaration")) {
        object->holds_state = true;
        return;
    }
    if (!object->driver_count || object->drivers[object->driver_count - 1] != process) {
        object->drivers =
            dp_reallocate(object->drivers, (size_t)(object->driver_count + 1) * sizeof(void *));
        object->drivers[object->driver_count++] = process;
    }
    bool is_latch =
        !object->holds_state && target == dp_field(analysis, statement, "target") &&
        !always_assigns(analysis, dp_child_tagged(process, "sequential_statement_chain"), target);
    object->holds_state |= is_latch;
    /* As in `q <= d when open else q`. */
    if ((is_latch || dp_is_in_sensitivity_list(analysis, process, declaration)) &&
        !object->is_read_early && dp_is_kind(declaration, "signal_declaration")) {
        object->is_read_early = true;
        read_latch_early(analysis, process, declaration);
    }
}

/* Makes `rising_edge(c)` and `c'event` false within time 0. */
static void ignore_first_edge(const dp_analysis_t *analysis, const dp_tree_node_t *edge)
{
    const dp_tree_node_t *name = edge;
    while (dp_child_tagged(name, "prefix"))
        name = dp_field(analysis, name, "prefix");
    if (dp_is_kind(edge, "stable_attribute") || !dp_file_of(analysis, name))
        return;
    const span_t *first = dp_token_of(analysis, name), *last = first;
    while (*last->start &&
           !dp_is_vhdl_word(*last, dp_is_kind(edge, "function_call") ? "(" : "event"))
        last++;
    if (*last->start == '(')
        last = dp_end_of_clause(last + 1);
    dp_edits_t *edits = &dp_file_of(analysis, name)->to_simulate;
    dp_insert(edits, first->start, "(");
    dp_insert(edits, last->end, " and work.dropin_support.started)");
}

/* `wait until clk = '1'` waits for an edge, which GHDL 2.0's synthesis takes for a level. */
static void name_edge(const dp_analysis_t *analysis, const dp_tree_node_t *wait)
{
    const span_t *clock = dp_clock_of_wait(analysis, wait);
    if (!clock)
        return;
    dp_vhdl_file_t *file = dp_file_of(analysis, wait);
    const span_t *end = dp_end_of_clause(dp_token_of(analysis, wait));
    dp_insert(&file->to_synthesise, end->start, " and %.*s'event", SPAN(*clock));
    dp_insert(&file->to_simulate, end->start, " and work.dropin_support.started");
}

static void read_process(const dp_analysis_t *analysis, const dp_tree_node_t *process)
{
    bool has_clock = dp_is_kind(process, "process_statement") || dp_has_edge(process);
    for (const dp_tree_node_t *node = process; node; node = dp_next_below(process, node)) {
        if (dp_is_assignment(node))
            note_target(analysis, process, has_clock, node, dp_field(analysis, node, "target"));
        else if (dp_is_edge(node))
            ignore_first_edge(analysis, node);
        else if (dp_is_kind(node, "wait_statement"))
            name_edge(analysis, node);
        else if (has_clock && dp_is_tagged(node, "actual") &&
                 dp_is_kind(node->parent->parent->parent, "procedure_call"))
            note_target(analysis, process, has_clock, node, node);
    }
}

/* Whether logic leads from `goal` to `object`. A process's sensitivity list stands for what it
 * reads. */
static bool depends_on(const dp_analysis_t *analysis, object_t *object, const object_t *goal)
{
    if (object->seen_from == goal)
        return false;
    object->seen_from = goal;
    for (int i = 0; i < object->driver_count; i++) {
        DP_EACH_CHILD (name, dp_child_tagged(object->drivers[i], "sensitivity_list")) {
            dp_tree_node_t *source = dp_object_of(analysis, name);
            if (source &&
                (object_of(source) == goal || depends_on(analysis, object_of(source), goal)))
                return true;
        }
    }
    return false;
}

/* Writes a value of the type whose every std_ulogic is `level`. False if there is none to be had.
 */
static bool put_value(const dp_analysis_t *analysis, FILE *file, const dp_tree_node_t *type,
                      const char *level)
{
    const dp_tree_node_t *base = dp_base_type(analysis, type);
    long left, right;
    if (dp_is_std_ulogic(analysis, type))
        return fputs(level, file) >= 0;
    if (dp_is_kind(base, "enumeration_type_definition"))
        return fputs(dp_attribute(dp_field(analysis, dp_field(analysis, type, "range_constraint"),
                                           "left_limit"),
                                  "identifier"),
                     file) >= 0;
    if (dp_is_kind(base, "integer_type_definition")) {
        bool has_left = dp_bound_of(analysis, type, "left_limit", &left);
        bool has_right = dp_bound_of(analysis, type, "right_limit", &right);
        bool holds_zero = (has_right && !right) ||
                          (has_left && left <= 0 && (!has_right || right >= 0)) ||
                          (has_left && has_right && left >= 0 && right <= 0);
        fprintf(file, "%ld", holds_zero ? 0 : has_left ? left : right);
        return has_left || has_right;
    }
    bool is_whole = dp_has_attribute(type, "constraint_state", "fully constrained");
    int depth = 0;
    if (dp_is_kind(base, "array_type_definition")) {
        DP_EACH_CHILD (index, dp_child_tagged(base, "index_subtype_definition_list"))
            depth += fputs("(others => ", file) >= 0;
        is_whole &=
            depth && put_value(analysis, file, dp_field(analysis, type, "element_subtype"), level);
    }
    DP_EACH_CHILD (element, dp_child_tagged(base, "elements_declaration_list")) {
        fprintf(file, "%s%s => ", depth ? ", " : "(", dp_attribute(element, "identifier"));
        is_whole &= put_value(analysis, file, dp_field(analysis, element, "type"), level);
        depth = 1;
    }
    fprintf(file, "%.*s", depth, "))))))))))))))))");
    return is_whole && depth;
}

/* NULL for a declaration that needs none. The caller frees it. */
static char *initial_value(const dp_analysis_t *analysis, dp_tree_node_t *declaration,
                           const char *level)
{
    object_t *object = object_of(declaration);
    if (!(object->holds_state || depends_on(analysis, object, object)) ||
        dp_has_default(analysis, declaration))
        return NULL;
    char *text = NULL;
    size_t size;
    FILE *file = dp_open_text(&text, &size);
    bool has_value = put_value(analysis, file, dp_field(analysis, declaration, "type"),
                               object->floats ? "'Z'" : level);
    fclose(file);
    if (has_value)
        return text;
    free(text);
    return NULL;
}

static bool is_storage(const dp_tree_node_t *node)
{
    return dp_is_kind(node, "signal_declaration variable_declaration") ||
           (dp_is_kind(node, "interface_signal_declaration") &&
            dp_is_kind(node->parent->parent, "entity_declaration"));
}

/* In a subprogram, GHDL 2.0's synthesis gives a variable the bounds of its initial value, so that
 * `variable v : unsigned(1 to 4) := x;` is indexed as x is. A constant keeps its own bounds. This
 * declares one for the value to go through, and gives its name; or NULL if there is no need. */
static char *declare_first_value(const dp_analysis_t *analysis, const dp_tree_node_t *variable)
{
    if (!dp_is_kind(variable->parent->parent, "function_body procedure_body") ||
        !dp_is_kind(dp_base_type(analysis, dp_field(analysis, variable, "type")),
                    "array_type_definition") ||
        !dp_has_default(analysis, variable))
        return NULL;
    const span_t *name = dp_token_of(analysis, variable), *colon = name;
    while (*colon->start != ':')
        colon++;
    dp_vhdl_file_t *file = dp_file_of(analysis, variable);
    char *constant = dp_format("dropin_first%d", (int)(colon - file->tokens.items));
    DP_AUTO_FREE char *rest = dp_join_tokens(colon, dp_end_of_clause(colon));
    if (dp_is_vhdl_word(name[-1], "variable"))
        dp_insert(&file->to_synthesise, name[-1].start, "constant %s %s; ", constant, rest);
    return constant;
}

static void edit_unit(const dp_analysis_t *analysis, dp_tree_node_t *unit)
{
    const dp_project_t *project = analysis->project;
    bool is_random = dp_option(project->options, "random-init") != NULL;
    for (dp_tree_node_t *node = unit; node; node = dp_next_below(unit, node)) {
        dp_vhdl_file_t *file = is_storage(node) ? dp_file_of(analysis, node) : NULL;
        if (!file || project->is_model)
            continue;
        DP_AUTO_FREE char *simulated =
            initial_value(analysis, node, is_random ? "work.dropin_support.random_level" : "'0'");
        dp_set_default(analysis, node, &file->to_simulate, simulated);
        DP_AUTO_FREE char *constant = declare_first_value(analysis, node);
        dp_set_default(analysis, node, &file->to_synthesise,
                       constant    ? constant
                       : is_random ? NULL
                                   : simulated);
    }
}

void dp_edit_for_power_up(dp_analysis_t *analysis)
{
    for (int i = 0; i < analysis->unit_count; i++)
        for (dp_tree_node_t *node = analysis->units[i]; node;
             node = dp_next_below(analysis->units[i], node))
            if (dp_is_kind(node, PROCESSES))
                read_process(analysis, node);
    for (int i = 0; i < analysis->unit_count; i++)
        edit_unit(analysis, analysis->units[i]);
    dp_tree_node_t *root = analysis->tree.root;
    for (dp_tree_node_t *node = root; node; node = dp_next_below(root, node)) {
        if (node->mark)
            free(((object_t *)node->mark)->drivers);
        free(node->mark);
        node->mark = NULL;
    }
}
