/* The design's VHDL files with GHDL's syntax tree of them, and the steps that work on those. */
#ifndef DROPIN_SIM_DESIGN_VHDL_ANALYSIS_H
#define DROPIN_SIM_DESIGN_VHDL_ANALYSIS_H

#include "sim/design/tree.h"
#include "sim/design/vhdl/tokens.h"
#include "sim/design/vhdl/vhdl.h"

typedef struct {
    const char *path;
    char *text; /* With every library's name made `work`. */
    dp_tokens_t tokens;
    dp_edits_t to_simulate, to_synthesise;
} dp_vhdl_file_t;

typedef struct {
    dp_project_t *project;
    const dp_verilog_side_t *verilog;
    dp_vhdl_file_t *files; /* In an order in which they can be analysed. */
    int file_count;
    dp_tree_t tree;
    dp_tree_node_t **units; /* The entities, architectures and packages of those files. */
    int unit_count;
} dp_analysis_t;

/* sources.c: reads the files, and writes them and the primitives that they use for GHDL. */
bool dp_load_vhdl(dp_analysis_t *analysis);
/* Starts a command with the flags of every pass, and the files of this copy: "file" for the one
 * that is analysed, or "synth". */
dp_strings_t dp_ghdl_command(const dp_project_t *project, const char *verb, const char *copy);
/* Whether that is why the last command failed. */
bool dp_has_ghdl_crashed(const dp_project_t *project);
bool dp_write_vhdl_copy(dp_analysis_t *analysis, int file, const char *copy, const char *text);

/* syntax.c. A node that stands in two places of the tree is a reference in one; these give the
 * node itself. */
dp_tree_node_t *dp_resolve_node(const dp_analysis_t *analysis, const dp_tree_node_t *node);
dp_tree_node_t *dp_field(const dp_analysis_t *analysis, const dp_tree_node_t *node,
                         const char *name);
/* Whether its kind is one of these, which stand between spaces. */
bool dp_is_kind(const dp_tree_node_t *node, const char *kinds);
/* The declaration of the signal, variable or port that a name is part of, or NULL. */
dp_tree_node_t *dp_object_of(const dp_analysis_t *analysis, const dp_tree_node_t *name);
/* The type of which it is a subtype. */
const dp_tree_node_t *dp_base_type(const dp_analysis_t *analysis, const dp_tree_node_t *type);
bool dp_is_std_ulogic(const dp_analysis_t *analysis, const dp_tree_node_t *type);
/* False unless that bound of an integer subtype is a literal. */
bool dp_bound_of(const dp_analysis_t *analysis, const dp_tree_node_t *type, const char *bound,
                 long *value);
/* The user's file that holds the node, or NULL, and the token at which it stands there. */
dp_vhdl_file_t *dp_file_of(const dp_analysis_t *analysis, const dp_tree_node_t *node);
const span_t *dp_token_of(const dp_analysis_t *analysis, const dp_tree_node_t *node);
/* "top.vhd:12". The caller frees it. */
char *dp_place_in_vhdl(const dp_analysis_t *analysis, const dp_tree_node_t *node);
bool dp_is_assignment(const dp_tree_node_t *node);
/* Whether two expressions are written the same. */
bool dp_are_alike(const dp_tree_node_t *a, const dp_tree_node_t *b);
/* Whether it is a call of rising_edge or falling_edge, or an attribute that tells of an edge. */
bool dp_is_edge(const dp_tree_node_t *node);
bool dp_has_edge(const dp_tree_node_t *node);
/* For `wait until clk = '1'`, with no more than that: the clock's name. Otherwise NULL. */
const span_t *dp_clock_of_wait(const dp_analysis_t *analysis, const dp_tree_node_t *wait);
/* That of a process, or of a wait. */
bool dp_is_in_sensitivity_list(const dp_analysis_t *analysis, const dp_tree_node_t *process,
                               const dp_tree_node_t *signal);
bool dp_has_default(const dp_analysis_t *analysis, const dp_tree_node_t *declaration);
/* Gives a declaration this initial value, or with NULL leaves it its own. Call it for every name of
 * `signal a, b : t;`, which becomes a declaration for each. */
void dp_set_default(const dp_analysis_t *analysis, const dp_tree_node_t *declaration,
                    dp_edits_t *edits, const char *value);

/* registers.c: adds the edits of both copies. */
void dp_edit_for_power_up(dp_analysis_t *analysis);
/* operators.c: mends the IEEE operators that the unit uses, in the copy for synthesis. */
void dp_override_operators(const dp_analysis_t *analysis, const dp_tree_node_t *unit);
/* slices.c: the same for its slices with variable bounds. */
void dp_widen_slices(const dp_analysis_t *analysis, const dp_tree_node_t *unit);
/* split_constants.c: and for its constants that GHDL 2 would cut up wrongly. */
void dp_keep_constants_whole(const dp_analysis_t *analysis, const dp_tree_node_t *unit);
/* caveats.c: what the translation of this unit will not keep. */
void dp_check_vhdl_unit(const dp_analysis_t *analysis, const dp_tree_node_t *unit);
/* constants.c: the same, for a netlist that has a 0 of more than 32 bits. */
void dp_check_wide_constants(const dp_analysis_t *analysis, const dp_tree_node_t *unit);
/* ports.c: makes the --param values the defaults of the top's generics, in both copies. */
bool dp_set_generics(const dp_analysis_t *analysis, const dp_tree_node_t *entity);
/* Needs the copies written. `unbound` gets a message if a component has no entity. */
bool dp_read_entity_ports(dp_analysis_t *analysis, const dp_tree_node_t *entity, char **unbound);

#endif
