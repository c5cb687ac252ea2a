/* Takes the design's VHDL through its steps, and works out which entities the design needs. */
#include "sim/design/vhdl/analysis.h"
#include "sim/design/vhdl/translate.h"
#include "sim/util/files.h"

#include <stdlib.h>
#include <strings.h>

static bool run_analysis(dp_project_t *project, const char *standard)
{
    project->vhdl.standard = standard;
    dp_strings_t command = dp_ghdl_command(project, "--file-to-xml", "file");
    if (!dp_run_tool(project, &command, project->folder, "tree.xml", DP_DOES_NOT_COMPILE))
        return dp_has_ghdl_crashed(project) &&
               dp_fail(project->error, "GHDL crashed as it read the design, and does not say at "
                                       "which line; a later release of it may not");
    /* It exits with 0 after an error too, but writes no tree. */
    DP_AUTO_FREE char *xml = dp_read_work_file(project, "tree.xml");
    if (xml && *xml)
        return true;
    command = dp_ghdl_command(project, "-s", "file");
    return dp_run_tool(project, &command, project->folder, NULL, DP_DOES_NOT_COMPILE) &&
           dp_fail(project->error, "GHDL gives no syntax tree of the design");
}

/* In an array of two dimensions, a string holds its letters' positions in their type. XML allows
 * no such bytes. */
static bool read_tree(dp_analysis_t *analysis)
{
    static const char levels[] = "UX01ZWLH-";
    dp_project_t *project = analysis->project;
    size_t size;
    DP_AUTO_FREE char *path = dp_format("%s/tree.xml", project->folder);
    DP_AUTO_FREE char *xml = dp_read_file(path, &size, project->error);
    for (size_t i = 0; xml && i < size; i++) {
        unsigned char byte = (unsigned char)xml[i];
        if (byte < ' ' && byte != '\n')
            xml[i] = (char)(byte < strlen(levels) ? levels[byte] : '?');
    }
    return xml && dp_read_xml(&analysis->tree, xml, project->error);
}

static bool analyse(dp_analysis_t *analysis)
{
    dp_project_t *project = analysis->project;
    if (!run_analysis(project, "08")) {
        dp_error_t first = *project->error;
        if (!run_analysis(project, "93c"))
            return dp_fail(project->error, "%s", first.message);
    }
    if (!read_tree(analysis))
        return false;
    dp_tree_node_t *root = analysis->tree.root;
    for (dp_tree_node_t *node = root; node; node = dp_next_below(root, node)) {
        if (strcmp(node->tag, "library_unit") != 0 || !dp_file_of(analysis, node))
            continue;
        analysis->units =
            dp_reallocate(analysis->units, (size_t)(analysis->unit_count + 1) * sizeof(void *));
        analysis->units[analysis->unit_count++] = node;
    }
    return true;
}

static const char *name_among(const dp_strings_t *names, const char *name)
{
    for (int i = 0; i < names->count; i++)
        if (strcasecmp(names->items[i], name) == 0)
            return names->items[i];
    return NULL;
}

/* The entity that the unit is, or is an architecture of; "" for a package. */
static const char *entity_name_of(const dp_tree_node_t *unit)
{
    return dp_attribute(
        dp_is_kind(unit, "entity_declaration") ? unit : dp_child_tagged(unit, "entity_name"),
        "identifier");
}

static bool is_configuration(const dp_tree_node_t *unit)
{
    return dp_is_kind(unit, "configuration_declaration");
}

/* Takes NULL. A configuration's name stands for its entity; any other for itself. */
static const char *entity_meant_by(const dp_analysis_t *analysis, const char *name)
{
    for (int i = 0; name && i < analysis->unit_count; i++)
        if (is_configuration(analysis->units[i]) &&
            strcasecmp(dp_attribute(analysis->units[i], "identifier"), name) == 0)
            return entity_name_of(analysis->units[i]);
    return name;
}

static void list_instances(const dp_analysis_t *analysis, const dp_tree_node_t *unit,
                           dp_strings_t *names)
{
    for (const dp_tree_node_t *node = unit; node; node = dp_next_below(unit, node)) {
        const dp_tree_node_t *entity = dp_child_tagged(node, "entity_name");
        const dp_tree_node_t *configuration = dp_child_tagged(node, "configuration_name");
        const char *name =
            configuration ? entity_meant_by(analysis, dp_attribute(configuration, "identifier"))
                          : dp_attribute(entity ? entity : node, "identifier");
        if (dp_is_tagged(node, "instantiated_unit entity_aspect") && !name_among(names, name))
            dp_strings_add(names, "%s", name);
    }
}

/* The one that --top names, or else the top's only one. */
static bool find_configuration(const dp_analysis_t *analysis, const dp_tree_node_t *top)
{
    dp_project_t *project = analysis->project;
    const char *named = dp_option_text(project->options, "top", "");
    bool is_named = entity_meant_by(analysis, named) != named;
    for (int i = 0; i < analysis->unit_count; i++) {
        const dp_tree_node_t *unit = analysis->units[i];
        const char *name = dp_attribute(unit, "identifier");
        if (!is_configuration(unit) || strcmp(entity_name_of(unit), entity_name_of(top)) != 0 ||
            (is_named && strcasecmp(name, named) != 0))
            continue;
        if (project->vhdl.configuration)
            return dp_fail(project->error, "both %s and %s configure %s; choose with --top NAME",
                           project->vhdl.configuration, name, entity_name_of(top));
        project->vhdl.configuration = dp_copy(name);
    }
    return true;
}

/* Gives NULL, and no error, if the top is in Verilog. */
static bool find_top(const dp_analysis_t *analysis, const dp_tree_node_t **top)
{
    dp_project_t *project = analysis->project;
    const dp_verilog_side_t *verilog = analysis->verilog;
    const char *named = entity_meant_by(analysis, dp_option_text(project->options, "top", NULL));
    const char *other = NULL;
    dp_strings_t used = {0};
    for (int i = 0; i < analysis->unit_count; i++)
        list_instances(analysis, analysis->units[i], &used);
    for (int i = 0; !named && i < verilog->roots.count; i++)
        other = name_among(&used, verilog->roots.items[i]) ? other : verilog->roots.items[i];
    for (int i = 0; i < analysis->unit_count; i++) {
        const char *name = entity_name_of(analysis->units[i]);
        if (!dp_is_kind(analysis->units[i], "entity_declaration") ||
            (named ? strcasecmp(name, named) != 0
                   : name_among(&used, name) || name_among(&verilog->instantiated, name)))
            continue;
        other = *top ? entity_name_of(*top) : other;
        *top = analysis->units[i];
    }
    dp_strings_free(&used);
    if (*top && other)
        return dp_fail(project->error, "both %s and %s could be the top; choose with --top NAME",
                       other, entity_name_of(*top));
    return *top || verilog->defined.count ||
           dp_fail(project->error,
                   named ? "--top %s: the files hold no such entity" : "the files hold no entity",
                   named);
}

/* Adds the caveats of the packages, and of these entities and all that they hold. */
static void check_used_units(const dp_analysis_t *analysis, const dp_strings_t *roots,
                             void (*check)(const dp_analysis_t *, const dp_tree_node_t *))
{
    dp_strings_t used = {0};
    dp_strings_add(&used, "%s", "");
    for (int i = 0; i < roots->count; i++)
        dp_strings_add(&used, "%s", roots->items[i]);
    for (int i = 0; i < used.count; i++) {
        for (int unit = 0; unit < analysis->unit_count; unit++) {
            if (strcasecmp(entity_name_of(analysis->units[unit]), used.items[i]) != 0)
                continue;
            check(analysis, analysis->units[unit]);
            list_instances(analysis, analysis->units[unit], &used);
        }
    }
    dp_strings_free(&used);
}

static bool is_before_ghdl_3(const dp_project_t *project)
{
    return strtol(project->ghdl_version.text, NULL, 10) < 3;
}

/* With `written` false, only frees the edits. */
static bool write_copies(dp_analysis_t *analysis, bool written)
{
    if (written)
        dp_edit_for_power_up(analysis);
    for (int i = 0; written && i < analysis->unit_count; i++) {
        dp_override_operators(analysis, analysis->units[i]);
        dp_widen_slices(analysis, analysis->units[i]);
        if (is_before_ghdl_3(analysis->project))
            dp_keep_constants_whole(analysis, analysis->units[i]);
    }
    for (int i = 0; i < analysis->file_count; i++) {
        dp_vhdl_file_t *file = &analysis->files[i];
        DP_AUTO_FREE char *to_simulate = dp_apply_edits(&file->to_simulate, file->text);
        DP_AUTO_FREE char *to_synthesise = dp_apply_edits(&file->to_synthesise, file->text);
        written = written && dp_write_vhdl_copy(analysis, i, "sim", to_simulate) &&
                  dp_write_vhdl_copy(analysis, i, "synth", to_synthesise);
    }
    return written;
}

static bool translate_roots(dp_analysis_t *analysis, const dp_tree_node_t *top, const char *unbound)
{
    dp_project_t *project = analysis->project;
    dp_strings_t roots = {0};
    if (top)
        dp_strings_add(&roots, "%s", project->top);
    for (int i = 0; i < analysis->unit_count; i++) {
        const dp_tree_node_t *unit = analysis->units[i];
        const char *name = name_among(&analysis->verilog->instantiated, entity_name_of(unit));
        if (name && unit != top && dp_is_kind(unit, "entity_declaration"))
            dp_strings_add(&roots, "%s", name);
    }
    check_used_units(analysis, &roots, dp_check_vhdl_unit);
    bool translated = true;
    for (int i = 0; translated && i < roots.count; i++)
        translated = dp_translate_entity(project, roots.items[i]);
    if (project->vhdl.has_wide_zero && is_before_ghdl_3(project))
        check_used_units(analysis, &roots, dp_check_wide_constants);
    dp_strings_free(&roots);
    if (translated)
        return true;
    if (unbound && !analysis->verilog->defined.count)
        return dp_fail(project->error, "%s", unbound);
    project->verilator_refusal = dp_copy(project->error->message);
    return dp_may_go_on(project->error);
}

bool dp_read_vhdl(dp_project_t *project, const dp_verilog_side_t *verilog)
{
    dp_analysis_t analysis = {.project = project, .verilog = verilog};
    const dp_tree_node_t *top = NULL;
    DP_AUTO_FREE char *unbound = NULL;
    bool read = dp_load_vhdl(&analysis) && analyse(&analysis) && find_top(&analysis, &top) &&
                (!top || (find_configuration(&analysis, top) && dp_set_generics(&analysis, top)));
    read = write_copies(&analysis, read);
    if (read && top) {
        project->top = dp_format("%.*s", SPAN(*dp_token_of(&analysis, top)));
        project->top_is_vhdl = true;
        read = dp_read_entity_ports(&analysis, top, &unbound);
    }
    read = read && translate_roots(&analysis, top, unbound);
    for (int i = 0; i < analysis.file_count; i++) {
        free(analysis.files[i].text);
        free(analysis.files[i].tokens.items);
    }
    free(analysis.files);
    free(analysis.units);
    dp_free_tree(&analysis.tree);
    return read;
}
