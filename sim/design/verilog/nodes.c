#include "sim/design/verilog/nodes.h"

#include "sim/design/verilog/scan.h"

#include <stdlib.h>

enum { WIDEST_FULL_CASE = 12 };

static const dp_tree_node_t *resolve(const dp_elaborated_t *design, const char *id)
{
    const dp_tree_node_t *type = dp_node_with_id(&design->tree, id);
    while (dp_is_tagged(type, "refdtype enumdtype constdtype paramtypedtype"))
        type = dp_node_with_id(&design->tree, dp_attribute(type, "sub_dtype_id"));
    return type;
}

const dp_tree_node_t *dp_type_of(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    return resolve(design, dp_attribute(node, "dtype_id"));
}

static int64_t elements_of(const dp_tree_node_t *array)
{
    const dp_tree_node_t *range = dp_child_tagged(array, "range");
    int64_t left, right;
    return dp_constant_of(dp_child(range, 0), &left) && dp_constant_of(dp_child(range, 1), &right)
               ? llabs(left - right) + 1
               : 0;
}

static int width_of_type(const dp_elaborated_t *design, const dp_tree_node_t *type)
{
    if (dp_is_tagged(type, "packarraydtype"))
        return (int)elements_of(type) *
               width_of_type(design, resolve(design, dp_attribute(type, "sub_dtype_id")));
    if (!dp_is_tagged(type, "basicdtype") || dp_is_among(dp_attribute(type, "name"), "real string"))
        return 0;
    return (int)labs(strtol(dp_attribute(type, "left"), NULL, 10) -
                     strtol(dp_attribute(type, "right"), NULL, 10)) +
           1;
}

int dp_width_of(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    return width_of_type(design, dp_type_of(design, node));
}

int64_t dp_length_of(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    const dp_tree_node_t *type = dp_type_of(design, node);
    return dp_is_tagged(type, "unpackarraydtype") ? elements_of(type) : 0;
}

/* Constants are named 8'h1f, 32'shffffffff or 4'b1xz0. Gives the letter of the base. */
static const char *base_of(const dp_tree_node_t *node)
{
    const char *name = dp_is_tagged(node, "const") ? dp_attribute(node, "name") : "";
    const char *tick = name + strspn(name, "?0123456789");
    return *tick != '\'' ? "" : tick + 1 + (tick[1] == 's');
}

bool dp_constant_of(const dp_tree_node_t *node, int64_t *value)
{
    const char *base = base_of(node);
    if (*base != 'h' && *base != 'b')
        return false;
    char *end;
    uint64_t bits = strtoull(base + 1, &end, *base == 'h' ? 16 : 2);
    long width = strtol(dp_attribute(node, "name"), NULL, 10);
    *value = (int64_t)bits;
    if (base[-1] == 's' && width == 32)
        *value = (int32_t)bits;
    return !*end && bits < (uint64_t)1 << 62;
}

bool dp_has_digit(const dp_tree_node_t *node, char digit)
{
    return strchr(base_of(node), digit) != NULL;
}

dp_tree_node_t *dp_declaration_of(const dp_tree_node_t *reference)
{
    const char *name = dp_attribute(reference, "name");
    for (const dp_tree_node_t *scope = reference->parent; scope; scope = scope->parent)
        DP_EACH_CHILD (child, scope)
            if (strcmp(child->tag, "var") == 0 && dp_has_attribute(child, "name", name))
                return child;
    return NULL;
}

dp_tree_node_t *dp_module_named(const dp_elaborated_t *design, const char *name)
{
    DP_EACH_CHILD (module, design->netlist)
        if (dp_is_tagged(module, "module iface") && dp_has_attribute(module, "name", name))
            return module;
    return NULL;
}

dp_tree_node_t *dp_enclosing(const dp_tree_node_t *node, const char *tags)
{
    dp_tree_node_t *above = node->parent;
    while (above && !dp_is_tagged(above, tags))
        above = above->parent;
    return above;
}

const dp_tree_node_t *dp_unextended(const dp_tree_node_t *node)
{
    while (dp_is_tagged(node, "extend"))
        node = node->first;
    return node;
}

uint64_t dp_bits_of(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    int width = dp_width_of(design, node);
    return width && width < 64 ? ((uint64_t)1 << width) - 1 : UINT64_MAX;
}

uint64_t dp_touched_bits(const dp_elaborated_t *design, const dp_tree_node_t *reference,
                         bool *is_exact)
{
    const dp_tree_node_t *select = reference->parent;
    int width = dp_width_of(design, reference);
    int64_t lowest;
    *is_exact = !dp_is_tagged(select, "sel arraysel membersel") || select->first != reference;
    if (*is_exact || !dp_is_tagged(select, "sel") || !width || width > 64 ||
        !dp_constant_of(reference->next, &lowest) || lowest < 0 || lowest >= width)
        return dp_bits_of(design, reference);
    *is_exact = true;
    return dp_bits_of(design, select) << lowest;
}

bool dp_is_target(const dp_tree_node_t *node)
{
    while (dp_is_tagged(node->parent, "concat") ||
           (dp_is_tagged(node->parent, "sel arraysel") && node == node->parent->first))
        node = node->parent;
    return dp_is_tagged(node->parent, "assign assigndly contassign") &&
           node == node->parent->first->next;
}

bool dp_is_mentioned(const dp_tree_node_t *top, const char *name, bool as_target)
{
    for (const dp_tree_node_t *node = top; node; node = dp_next_below(top, node))
        if (dp_is_tagged(node, "varref") && dp_has_attribute(node, "name", name) &&
            (!as_target || dp_is_target(node)))
            return true;
    return false;
}

/* A label has a type, and of the statements only an assignment has. */
bool dp_is_default(const dp_tree_node_t *item)
{
    return dp_is_tagged(item, "caseitem") && (!*dp_attribute(item->first, "dtype_id") ||
                                              dp_is_tagged(item->first, "assign assigndly"));
}

bool dp_lists_every_value(const dp_elaborated_t *design, const dp_tree_node_t *choice)
{
    int width = dp_width_of(design, dp_unextended(choice->first));
    if (!width || width > WIDEST_FULL_CASE)
        return false;
    DP_AUTO_FREE bool *listed = dp_allocate((size_t)1 << width);
    int count = 0;
    DP_EACH_CHILD (item, choice) {
        int64_t value;
        for (const dp_tree_node_t *label = dp_is_tagged(item, "caseitem") ? item->first : NULL;
             label && dp_constant_of(label, &value); label = label->next) {
            if (value >= 0 && value < 1 << width && !listed[value])
                count += listed[value] = true;
        }
    }
    return count == 1 << width;
}

/* A place is "FILE,LINE,...". */
char *dp_place_of_node(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    const char *comma = strchr(dp_attribute(node, "loc"), ',');
    return dp_place_of_line(design->project->source, comma ? strtol(comma + 1, NULL, 10) : 1);
}
