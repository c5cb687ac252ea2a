#include "sim/design/project.h"

#include "sim/design/tools.h"
#include "sim/util/files.h"

#include <jansson.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *cache_path(void)
{
    const char *own = getenv("DROPIN_CACHE"), *shared = getenv("XDG_CACHE_HOME"),
               *home = getenv("HOME");
    if (own && *own)
        return dp_copy(own);
    if (shared && *shared)
        return dp_format("%s/dropin", shared);
    return home && access(home, W_OK) == 0 ? dp_format("%s/.cache/dropin", home)
                                           : dp_copy(".dropin-cache");
}

bool dp_make_work_folder(dp_project_t *project)
{
    DP_AUTO_FREE char *path = cache_path();
    if (dp_make_folders(path, project->error))
        project->cache = realpath(path, NULL);
    if (project->cache) {
        dp_hold_interrupts();
        project->folder = dp_format("%s/build-XXXXXX", project->cache);
        if (mkdtemp(project->folder))
            return true;
    }
    return dp_fail(project->error,
                   "cannot write in the cache %s; set DROPIN_CACHE to another folder", path);
}

void dp_close_project(dp_project_t *project)
{
    if (project->folder) {
        dp_remove_tree(project->folder);
        dp_release_interrupts();
    }
    for (int i = 0; i < project->port_count; i++)
        free((char *)project->ports[i].name);
    for (int i = 0; i < project->caveat_count; i++) {
        free(project->caveats[i].where);
        free(project->caveats[i].what);
    }
    if (project->listed)
        dp_options_free(project->listed);
    void *owned[] = {project->cache,
                     project->folder,
                     project->source,
                     project->top,
                     project->ports,
                     project->ties,
                     project->caveats,
                     project->verilator_refusal,
                     project->listed,
                     project->first_delay,
                     project->vhdl.configuration};
    for (int i = 0; i < DP_COUNT(owned); i++)
        free(owned[i]);
    dp_strings_t *lists[] = {&project->aliases,         &project->verilog,    &project->libraries,
                             &project->undriven,        &project->z_carriers, &project->vhdl.files,
                             &project->vhdl.port_types, &project->notes,      &project->parameters,
                             &project->registers,       &project->loops};
    for (int i = 0; i < DP_COUNT(lists); i++)
        dp_strings_free(lists[i]);
}

bool dp_write_work_file(dp_project_t *project, const char *name, const char *text)
{
    DP_AUTO_FREE char *path = dp_format("%s/%s", project->folder, name);
    dp_draft_t draft;
    if (!dp_draft_open(&draft, path, project->error))
        return false;
    fputs(text, draft.file);
    return dp_draft_commit(&draft, project->error);
}

void dp_add_port(dp_project_t *project, const char *name, dp_direction_t direction, int left,
                 int right)
{
    project->ports =
        dp_reallocate(project->ports, (size_t)(project->port_count + 1) * sizeof(dp_port_t));
    project->ports[project->port_count] = (dp_port_t){.name = dp_copy(name),
                                                      .left = left,
                                                      .right = right,
                                                      .direction = direction,
                                                      .identity = project->port_count};
    project->port_count++;
}

void dp_add_caveat(dp_project_t *project, dp_caveat_level_t level, char *where, const char *format,
                   ...)
{
    char what[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    for (int i = 0; i < project->caveat_count; i++) {
        if (!strcmp(project->caveats[i].where, where) && !strcmp(project->caveats[i].what, what)) {
            free(where);
            return;
        }
    }
    project->caveats =
        dp_reallocate(project->caveats, (size_t)(project->caveat_count + 1) * sizeof(dp_caveat_t));
    project->caveats[project->caveat_count++] = (dp_caveat_t){level, where, dp_copy(what)};
}

void dp_note_missing_sensitivity(dp_project_t *project, dp_caveat_level_t level, char *where,
                                 const char *signal)
{
    int known = project->caveat_count;
    dp_add_caveat(project, level, where, "a sensitivity list lacks %s", signal);
    if (project->caveat_count > known)
        dp_strings_add(
            &project->notes,
            "%s: the sensitivity list lacks %s. A simulator obeys the list and synthesis "
            "ignores it, so the two differ.",
            project->caveats[known].where, signal);
}

const dp_caveat_t *dp_worst_caveat(const dp_project_t *project)
{
    const dp_caveat_t *worst = NULL;
    for (int i = 0; i < project->caveat_count; i++)
        if (!worst || project->caveats[i].level > worst->level)
            worst = &project->caveats[i];
    return worst;
}

static json_t *json_texts(const dp_strings_t *texts)
{
    json_t *array = json_array();
    for (int i = 0; i < texts->count; i++)
        json_array_append_new(array, dp_json_text(texts->items[i]));
    return array;
}

json_t *dp_describe_design(const dp_project_t *project, const dp_strings_t *files)
{
    return json_pack("{so so so so so}", "top", dp_json_text(project->top), "files",
                     json_texts(files), "pins", dp_describe_pinmap(&project->map, project->chip),
                     "notes", json_texts(&project->notes), "not_examined",
                     dp_describe_spare_inputs(project));
}
