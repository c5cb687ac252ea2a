/* Reads Verilator's JSON into the tree that its XML would give. */
#include "sim/design/verilog/nodes.h"

#include <ctype.h>
#include <jansson.h>
#include <stdlib.h>

typedef struct {
    dp_tree_t *tree;
    json_t *names; /* Of the modules and their variables, by address. */
} reader_t;

static const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static void index_names(reader_t *reader, json_t *root)
{
    size_t m, s;
    json_t *module, *statement;
    json_array_foreach(json_object_get(root, "modulesp"), m, module)
    {
        json_object_set(reader->names, text_of(module, "addr"), module);
        json_array_foreach(json_object_get(module, "stmtsp"), s, statement)
            json_object_set(reader->names, text_of(statement, "addr"), statement);
    }
}

static void lower(char *to, size_t size, const char *from)
{
    snprintf(to, size, "%s", from);
    for (; *to; to++)
        *to = (char)tolower((unsigned char)*to);
}

/* Inside its JSON string, a name has C's escapes as well. The caller frees it. */
static char *name_of(const json_t *object, const char *key)
{
    static const char letters[] = "nrt", controls[] = "\n\r\t";
    char *name = dp_copy(text_of(object, key)), *to = name;
    for (const char *from = name; *from; from++, to++) {
        bool is_escape = *from == '\\' && from[1];
        from += is_escape;
        if (is_escape && strspn(from, "01234567") >= 3) {
            *to = (char)((from[0] - '0') << 6 | (from[1] - '0') << 3 | (from[2] - '0'));
            from += 2;
        } else if (is_escape && strchr(letters, *from)) {
            *to = controls[strchr(letters, *from) - letters];
        } else {
            *to = *from;
        }
    }
    *to = '\0';
    return name;
}

static dp_tree_node_t *add_node(reader_t *reader, dp_tree_node_t *parent, const json_t *object)
{
    static const char *const tags[][2] = {{"assignw", "contassign"},
                                          {"cell", "instance"},
                                          {"pin", "port"},
                                          {"genblock", "begin"},
                                          {"loop", "while"}};
    char tag[32], direction[16], left[16];
    lower(tag, sizeof tag, text_of(object, "type"));
    for (int i = 0; i < DP_COUNT(tags); i++)
        if (strcmp(tag, tags[i][0]) == 0)
            snprintf(tag, sizeof tag, "%s", tags[i][1]);
    lower(direction, sizeof direction, text_of(object, "direction"));
    const char *range = text_of(object, "range"), *colon = strchr(range, ':');
    snprintf(left, sizeof left, "%.*s", colon ? (int)(colon - range) : 0, range);
    const json_t *module = json_object_get(reader->names, text_of(object, "modp"));
    const json_t *port = json_object_get(reader->names, text_of(object, "modVarp"));
    DP_AUTO_FREE char *original = name_of(object, "origName");
    DP_AUTO_FREE char *name = name_of(port ? port : object, "name");
    DP_AUTO_FREE char *module_name = name_of(module, "name");
    // clang-format off
    const char *attributes[] = {
        "name", name,
        "origName", *original ? original : name,
        "loc", text_of(object, "loc"),
        "id", dp_ends_with(tag, "dtype") ? text_of(object, "addr") : "",
        "dtype_id", text_of(object, "dtypep"),
        "sub_dtype_id", text_of(object, "refDTypep"),
        "dir", strcmp(direction, "none") == 0 ? "" : direction,
        "param", json_is_true(json_object_get(object, "isParam")) ? "true" : "",
        "left", left,
        "right", colon ? colon + 1 : "",
        "defName", module_name,
        "edgeType", text_of(object, "edgeType"),
        "timeunit", text_of(object, "timeunit"),
        NULL};
    // clang-format on
    return dp_add_tree_node(reader->tree, parent, tag, attributes);
}

static void add_object(reader_t *reader, dp_tree_node_t *parent, json_t *object)
{
    /* Newer releases wrap each `assign` in an `always`. */
    bool is_wrapping = strcmp(text_of(object, "keyword"), "cont_assign") == 0;
    dp_tree_node_t *node = is_wrapping ? parent : add_node(reader, parent, object);
    const char *key;
    json_t *members;
    json_object_foreach(object, key, members)
    {
        bool is_branch = dp_is_among(key, "thensp elsesp");
        dp_tree_node_t *list =
            is_branch ? dp_add_tree_node(reader->tree, node, "begin", (const char *[]){NULL})
                      : node;
        for (size_t i = 0; i < json_array_size(members); i++)
            add_object(reader, list, json_array_get(members, i));
    }
}

bool dp_read_json_tree(dp_tree_t *tree, const char *json, dp_error_t *error)
{
    json_error_t problem;
    json_t *root = json_loads(json, JSON_ALLOW_NUL, &problem);
    if (!root)
        return dp_fail(error, "cannot read the compiler's syntax tree: %s", problem.text);
    reader_t reader = {tree, json_object()};
    index_names(&reader, root);
    add_object(&reader, NULL, root);
    json_decref(reader.names);
    json_decref(root);
    return true;
}
