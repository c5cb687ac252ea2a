/* Has Verilator elaborate the design, and reads its ports and on-chip clocks from the result. */
#include "sim/design/verilog/nodes.h"
#include "sim/design/verilog/outline.h"
#include "sim/design/verilog/verilog.h"

#include <ctype.h>
#include <stdlib.h>

#define WIDTH_PREFIX "dropin_width_"

/* Without its `line directives the text is all one file with a plain name, which is all that
 * Verilator's XML can hold. */
static bool write_source(dp_project_t *project, const char *source, bool names_files)
{
    DP_AUTO_FREE char *text = NULL;
    size_t size;
    FILE *file = dp_open_text(&text, &size);
    fprintf(file, "%s\n", source);
    dp_put_oscillator_module(file, project);
    fclose(file);
    for (char *line = text; !names_files && (line = strstr(line, "`line "));)
        memset(line, ' ', strcspn(line, "\n"));
    return dp_write_work_file(project, "elaborated.sv", text);
}

static bool run_verilator(dp_project_t *project)
{
    dp_strings_t command = dp_verilator_command();
    dp_add_words(&command, VERILATOR_HAS_JSON ? "--json-only --json-only-output tree"
                                              : "--xml-only --xml-output tree");
    dp_add_words(&command, "--Mdir . elaborated.sv --default-language");
    dp_strings_add(&command, project->old_keywords ? "1364-2005" : "1800-2017");
    dp_strings_add(&command, "--top-module");
    dp_strings_add(&command, "%s", project->top);
    for (int i = 0; i < project->parameters.count; i++)
        dp_strings_add(&command, "-G%s", project->parameters.items[i]);
    return dp_run_tool(project, &command, project->folder, NULL, DP_DOES_NOT_COMPILE);
}

static bool read_tree(dp_elaborated_t *design)
{
    DP_AUTO_FREE char *text = dp_read_work_file(design->project, "tree");
    dp_tree_t *tree = &design->tree;
    dp_free_tree(tree);
    if (VERILATOR_HAS_JSON && text)
        for (char *byte = text; *byte; byte++)
            if (!isascii(*byte))
                *byte = '?';
    if (!text || !(VERILATOR_HAS_JSON ? dp_read_json_tree(tree, text, design->project->error)
                                      : dp_read_xml(tree, text, design->project->error)))
        return false;
    design->netlist = VERILATOR_HAS_JSON ? tree->root : dp_child_tagged(tree->root, "netlist");
    return true;
}

/* Gives false, with the cause, if the complaint is of a module that no file defines. */
static bool has_every_module(dp_project_t *project)
{
    static const char complaint[] = "Cannot find file containing module: '";
    const char *name = strstr(project->error->message, complaint);
    if (!name)
        return true;
    name += strlen(complaint);
    DP_AUTO_FREE char *module = dp_format("%.*s", (int)strcspn(name, "'"), name);
    dp_outline_t outline = dp_outline(project->source);
    const char *place = project->source;
    for (int i = outline.use_count - 1; i >= 0; i--) {
        span_t used = outline.uses[i].name;
        used.start += *used.start == '\\';
        place = dp_is_word(used, module) ? used.start : place;
    }
    dp_free_outline(&outline);
    DP_AUTO_FREE char *where = dp_place_of(project->source, place);
    return dp_fail(project->error, "%s: " DP_UNDEFINED_MODULE, where, (int)strlen(module), module);
}

/* A refusal is no failure, as Icarus may yet read the design. */
static bool elaborate(dp_elaborated_t *design)
{
    dp_project_t *project = design->project;
    if (!write_source(project, project->source, false))
        return false;
    /* Plain Verilog may use SystemVerilog's keywords, such as `bit`, as names. */
    bool reads_as_old = false;
    for (int old = 0; old < 2; old++) {
        project->old_keywords = old;
        if (run_verilator(project))
            return read_tree(design);
        if (!has_every_module(project))
            return false;
        reads_as_old = !old && strstr(project->error->message, "syntax error");
        if (!reads_as_old && !old)
            break;
    }
    project->old_keywords = false;
    if (!write_source(project, project->source, true))
        return false;
    run_verilator(project);
    project->verilator_refusal = dp_copy(project->error->message);
    return dp_may_go_on(project->error);
}

static const dp_tree_node_t *variable_named(const dp_tree_node_t *module, const char *name)
{
    DP_EACH_CHILD (item, module)
        if (dp_is_tagged(item, "var") && dp_has_attribute(item, "name", name))
            return item;
    return NULL;
}

static int64_t parameter_of(const dp_tree_node_t *module, const char *name)
{
    int64_t value = 0;
    dp_constant_of(dp_child(variable_named(module, name), 0), &value);
    return value;
}

static const dp_tree_node_t *top_of(const dp_elaborated_t *design)
{
    const dp_tree_node_t *top = dp_module_named(design, design->project->top);
    return top ? top : dp_child_tagged(design->netlist, "module");
}

/* The JSON does not give a struct's width, so Verilator is asked for it in a second pass. */
static bool measure_ports(dp_project_t *project)
{
    dp_outline_t outline = dp_outline(project->source);
    const char *end = dp_find_unit(&outline, dp_span_of(project->top))->end;
    dp_free_outline(&outline);
    dp_edits_t edits = {0};
    for (int i = 0; i < project->port_count; i++)
        dp_insert(&edits, end, "localparam " WIDTH_PREFIX "%d = $bits(\\%s ); ", i,
                  project->ports[i].name);
    DP_AUTO_FREE char *source = dp_apply_edits(&edits, project->source);
    dp_elaborated_t measured = {.project = project};
    bool done =
        write_source(project, source, false) && run_verilator(project) && read_tree(&measured);
    for (int i = 0; done && i < project->port_count; i++) {
        DP_AUTO_FREE char *name = dp_format(WIDTH_PREFIX "%d", i);
        int width = (int)parameter_of(top_of(&measured), name);
        if (dp_port_width(&project->ports[i]) != width)
            project->ports[i].left = width - 1;
    }
    dp_free_tree(&measured.tree);
    return done;
}

/* An instance of an interface has a variable too, which the XML names with a suffix. */
static bool is_port(const dp_elaborated_t *design, const dp_tree_node_t *variable)
{
    const char *name = dp_attribute(variable, "name");
    if (!dp_is_tagged(dp_type_of(design, variable), "ifacerefdtype"))
        return *dp_attribute(variable, "dir");
    DP_EACH_CHILD (item, variable->parent)
        if (dp_is_tagged(item, "instance") && dp_has_attribute(item, "name", name))
            return false;
    return !strstr(name, "__Viftop");
}

static bool read_ports(const dp_elaborated_t *design)
{
    dp_project_t *project = design->project;
    bool all_vectors = true;
    DP_EACH_CHILD (port, top_of(design)) {
        const char *direction = dp_attribute(port, "dir"), *name = dp_attribute(port, "name");
        const dp_tree_node_t *type = dp_type_of(design, port);
        if (!dp_is_tagged(port, "var") || !is_port(design, port))
            continue;
        if (!dp_is_tagged(type, "packarraydtype structdtype uniondtype") &&
            !dp_width_of(design, port))
            return dp_fail(project->error,
                           "the top's port %s must be a bit, a vector or a packed type", name);
        all_vectors &= dp_is_tagged(type, "basicdtype");
        dp_add_port(project, name,
                    strcmp(direction, "input") == 0    ? DP_INPUT
                    : strcmp(direction, "output") == 0 ? DP_OUTPUT
                                                       : DP_BOTH_WAYS,
                    (int)strtol(dp_attribute(type, "left"), NULL, 10),
                    (int)strtol(dp_attribute(type, "right"), NULL, 10));
    }
    return all_vectors || measure_ports(project);
}

static bool read_oscillators(const dp_elaborated_t *design)
{
    DP_EACH_CHILD (module, design->netlist)
        if (dp_has_attribute(module, "origName", "dropin_oscillator") &&
            !dp_add_oscillator(design->project, parameter_of(module, "Times"),
                               parameter_of(module, "Over"), parameter_of(module, "IsPll")))
            return false;
    return true;
}

bool dp_elaborate_verilog(dp_project_t *project)
{
    dp_elaborated_t design = {.project = project};
    bool done = elaborate(&design) && (!dp_redirect_memory_files(&design) || elaborate(&design)) &&
                dp_check_memory_files(&design);
    if (done && design.netlist) {
        done = (project->port_count || read_ports(&design)) && read_oscillators(&design);
        dp_check_drivers(&design);
        dp_check_constructs(&design);
        dp_check_ranges(&design);
        dp_check_functions(&design);
        dp_check_loops(&design);
    }
    if (done)
        dp_check_keywords(&design);
    dp_free_tree(&design.tree);
    return done;
}
