/* Finds the files that $readmemh and $readmemb name. Both simulators look only in the working
 * folder and carry on with an empty memory; synthesis looks beside the source too, and stops. */
#include "sim/design/verilog/nodes.h"
#include "sim/design/verilog/scan.h"
#include "sim/util/files.h"

#include <stdlib.h>
#include <unistd.h>

/* A string is in quotes, or is a number, as in 16'h6162. Gives "" for any other node. The caller
 * frees it. */
static char *text_of(const dp_tree_node_t *node)
{
    const char *constant = dp_is_tagged(node, "const") ? dp_attribute(node, "name") : "";
    if (*constant == '"')
        return dp_format("%.*s", (int)strlen(constant) - 2, constant + 1);
    const char *digits = strstr(constant, "'h");
    digits = digits ? digits + strlen("'h") : "";
    char *text = dp_allocate(strlen(digits) / 2 + 1), *end = text;
    for (; digits[0] && digits[1]; digits += 2) {
        *end = (char)strtol((char[]){digits[0], digits[1], '\0'}, NULL, 16);
        end += *end != '\0';
    }
    return text;
}

/* Beside the file that holds the literal, or in an -I folder; otherwise NULL. */
static char *look_for(const dp_project_t *project, const char *name, span_t literal)
{
    DP_AUTO_FREE char *place = dp_place_of(project->source, literal.start);
    char *path = dp_path_beside(place, name);
    for (const dp_given_t *given = NULL; access(path, R_OK) != 0 || strpbrk(path, "\"\\\n");) {
        free(path);
        if (!(given = dp_option_next(project->options, "include", given)))
            return NULL;
        path = dp_format("%s/%s", given->value, name);
    }
    return path;
}

/* Whether there was a literal to change. */
static bool redirect(dp_project_t *project, const char *name)
{
    DP_AUTO_FREE char *quoted = dp_format("\"%s\"", name);
    dp_edits_t edits = {0};
    for (span_t token = dp_token_at(project->source); *token.start;
         token = dp_token_at(token.end)) {
        DP_AUTO_FREE char *path = dp_is_word(token, quoted) ? look_for(project, name, token) : NULL;
        if (path)
            dp_replace(&edits, token, "\"%s\"", path);
    }
    if (!edits.count)
        return false;
    DP_AUTO_FREE char *before = project->source;
    project->source = dp_apply_edits(&edits, before);
    return true;
}

/* The name that the node reads, if it is a $readmem and there is no such file. The caller frees it.
 */
static char *missing_file(const dp_tree_node_t *node)
{
    char *name = dp_is_tagged(node, "readmem") ? text_of(node->first) : NULL;
    if (name && *name && access(name, R_OK) != 0)
        return name;
    free(name);
    return NULL;
}

bool dp_redirect_memory_files(const dp_elaborated_t *design)
{
    bool changed = false;
    for (const dp_tree_node_t *node = design->netlist; node;
         node = dp_next_below(design->netlist, node)) {
        DP_AUTO_FREE char *name = missing_file(node);
        changed |= name && redirect(design->project, name);
    }
    return changed;
}

bool dp_check_memory_files(const dp_elaborated_t *design)
{
    for (const dp_tree_node_t *node = design->netlist; node;
         node = dp_next_below(design->netlist, node)) {
        DP_AUTO_FREE char *name = missing_file(node);
        DP_AUTO_FREE char *place = name ? dp_place_of_node(design, node) : NULL;
        if (name)
            return dp_fail(design->project->error,
                           "%s: cannot find %s, which fills a memory; run dropin in the folder "
                           "that its path starts from",
                           place, name);
    }
    return true;
}
