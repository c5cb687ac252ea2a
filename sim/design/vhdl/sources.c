/* Readies the user's VHDL files for GHDL. All go into the library `work`, in an order that works,
 * with a package of our models in place of the vendors' libraries. */
#include "releases.h"
#include "sim/design/primitives/primitives.h"
#include "sim/design/vhdl/analysis.h"
#include "sim/util/files.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>
#include <xxhash.h>

const dp_tool_t dp_ghdl = {GHDL_RELEASES, NULL};

static const char vendors[] =
    "unisim unimacro simprim xilinxcorelib xpm altera altera_mf lpm max maxii maxv machxo machxo2 "
    "machxo3 machxo3l lattice ecp5u ice ice40up sb_ice40 sb_ice40_components_syn synplify";

/* Those that the vendors' packages declare. They mean nothing to a simulation. */
static const char attributes[] =
    "attribute keep : boolean; attribute preserve : boolean; attribute noprune : boolean;\n"
    "attribute useioff : boolean; attribute syn_keep : boolean; attribute syn_preserve : boolean;\n"
    "attribute syn_noprune : boolean; attribute chip_pin : string; attribute ramstyle : string;\n"
    "attribute altera_attribute : string; attribute syn_encoding : string;\n"
    "attribute syn_ramstyle : string;\n";

/* Whether the tokens start "KEYWORD NAME is", or "configuration NAME of". */
static bool starts_unit(const span_t *token, const char *keywords)
{
    return dp_is_vhdl_word(token[0], keywords) && *token[1].start &&
           dp_is_vhdl_word(token[2], "is of");
}

static const dp_vhdl_file_t *file_defining(const dp_analysis_t *analysis, span_t name)
{
    for (const dp_vhdl_file_t *file = analysis->files;
         file < analysis->files + analysis->file_count; file++)
        for (const span_t *token = file->tokens.items; *token->start; token++)
            if (*token[1].start && dp_is_same_vhdl_name(token[1], name) &&
                starts_unit(token, "entity package context configuration"))
                return file;
    return NULL;
}

static bool is_library(const dp_analysis_t *analysis, span_t name)
{
    for (int i = 0; !dp_is_vhdl_word(name, "ieee std work") && i < analysis->file_count; i++)
        for (const span_t *token = analysis->files[i].tokens.items; *token->start; token++)
            if (*token->start && (*token->start | ' ') == 'l' && dp_is_vhdl_word(*token, "library"))
                for (const span_t *end = dp_end_of_clause(token); token < end; token++)
                    if (dp_is_same_vhdl_name(*token, name))
                        return true;
    return false;
}

/* `token` starts LIBRARY.UNIT. */
static void redirect_unit(const dp_analysis_t *analysis, dp_edits_t *edits, const span_t *token)
{
    bool is_primitive = dp_is_vhdl_word(*token, vendors) && !file_defining(analysis, token[2]) &&
                        !dp_is_vhdl_word(token[2], "all");
    bool is_entity = is_primitive && dp_is_vhdl_word(token[-1], "entity");
    if (!is_primitive || (is_entity && dp_is_vhdl_word(token[-2], "use")))
        dp_replace(edits, *token, "work");
    else if (is_entity)
        dp_replace(edits, (span_t){token[-1].start, token->end},
                   "component work.dropin_primitives");
    else
        dp_replace(edits, (span_t){token->start, token[2].end}, "work.dropin_primitives");
}

/* What the design's own declaration of the component has in its generic clause, or NULL. */
static char *declared_generics(const dp_analysis_t *analysis, span_t name)
{
    for (int i = 0; i < analysis->file_count; i++) {
        for (const span_t *token = analysis->files[i].tokens.items; *token->start; token++) {
            if (!dp_is_vhdl_word(*token, "component") || !dp_is_same_vhdl_name(token[1], name) ||
                (token > analysis->files[i].tokens.items && dp_is_vhdl_word(token[-1], ": end")))
                continue;
            token += 2 + dp_is_vhdl_word(token[2], "is");
            if (!dp_is_vhdl_word(*token, "generic") || !*token[1].start)
                return dp_copy("");
            const span_t *end = dp_end_of_clause(token);
            return dp_join_tokens(token + 2, end - 1);
        }
    }
    return NULL;
}

/* The primitive that the token names in an instance, or NULL. */
static dp_primitive_t *instantiated_primitive(const dp_catalogue_t *catalogue, const span_t *token)
{
    bool is_instance =
        dp_is_vhdl_word(token[1], "port generic") && dp_is_vhdl_word(token[2], "map");
    return is_instance ? dp_find_primitive(catalogue, *token) : NULL;
}

/* After `use work.all`, our entity would hide our component of the same name. */
static void qualify_primitive(const dp_analysis_t *analysis, dp_edits_t *edits, const span_t *token)
{
    DP_AUTO_FREE char *own = declared_generics(analysis, *token);
    if (!own && dp_is_vhdl_word(token[-1], ": component"))
        dp_insert(edits, token->start, "work.dropin_primitives.");
}

static char *with_one_library(const dp_analysis_t *analysis, const dp_catalogue_t *catalogue,
                              const dp_vhdl_file_t *file)
{
    dp_edits_t edits = {0};
    bool in_clause = false;
    for (const span_t *token = file->tokens.items; *token->start; token++) {
        in_clause = dp_is_vhdl_word(*token, "library") || (in_clause && *token->start != ';');
        if (in_clause && !dp_is_vhdl_word(*token, "library , ieee std"))
            dp_replace(&edits, *token, "work");
        else if (token > file->tokens.items + 1 && *token[1].start == '.' && *token[2].start &&
                 *token[-1].start != '.' && is_library(analysis, *token))
            redirect_unit(analysis, &edits, token);
        else if (token > file->tokens.items && instantiated_primitive(catalogue, token))
            qualify_primitive(analysis, &edits, token);
    }
    return dp_apply_edits(&edits, file->text);
}

static void set_text(dp_vhdl_file_t *file, char *text)
{
    free(file->text);
    free(file->tokens.items);
    file->text = text;
    file->tokens = dp_vhdl_tokens(text);
}

/* The unit that the tokens call for, as in "work.NAME", "of NAME is" and "package body NAME". */
static const span_t *needed_unit(const span_t *token)
{
    if (dp_is_vhdl_word(*token, "work") && *token[1].start == '.')
        return &token[2];
    if (starts_unit(token, "architecture configuration") && *token[3].start)
        return &token[3];
    return dp_is_vhdl_word(*token, "package") && dp_is_vhdl_word(token[1], "body") ? &token[2]
                                                                                   : NULL;
}

static void place_file(const dp_analysis_t *analysis, const dp_vhdl_file_t *file, bool *is_placed,
                       dp_vhdl_file_t **next)
{
    if (!file || is_placed[file - analysis->files])
        return;
    is_placed[file - analysis->files] = true;
    for (const span_t *token = file->tokens.items; *token->start; token++)
        if (needed_unit(token))
            place_file(analysis, file_defining(analysis, *needed_unit(token)), is_placed, next);
    *(*next)++ = *file;
}

static void sort_files(dp_analysis_t *analysis)
{
    DP_AUTO_FREE bool *is_placed = dp_allocate((size_t)analysis->file_count);
    dp_vhdl_file_t *sorted = dp_allocate((size_t)analysis->file_count * sizeof *sorted),
                   *next = sorted;
    for (int i = 0; i < analysis->file_count; i++)
        place_file(analysis, &analysis->files[i], is_placed, &next);
    free(analysis->files);
    analysis->files = sorted;
}

static bool is_defined_in_verilog(const dp_analysis_t *analysis, span_t name)
{
    const dp_strings_t *modules = &analysis->verilog->defined;
    for (int i = 0; i < modules->count; i++)
        if (dp_is_same_vhdl_name(name,
                                 (span_t){modules->items[i], strchr(modules->items[i], '\0')}))
            return true;
    return false;
}

static void put_primitives(dp_analysis_t *analysis, const dp_catalogue_t *catalogue, FILE *package,
                           FILE *entities)
{
    for (int i = 0; i < analysis->file_count; i++) {
        for (const span_t *token = analysis->files[i].tokens.items; *token->start; token++) {
            dp_primitive_t *primitive = instantiated_primitive(catalogue, token);
            if (!primitive || primitive->is_used)
                continue;
            primitive->is_used = true;
            DP_AUTO_FREE char *generics = declared_generics(analysis, *token);
            /* Two packages that declare one name would hide each other's. */
            if (!generics)
                dp_put_vhdl_component(package, primitive);
            if (file_defining(analysis, *token) || is_defined_in_verilog(analysis, *token))
                continue;
            dp_put_vhdl_entity(entities, primitive, generics);
        }
    }
}

static bool write_primitives(dp_analysis_t *analysis, const dp_catalogue_t *catalogue)
{
    dp_project_t *project = analysis->project;
    DP_AUTO_FREE char *components = NULL;
    DP_AUTO_FREE char *models = NULL;
    size_t size, models_size;
    FILE *package = dp_open_text(&components, &size),
         *entities = dp_open_text(&models, &models_size);
    fprintf(package,
            "library ieee;\nuse ieee.std_logic_1164.all;\npackage dropin_primitives is\n%s",
            attributes);
    put_primitives(analysis, catalogue, package, entities);
    fputs("end;\n", package);
    fputs("package dropin_models is\nend;\n", entities); /* GHDL refuses an empty file. */
    fclose(package);
    fclose(entities);
    dp_add_alias(project, "dropin-components.vhd", "dropin's primitives");
    dp_add_alias(project, "dropin-models.vhd", "dropin's primitives");
    return dp_write_work_file(project, "dropin-components.vhd", components) &&
           dp_write_work_file(project, "dropin-models.vhd", models);
}

/* The package dropin_support, for the on-chip clocks that are known. */
static bool write_support(dp_project_t *project)
{
    uint64_t seed = 1;
    DP_AUTO_FREE char *path = dp_installed_path("share/dropin/support.vhd");
    DP_AUTO_FREE char *support = dp_read_file(path, NULL, project->error);
    if (!support || !dp_option_count(project->options, "seed", &seed, project->error))
        return false;
    DP_AUTO_FREE char *text = NULL;
    size_t size;
    FILE *file = dp_open_text(&text, &size);
    fprintf(file,
            "package dropin_settings is\n  constant seed : natural := %d;\n"
            "  type rate is record times, over : natural; end record;\n"
            "  type rate_list is array (natural range <>) of rate;\n"
            "  constant rates : rate_list := (0 => (0, 0)",
            (int)(seed % INT32_MAX));
    for (int i = 0; i < project->oscillator_count; i++)
        fprintf(file, ", %d => (%" PRId64 ", %" PRId64 ")", i + 1, project->oscillators[i].times,
                project->oscillators[i].over);
    fprintf(file, ");\nend;\n%s", support);
    fclose(file);
    dp_add_alias(project, "dropin-support.vhd", "dropin's wrapper");
    return dp_write_work_file(project, "dropin-support.vhd", text);
}

bool dp_write_vhdl_copy(dp_analysis_t *analysis, int file, const char *copy, const char *text)
{
    DP_AUTO_FREE char *name = dp_format("dropin-%s%d.vhd", copy, file);
    analysis->project->vhdl.hash =
        XXH3_64bits_withSeed(text, strlen(text), analysis->project->vhdl.hash);
    dp_add_alias(analysis->project, name, analysis->files[file].path);
    return dp_write_work_file(analysis->project, name, text);
}

/* `library` is the folder of the library `work`. */
static dp_strings_t start_command(const dp_project_t *project, const char *verb,
                                  const char *library)
{
    dp_strings_t command = {0};
    dp_strings_add(&command, "ghdl");
    dp_add_words(&command, verb);
    dp_strings_add(&command, "--std=%s", project->vhdl.standard);
    dp_strings_add(&command, "--workdir=%s", library);
    dp_add_words(&command, "-fsynopsys -fexplicit -frelaxed --mb-comments -Wno-hide -Wno-shared");
    return command;
}

/* `folder` is empty or ends in a slash. */
static void add_copy(dp_strings_t *command, const dp_project_t *project, const char *folder,
                     const char *copy)
{
    dp_strings_add(command, "%sdropin-components.vhd", folder);
    for (int i = 0; i < project->vhdl.files.count; i++)
        dp_strings_add(command, "%sdropin-%s%d.vhd", folder, copy, i);
}

dp_strings_t dp_ghdl_command(const dp_project_t *project, const char *verb, const char *copy)
{
    /* Synthesis runs in the user's folder, where the design's own files are; the XML must hold no
     * odd path. */
    DP_AUTO_FREE char *folder =
        strcmp(copy, "file") ? dp_format("%s/", project->folder) : dp_copy("");
    dp_strings_t command = start_command(project, verb, *folder ? folder : ".");
    add_copy(&command, project, folder, copy);
    return command;
}

bool dp_has_ghdl_crashed(const dp_project_t *project)
{
    return strstr(project->error->message, "GHDL Bug occurred") != NULL;
}

/* GHDL's library cannot record a path with a quote in it. Such a folder goes by a descriptor, which
 * stays open for the simulations to come. */
static char *recordable_folder(const dp_project_t *project)
{
    int folder = strchr(project->folder, '"') ? open(project->folder, O_PATH | O_CLOEXEC) : -1;
    return folder < 0 ? dp_format("%s/", project->folder)
                      : dp_format("/proc/%d/fd/%d/", (int)getpid(), folder);
}

/* `ghdl -c` would do it in one step, but takes an entity's first architecture and not its last. */
bool dp_compile_vhdl(dp_project_t *project, const char *wrapper, dp_strings_t *run)
{
    DP_AUTO_FREE char *folder = recordable_folder(project);
    DP_AUTO_FREE char *library = dp_format("%ssimulation", folder);
    dp_remove_tree(library);
    if (!dp_make_folders(library, project->error) || !write_support(project))
        return false;
    dp_strings_t command = start_command(project, "-a", library);
    dp_strings_add(&command, "%sdropin-support.vhd", folder);
    dp_strings_add(&command, "%sdropin-models.vhd", folder);
    add_copy(&command, project, folder, "sim");
    if (wrapper)
        dp_strings_add(&command, "%s%s", folder, wrapper);
    if (!dp_run_tool(project, &command, NULL, NULL, DP_DOES_NOT_COMPILE))
        return false;
    *run = start_command(project, "--elab-run", library);
    return true;
}

static bool load_files(dp_analysis_t *analysis, const dp_catalogue_t *catalogue)
{
    dp_project_t *project = analysis->project;
    analysis->files = dp_allocate((size_t)project->vhdl.files.count * sizeof(dp_vhdl_file_t));
    for (int i = 0; i < project->vhdl.files.count; i++) {
        char *text = dp_read_text(project->vhdl.files.items[i], project->error);
        if (!text)
            return false;
        /* So that GHDL's lines and columns count bytes. */
        for (char *blank = text; (blank = strpbrk(blank, "\t\v\f\x1a"));)
            *blank = ' ';
        analysis->files[analysis->file_count++].path = project->vhdl.files.items[i];
        set_text(&analysis->files[i], text);
    }
    DP_AUTO_FREE char **texts = dp_allocate((size_t)analysis->file_count * sizeof(char *));
    for (int i = 0; i < analysis->file_count; i++)
        texts[i] = with_one_library(analysis, catalogue, &analysis->files[i]);
    for (int i = 0; i < analysis->file_count; i++)
        set_text(&analysis->files[i], texts[i]);
    sort_files(analysis);
    for (int i = 0; i < analysis->file_count; i++)
        if (!dp_write_vhdl_copy(analysis, i, "file", analysis->files[i].text))
            return false;
    return true;
}

bool dp_load_vhdl(dp_analysis_t *analysis)
{
    dp_catalogue_t catalogue = {0};
    bool loaded = dp_read_catalogue(&catalogue, analysis->project->error) &&
                  load_files(analysis, &catalogue) && write_primitives(analysis, &catalogue);
    dp_free_catalogue(&catalogue);
    return loaded;
}
