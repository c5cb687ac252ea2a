/* Finds the nets that hold their own value through `assign`s or gates, as a latch does in a GAL's
 * equations. Such a net is a register in all but name, so Icarus has to be told to start it. A loop
 * that leaves its module is not found. */
#include "sim/design/verilog/nodes.h"

#include <stdlib.h>

typedef struct {
    dp_tree_node_t *assign;
    uint64_t bits;
} driver_t;

/* The mark of a `var`. */
typedef struct {
    driver_t *drivers;
    int count;
} net_t;

/* The marks of an `assign`, in a search depth first. */
static char is_open, is_done;

static void note_driver(const dp_elaborated_t *design, dp_tree_node_t *assign,
                        const dp_tree_node_t *target)
{
    bool is_exact;
    dp_tree_node_t *variable = dp_declaration_of(target);
    uint64_t bits = dp_touched_bits(design, target, &is_exact);
    if (!variable || !is_exact)
        return;
    if (!variable->mark)
        variable->mark = dp_allocate(sizeof(net_t));
    net_t *net = variable->mark;
    net->drivers = dp_reallocate(net->drivers, (size_t)(net->count + 1) * sizeof(driver_t));
    net->drivers[net->count++] = (driver_t){assign, bits};
}

static void note_loop(const dp_elaborated_t *design, const dp_tree_node_t *reference)
{
    const char *name = dp_attribute(reference, "name");
    dp_strings_add(&design->project->loops, "%s %s",
                   dp_attribute(dp_enclosing(reference, "module iface"), "origName"), name);
    dp_add_caveat(design->project, DP_APPROXIMATED, dp_place_of_node(design, reference),
                  "the net %s feeds itself", name);
}

static void search(const dp_elaborated_t *design, dp_tree_node_t *assign)
{
    assign->mark = &is_open;
    const dp_tree_node_t *value = assign->first;
    for (const dp_tree_node_t *node = value; node; node = dp_next_below(value, node)) {
        const dp_tree_node_t *variable =
            dp_is_tagged(node, "varref") ? dp_declaration_of(node) : NULL;
        const net_t *net = variable ? variable->mark : NULL;
        bool is_exact;
        uint64_t bits = net ? dp_touched_bits(design, node, &is_exact) : 0;
        for (int i = 0; net && i < net->count; i++) {
            driver_t driver = net->drivers[i];
            if (driver.bits & bits && driver.assign->mark == &is_open)
                note_loop(design, node);
            else if (driver.bits & bits && !driver.assign->mark)
                search(design, driver.assign);
        }
    }
    assign->mark = &is_done;
}

void dp_check_loops(const dp_elaborated_t *design)
{
    dp_tree_node_t *all = design->netlist;
    for (dp_tree_node_t *node = all; node; node = dp_next_below(all, node))
        if (dp_is_tagged(node, "varref") && dp_is_target(node) && dp_enclosing(node, "contassign"))
            note_driver(design, dp_enclosing(node, "contassign"), node);
    for (dp_tree_node_t *node = all; node; node = dp_next_below(all, node))
        if (dp_is_tagged(node, "contassign") && !node->mark)
            search(design, node);
    for (dp_tree_node_t *node = all; node; node = dp_next_below(all, node)) {
        if (node->mark && node->mark != &is_done) {
            free(((net_t *)node->mark)->drivers);
            free(node->mark);
        }
        node->mark = NULL;
    }
}
