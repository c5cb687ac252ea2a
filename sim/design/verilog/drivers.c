/* Finds the nets that lack a driver, have several, or float.
 *
 * Verilator has no Z. It is right where one `assign` lets go of a net, and that net only leads up
 * to a port of the top. Each module is summed up once, after those that it holds: who drives and
 * who reads each bit of each variable, and whether a Z can be on it. */
#include "sim/design/verilog/nodes.h"

#include <stdlib.h>

/* The mark of a `var`. One of more than 64 bits, or an array, counts as a whole. */
typedef struct {
    uint64_t driven, read; /* By bit. */
    uint64_t wired;        /* Driven by an `assign` or a port, as opposed to a procedure. */
    bool floats, is_pulled, is_register;
} net_t;

typedef struct {
    const dp_elaborated_t *design;
    dp_tree_node_t *module;
} checker_t;

static void check_module(const dp_elaborated_t *design, dp_tree_node_t *module);

static net_t *net_of(dp_tree_node_t *variable)
{
    if (!variable->mark)
        variable->mark = dp_allocate(sizeof(net_t));
    return variable->mark;
}

/* The statement or port of which the reference is a whole operand, but for selects and braces. */
static const dp_tree_node_t *operand_of(const dp_tree_node_t *node, const char *passing)
{
    while (dp_is_tagged(node->parent, passing) &&
           (dp_is_tagged(node->parent, "concat and or") ||
            (node == node->parent->first) != dp_is_tagged(node->parent, "cond")))
        node = node->parent;
    return node;
}

#define TARGET_PARTS "sel arraysel membersel structsel slicesel concat"
/* The operators through which a Z goes on. */
#define Z_PASSING "sel concat replicate cond"

static dp_tree_node_t *formal_of(const checker_t *checker, const dp_tree_node_t *port)
{
    static const char by_position[] = "__pinNumber";
    const char *name = dp_attribute(port, "name");
    dp_tree_node_t *module =
        dp_module_named(checker->design, dp_attribute(port->parent, "defName"));
    if (module)
        check_module(checker->design, module);
    DP_EACH_CHILD (variable, module)
        if (dp_is_tagged(variable, "var") &&
            (strncmp(name, by_position, strlen(by_position)) == 0
                 ? dp_has_attribute(variable, "pinIndex", name + strlen(by_position))
                 : dp_has_attribute(variable, "name", name)))
            return variable;
    return NULL;
}

static bool is_target(const dp_tree_node_t *operand)
{
    return dp_is_tagged(operand->parent, "assign assigndly contassign assignforce") &&
           operand == dp_child(operand->parent, 1);
}

static void add_caveat(const checker_t *checker, dp_caveat_level_t level,
                       const dp_tree_node_t *place, const char *format,
                       const dp_tree_node_t *variable)
{
    DP_AUTO_FREE char *what = dp_format(format, dp_attribute(variable, "name"));
    dp_add_caveat(checker->design->project, level, dp_place_of_node(checker->design, place), "%s",
                  what);
}

static void note_reference(const checker_t *checker, const dp_tree_node_t *reference,
                           dp_tree_node_t *variable)
{
    net_t *net = net_of(variable);
    bool is_exact;
    uint64_t bits = dp_touched_bits(checker->design, reference, &is_exact);
    const dp_tree_node_t *operand = operand_of(reference, TARGET_PARTS), *user = operand->parent;
    dp_tree_node_t *formal = dp_is_tagged(user, "port") ? formal_of(checker, user) : NULL;
    bool is_output = formal && dp_is_among(dp_attribute(formal, "dir"), "output inout");
    /* A port with no formal is that of a UDP or an interface. */
    if (dp_is_tagged(user, "pull") || (dp_is_tagged(user, "port") && !formal)) {
        net->is_pulled |= dp_is_tagged(user, "pull");
        net->driven |= bits;
    } else if (is_output && !net_of(formal)->driven) {
        net->read |= net_of(formal)->read ? bits : 0;
    } else if (is_output || (is_target(operand) && dp_is_tagged(user, "contassign"))) {
        if (is_exact && net->wired & bits)
            add_caveat(checker, DP_UNSUPPORTED, reference, "the net %s has several drivers",
                       variable);
        net->wired |= is_exact ? bits : 0;
        net->driven |= bits;
        net->floats |= formal && net_of(formal)->floats;
    } else if (is_target(operand) || dp_is_tagged(user, "readmem sformat sscanf fscanf fread") ||
               (dp_is_tagged(user, "arg") && dp_is_tagged(user->parent, "taskref"))) {
        net->driven |= bits;
        net->is_register = true;
    } else if (!formal || net_of(formal)->read) {
        net->read |= bits;
    }
}

static bool is_source_of_z(const dp_tree_node_t *node)
{
    const dp_tree_node_t *variable = dp_is_tagged(node, "varref") ? dp_declaration_of(node) : NULL;
    const net_t *net = variable ? variable->mark : NULL;
    return dp_has_digit(node, 'z') || dp_is_tagged(node, "bufif1") ||
           (net && net->floats && !net->is_pulled && !dp_has_attribute(variable, "dir", "inout"));
}

/* Marks what the `assign` drives. Returns whether that is news. */
static bool pass_z(const checker_t *checker, const dp_tree_node_t *assign, bool is_from_net)
{
    bool is_news = false;
    const dp_tree_node_t *target = dp_child(assign, 1);
    for (const dp_tree_node_t *node = target; node; node = dp_next_below(target, node)) {
        dp_tree_node_t *variable = dp_is_tagged(node, "varref") ? dp_declaration_of(node) : NULL;
        if (!variable || operand_of(node, TARGET_PARTS) != target || net_of(variable)->floats)
            continue;
        is_news = net_of(variable)->floats = true;
        if (!is_from_net)
            continue;
        bool can_be_carried = variable->parent == checker->module && !dp_child(assign, 2) &&
                              dp_width_of(checker->design, variable);
        add_caveat(checker, can_be_carried ? DP_APPROXIMATED : DP_UNSUPPORTED, assign,
                   "an assign passes a Z on to %s", variable);
        if (can_be_carried)
            dp_strings_add(&checker->design->project->z_carriers, "%s %s",
                           dp_attribute(checker->module, "origName"),
                           dp_attribute(variable, "name"));
    }
    return is_news;
}

static bool follow_z(const checker_t *checker, const dp_tree_node_t *source)
{
    bool is_net = dp_is_tagged(source, "varref");
    /* Verilator folds `a ? 1'bz : 1'b0` into `a & 1'bz`, and still gets it right. */
    const dp_tree_node_t *user =
        operand_of(source, is_net ? Z_PASSING : Z_PASSING " and or")->parent;
    if (is_net && is_target(operand_of(source, TARGET_PARTS)))
        return false;
    if (dp_is_tagged(user, "contassign"))
        return pass_z(checker, user, is_net);
    dp_tree_node_t *formal = dp_is_tagged(user, "port") ? formal_of(checker, user) : NULL;
    bool is_harmless =
        is_net ? formal && (!dp_has_attribute(formal, "dir", "input") || !net_of(formal)->read)
               : dp_is_tagged(user, "caseitem eqwild neqwild inside var");
    if (!is_harmless)
        add_caveat(checker, DP_UNSUPPORTED, source,
                   is_net ? "logic reads the net %s, which can float"
                          : "a Z is used other than in an assign%.0s",
                   source);
    return false;
}

static void check_open_inputs(const checker_t *checker, const dp_tree_node_t *instance)
{
    DP_EACH_CHILD (port, instance) {
        dp_tree_node_t *formal = dp_is_tagged(port, "port") ? formal_of(checker, port) : NULL;
        if (formal && !port->first && dp_has_attribute(formal, "dir", "input") &&
            net_of(formal)->read && !net_of(formal)->is_pulled)
            add_caveat(checker, DP_UNSUPPORTED, instance, "the input %s is unconnected", formal);
    }
}

static bool is_reached_from_outside(const checker_t *checker, const dp_tree_node_t *variable)
{
    const dp_tree_node_t *all = checker->design->netlist;
    for (const dp_tree_node_t *node = all; node; node = dp_next_below(all, node))
        if (dp_is_tagged(node, "varxref membersel") &&
            dp_has_attribute(node, "name", dp_attribute(variable, "name")))
            return true;
    return false;
}

static void check_variable(const checker_t *checker, dp_tree_node_t *variable)
{
    dp_project_t *project = checker->design->project;
    net_t *net = net_of(variable);
    const char *direction = dp_attribute(variable, "dir");
    bool is_of_top = dp_has_attribute(checker->module, "origName", project->top);
    if (net->is_pulled)
        add_caveat(checker,
                   dp_is_among(direction, "output inout") ? DP_UNSUPPORTED : DP_APPROXIMATED,
                   variable, "the net %s has a pull-up or pull-down", variable);
    project->has_pulls |= net->is_pulled;
    uint64_t needed = net->read;
    if (strcmp(direction, "output") == 0 && (is_of_top || net->driven))
        needed = dp_bits_of(checker->design, variable);
    bool has_value = dp_child_tagged(variable, "const") || *dp_attribute(variable, "param") ||
                     *dp_attribute(variable, "localparam");
    /* The bits of a register that nothing assigns keep their first value in either simulator. */
    if (has_value || (net->is_register && !net->wired))
        net->driven = UINT64_MAX;
    if (dp_is_among(direction, "input inout") || dp_enclosing(variable, "func task") ||
        dp_is_tagged(dp_type_of(checker->design, variable), "ifacerefdtype") ||
        (net->driven && !(needed & ~net->driven)) || (!needed && !*direction) ||
        is_reached_from_outside(checker, variable))
        return;
    if (!net->driven)
        dp_strings_add(&project->undriven, "%s %s", dp_attribute(checker->module, "origName"),
                       dp_attribute(variable, "name"));
    if (needed & ~net->driven)
        add_caveat(checker, net->read & ~net->driven ? DP_UNSUPPORTED : DP_APPROXIMATED, variable,
                   net->driven ? "nothing drives some bits of %s" : "nothing drives %s", variable);
}

static void check_module(const dp_elaborated_t *design, dp_tree_node_t *module)
{
    if (module->mark)
        return;
    module->mark = dp_allocate(1);
    const checker_t checker = {design, module};
    for (dp_tree_node_t *node = module; node; node = dp_next_below(module, node)) {
        dp_tree_node_t *variable = dp_is_tagged(node, "varref") ? dp_declaration_of(node) : NULL;
        if (variable)
            note_reference(&checker, node, variable);
        else if (dp_is_tagged(node, "instance"))
            check_open_inputs(&checker, node);
    }
    for (bool spreads = true; spreads;) {
        spreads = false;
        for (const dp_tree_node_t *node = module; node; node = dp_next_below(module, node))
            spreads |= is_source_of_z(node) && follow_z(&checker, node);
    }
    for (dp_tree_node_t *node = module; node; node = dp_next_below(module, node))
        if (dp_is_tagged(node, "var"))
            check_variable(&checker, node);
}

void dp_check_drivers(const dp_elaborated_t *design)
{
    DP_EACH_CHILD (module, design->netlist)
        if (dp_is_tagged(module, "module iface"))
            check_module(design, module);
    for (dp_tree_node_t *node = design->netlist; node;
         node = dp_next_below(design->netlist, node)) {
        free(node->mark);
        node->mark = NULL;
    }
}
