/* Finds the selects that can leave their vector or array, and the divisors and powers that have
 * no value. Verilog gives X there, and Verilator some level.
 *
 * Each expression gets the range of its values, from its operands' widths, the bounds of the loops
 * around it and the conditions that guard it. A range that is too wide only costs time. */
#include "sim/design/verilog/nodes.h"

#define UNBOUNDED ((int64_t)1 << 40)

typedef struct {
    int64_t least, most;
} range_t;

static range_t range_of(const dp_elaborated_t *design, const dp_tree_node_t *node);

static range_t any_value(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    int width = dp_width_of(design, node);
    return (range_t){0, width && width < 32 ? ((int64_t)1 << width) - 1 : UNBOUNDED};
}

/* A variable, or some fixed bits of one. */
static bool is_variable(const dp_tree_node_t *node)
{
    return dp_is_tagged(node, "varref") ||
           (dp_is_tagged(node, "sel") && dp_is_tagged(node->first, "varref") &&
            dp_is_tagged(node->first->next, "const"));
}

static bool names(const dp_tree_node_t *node, const dp_tree_node_t *variable)
{
    node = dp_unextended(node);
    if (!is_variable(node) || strcmp(node->tag, variable->tag) != 0)
        return false;
    if (dp_is_tagged(node, "varref"))
        return dp_has_attribute(node, "name", dp_attribute(variable, "name"));
    return names(node->first, variable->first) &&
           dp_has_attribute(node->first->next, "name",
                            dp_attribute(variable->first->next, "name")) &&
           dp_has_attribute(node, "dtype_id", dp_attribute(variable, "dtype_id"));
}

/* Narrows the variable's range by what is known when the condition has this truth. */
static void narrow(const dp_elaborated_t *design, range_t *range, const dp_tree_node_t *variable,
                   const dp_tree_node_t *condition, bool holds)
{
    const dp_tree_node_t *left = dp_child(condition, 0), *right = dp_child(condition, 1);
    if (dp_is_tagged(condition, "not lognot looptest")) {
        narrow(design, range, variable, left, holds == dp_is_tagged(condition, "looptest"));
    } else if (dp_is_tagged(condition, holds ? "and logand" : "or logor")) {
        narrow(design, range, variable, left, holds);
        narrow(design, range, variable, right, holds);
    } else if (dp_is_tagged(condition, "lt lte gt gte lts ltes gts gtes eq neq")) {
        bool is_left = names(left, variable);
        int64_t bound;
        if (!(is_left || names(right, variable)) || !dp_constant_of(is_left ? right : left, &bound))
            return;
        bool is_below = ((*condition->tag == 'l') == is_left) == holds;
        bool may_equal = (condition->tag[2] == 'e') == holds;
        if (dp_is_tagged(condition, holds ? "eq" : "neq")) {
            *range = (range_t){bound, bound};
        } else if (dp_is_tagged(condition, "eq neq")) {
            range->least += range->least == bound;
            range->most -= range->most == bound;
        } else if (is_below) {
            range->most = dp_earlier(range->most, bound - !may_equal);
        } else {
            range->least = dp_later(range->least, bound + !may_equal);
        }
    }
}

/* How far the loop's last statement moves the variable; 1 if that is not plain to see. */
static int64_t step_of(const dp_tree_node_t *loop, const dp_tree_node_t *variable)
{
    const dp_tree_node_t *last = loop->last;
    while (dp_is_tagged(last, "begin"))
        last = last->last;
    const dp_tree_node_t *sum = dp_is_tagged(last, "assign") ? last->first : NULL;
    int64_t step = 1;
    if (sum && dp_is_tagged(sum, "add sub") && names(sum->next, variable))
        dp_constant_of(names(sum->first, variable) ? sum->last : sum->first, &step);
    return step > 0 ? step : 1;
}

/* A `for` is an assignment, followed by a loop whose first expression is its condition. */
static void narrow_by_loop(const dp_elaborated_t *design, range_t *range,
                           const dp_tree_node_t *variable, const dp_tree_node_t *loop)
{
    const dp_tree_node_t *start = loop->parent->first, *condition = loop->first;
    while (start != loop && start->next != loop)
        start = start->next;
    while (dp_is_tagged(condition, "begin"))
        condition = dp_next_below(loop, condition);
    int64_t first;
    if (!dp_is_tagged(start, "assign") || !names(dp_child(start, 1), variable) ||
        !dp_constant_of(start->first, &first))
        return;
    range_t bounds = {-UNBOUNDED, UNBOUNDED};
    narrow(design, &bounds, variable, condition, true);
    int64_t step = step_of(loop, variable);
    if (bounds.most < UNBOUNDED)
        *range = (range_t){first, bounds.most - (bounds.most - first) % step};
    else if (bounds.least > -UNBOUNDED)
        *range = (range_t){bounds.least + (first - bounds.least) % step, first};
}

static range_t range_of_variable(const dp_elaborated_t *design, const dp_tree_node_t *variable)
{
    range_t range = any_value(design, variable);
    if (range.most == UNBOUNDED)
        range.least = -UNBOUNDED;
    for (const dp_tree_node_t *node = variable; node->parent; node = node->parent) {
        const dp_tree_node_t *above = node->parent;
        if (dp_is_tagged(above, "if cond") && node != above->first)
            narrow(design, &range, variable, above->first, node == above->first->next);
        else if (dp_is_tagged(above, "while"))
            narrow_by_loop(design, &range, variable, above);
    }
    return range;
}

/* Verilator cuts an index down to the bits that its vector needs, which hides an overflow. Such a
 * select, like a struct's member, gives its lowest bit in 32 bits; the user's own need fewer. In a
 * function that has been evaluated, only its place tells: that of its operand or its operator. */
static bool is_truncation(const dp_elaborated_t *design, const dp_tree_node_t *node,
                          int64_t *lowest)
{
    if (!dp_is_tagged(node, "sel") || !dp_constant_of(node->first->next, lowest) ||
        !dp_width_of(design, node->first) || *lowest < 0 || *lowest >= 62)
        return false;
    const char *place = dp_attribute(node, "loc");
    return dp_width_of(design, node->first->next) == 32 ||
           (!*lowest && (dp_has_attribute(node->first, "loc", place) ||
                         (dp_enclosing(node, "func") && !dp_is_tagged(node->parent, "extend") &&
                          dp_has_attribute(node->parent, "loc", place))));
}

static range_t spanning(int64_t a, int64_t b, int64_t c, int64_t d)
{
    return (range_t){dp_later(dp_earlier(dp_earlier(a, b), dp_earlier(c, d)), -UNBOUNDED),
                     dp_earlier(dp_later(dp_later(a, b), dp_later(c, d)), UNBOUNDED)};
}

static range_t range_of_operator(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    static const int64_t largest_factor = 1 << 20;
    range_t a = range_of(design, node->first), b = range_of(design, node->first->next);
    if (dp_is_tagged(node, "add"))
        return spanning(a.least + b.least, a.most + b.most, a.most + b.most, a.most + b.most);
    if (dp_is_tagged(node, "sub"))
        return spanning(a.least - b.most, a.most - b.least, a.most - b.least, a.most - b.least);
    if (a.least < 0 || b.least < 0)
        return (range_t){-UNBOUNDED, UNBOUNDED};
    if (dp_is_tagged(node, "and"))
        return (range_t){0, dp_earlier(a.most, b.most)};
    if (dp_is_tagged(node, "moddiv moddivs"))
        return (range_t){0, dp_earlier(a.most, b.most - 1)};
    if (dp_is_tagged(node, "div divs"))
        return (range_t){0, a.most / dp_later(b.least, 1)};
    if (dp_is_tagged(node, "shiftr shiftrs"))
        return (range_t){0, a.most >> dp_earlier(b.least, 62)};
    int shift = dp_is_tagged(node, "concat") ? dp_width_of(design, node->first->next) : 0;
    if (shift && shift < 20)
        return spanning((a.least << shift) + b.least, (a.most << shift) + b.most, a.most << shift,
                        a.most << shift);
    if (dp_is_tagged(node, "shiftl") && b.most < 20)
        return spanning(a.least << b.least, a.most << b.most, a.most, a.most << b.most);
    if (dp_is_tagged(node, "mul muls") && dp_earlier(a.most, b.most) < largest_factor)
        return spanning(a.least * b.least, a.most * b.most, a.most * b.most, a.most * b.most);
    return any_value(design, node);
}

static range_t range_of(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    int64_t value;
    if (dp_constant_of(node, &value))
        return spanning(value, value, value, value);
    if (dp_is_tagged(node, "extend"))
        return range_of(design, node->first);
    if (is_truncation(design, node, &value)) {
        range_t whole = range_of(design, node->first);
        return (range_t){whole.least < 0 ? whole.least : whole.least >> value,
                         whole.most < UNBOUNDED ? whole.most >> value : UNBOUNDED};
    }
    if (is_variable(node))
        return range_of_variable(design, node);
    if (dp_is_tagged(node, "cond")) {
        range_t a = range_of(design, dp_child(node, 1)), b = range_of(design, dp_child(node, 2));
        return spanning(a.least, a.most, b.least, b.most);
    }
    if (dp_is_tagged(node,
                     "add sub and moddiv moddivs div divs shiftr shiftrs shiftl concat mul muls"))
        return range_of_operator(design, node);
    return dp_is_tagged(node, "extends") ? (range_t){-UNBOUNDED, UNBOUNDED}
                                         : any_value(design, node);
}

static const char *name_in(const dp_tree_node_t *select)
{
    while (select->first && !dp_is_tagged(select, "varref"))
        select = select->first;
    return dp_is_tagged(select, "varref varxref") ? dp_attribute(select, "name") : "a constant";
}

static bool stays_inside(const dp_elaborated_t *design, const dp_tree_node_t *select)
{
    const dp_tree_node_t *whole = select->first;
    int64_t index, size = dp_is_tagged(select, "sel")
                              ? dp_width_of(design, whole) - dp_width_of(design, select) + 1
                              : dp_length_of(design, whole);
    if (dp_constant_of(whole->next, &index) && !dp_width_of(design, whole) &&
        dp_is_tagged(select, "sel"))
        return true; /* A member of a struct. */
    range_t range = range_of(design, whole->next);
    return range.least >= 0 && range.most < size;
}

static bool may_be_negative(const dp_elaborated_t *design, const dp_tree_node_t *node)
{
    range_t range = range_of(design, node);
    return range.least < 0 || range.most > any_value(design, node).most / 2;
}

void dp_check_ranges(const dp_elaborated_t *design)
{
    for (const dp_tree_node_t *node = design->netlist; node;
         node = dp_next_below(design->netlist, node)) {
        if (dp_is_tagged(node, "sel arraysel") && !stays_inside(design, node))
            dp_add_caveat(design->project, DP_MAKES_X, dp_place_of_node(design, node),
                          "an index into %s may be out of range, which gives X", name_in(node));
        else if (dp_is_tagged(node, "div divs moddiv moddivs") && dp_width_of(design, node) &&
                 range_of(design, node->first->next).least <= 0)
            dp_add_caveat(design->project, DP_MAKES_X, dp_place_of_node(design, node),
                          "a divisor may be 0, which gives X");
        else if (dp_is_tagged(node, "powss powus") && range_of(design, node->first).least <= 0 &&
                 may_be_negative(design, node->first->next))
            dp_add_caveat(design->project, DP_MAKES_X, dp_place_of_node(design, node),
                          "a power of 0 may be negative, which gives X");
    }
}
