/* The elaborated design, as Verilator's XML has it. Newer releases write JSON, which is brought to
 * the same tags and attributes. */
#ifndef DROPIN_SIM_DESIGN_VERILOG_NODES_H
#define DROPIN_SIM_DESIGN_VERILOG_NODES_H

#include "sim/design/project.h"
#include "sim/design/tree.h"

typedef struct {
    dp_project_t *project;
    dp_tree_t tree;
    dp_tree_node_t *netlist; /* Holds the modules. */
} dp_elaborated_t;

bool dp_read_json_tree(dp_tree_t *tree, const char *json, dp_error_t *error);

/* The type of a node, past any typedef or enum. */
const dp_tree_node_t *dp_type_of(const dp_elaborated_t *design, const dp_tree_node_t *node);
/* The bits of a packed value; 0 where the tree does not tell, as for a struct. */
int dp_width_of(const dp_elaborated_t *design, const dp_tree_node_t *node);
/* The elements of an unpacked array; 0 for anything else. */
int64_t dp_length_of(const dp_elaborated_t *design, const dp_tree_node_t *node);
/* False unless the node is a constant of 0s and 1s that fits. */
bool dp_constant_of(const dp_tree_node_t *node, int64_t *value);
/* Whether the node is a constant with this digit in it, 'x' or 'z'. */
bool dp_has_digit(const dp_tree_node_t *node, char digit);
/* The `var` that a `varref` names, or NULL if that is outside its module. */
dp_tree_node_t *dp_declaration_of(const dp_tree_node_t *reference);
dp_tree_node_t *dp_module_named(const dp_elaborated_t *design, const char *name);
/* The nearest node above with one of these tags, or NULL. */
dp_tree_node_t *dp_enclosing(const dp_tree_node_t *node, const char *tags);
/* Verilator wraps some operands to make their widths fit. This gives what is inside. */
const dp_tree_node_t *dp_unextended(const dp_tree_node_t *node);
/* A mask of the node's bits; all 64 for an array, or for more than that. */
uint64_t dp_bits_of(const dp_elaborated_t *design, const dp_tree_node_t *node);
/* Those that a `varref` touches. `is_exact` is false where that is more than it may. */
uint64_t dp_touched_bits(const dp_elaborated_t *design, const dp_tree_node_t *reference,
                         bool *is_exact);
/* Whether a `varref` is assigned to, whole or in part. */
bool dp_is_target(const dp_tree_node_t *node);
bool dp_is_mentioned(const dp_tree_node_t *top, const char *name, bool as_target);
/* Of a `caseitem`, and of its `case`. */
bool dp_is_default(const dp_tree_node_t *item);
bool dp_lists_every_value(const dp_elaborated_t *design, const dp_tree_node_t *choice);
/* "top.v:12". The caller frees it. */
char *dp_place_of_node(const dp_elaborated_t *design, const dp_tree_node_t *node);

/* Points the source's $readmem at files that are beside it or in an -I folder. Gives whether that
 * changed the source. */
bool dp_redirect_memory_files(const dp_elaborated_t *design);
bool dp_check_memory_files(const dp_elaborated_t *design);

/* Each adds caveats: for nets that float, fight or lack a driver; for nets that feed themselves;
 * for functions, selects and divisions that can give X; and for all else. */
void dp_check_drivers(const dp_elaborated_t *design);
void dp_check_loops(const dp_elaborated_t *design);
void dp_check_functions(const dp_elaborated_t *design);
void dp_check_ranges(const dp_elaborated_t *design);
void dp_check_constructs(const dp_elaborated_t *design);
/* Adds those that the tree does not show. `design` may have no tree. */
void dp_check_keywords(const dp_elaborated_t *design);

#endif
