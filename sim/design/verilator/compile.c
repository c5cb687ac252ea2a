/* Makes the design's shared object, or finds it in the cache by the hash of all that goes into it.
 */
#include "releases.h"
#include "sim/design/verilator/clock_path.h"
#include "sim/design/verilator/delays.h"
#include "sim/design/verilator/verilator.h"
#include "sim/design/verilator/wrapper.h"
#include "sim/design/verilog/scan.h"
#include "sim/design/verilog/verilog.h"
#include "sim/util/files.h"
#include "sim/util/wide.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

static const char *kernel_name(const dp_compiled_t *compiled)
{
    return compiled->systemc ? "systemc" : "native";
}

/* Verilator 5.006 scales the delays of an inlined module by its parent's time unit. */
static bool has_other_time_unit(const char *source)
{
    static const char directive[] = "`timescale";
    for (const char *found = source; (found = strstr(found, directive));) {
        found += strlen(directive);
        found += strspn(found, " \t");
        if (*found != '1' || found[1 + strspn(found + 1, " ")] != 'n')
            return true;
    }
    return strstr(source, "timeunit");
}

static dp_strings_t verilate_command(const dp_project_t *project, const dp_compiled_t *compiled)
{
    dp_strings_t command = dp_verilator_command();
    dp_add_words(&command, compiled->systemc ? "--sc" : "--cc");
    dp_add_words(&command, "-O3 --x-initial unique --assert --output-split 0 --prefix Vdropin "
                           "--top-module dropin --Mdir verilated design.sv");
    dp_add_words(&command, compiled->x_is_high ? "--x-assign 1" : "--x-assign 0");
    if (compiled->counters)
        dp_add_words(&command, "--coverage-line --coverage-toggle");
    if (has_other_time_unit(project->source))
        dp_add_words(&command, "-fno-inline");
    return command;
}

/* Without the paths of this installation, which do not change the result. */
static dp_strings_t compile_flags(const dp_compiled_t *compiled)
{
    dp_strings_t command = {0};
    dp_add_words(&command,
                 "g++ " DESIGN_FLAGS DP_BUILD_FLAGS " -pipe -shared -o design.so all.cpp");
    dp_add_words(&command, compiled->systemc ? "-D" SYSTEMC_MACRO " -lsystemc"
                                             : "-D" NATIVE_MACRO " -fwhole-program");
    if (compiled->counters)
        dp_add_words(&command, "-DVM_COVERAGE=1");
    dp_strings_add(&command, "-I%s", VERILATOR_INCLUDE);
    dp_strings_add(&command, "-I%s/vltstd", VERILATOR_INCLUDE);
    return command;
}

static dp_strings_t compile_command(const dp_compiled_t *compiled)
{
    DP_AUTO_FREE char *headers = dp_installed_path("include/dropin");
    DP_AUTO_FREE char *data = dp_installed_path("share/dropin");
    dp_strings_t command = compile_flags(compiled);
    dp_strings_add(&command, "-I%s", headers);
    dp_strings_add(&command, "-I%s", data);
    dp_strings_add(&command, "%s", compiled->runtime);
    return command;
}

static void put_contents(FILE *file, const char *path)
{
    dp_error_t left_to_the_compiler;
    DP_AUTO_FREE char *text = dp_read_file(path, NULL, &left_to_the_compiler);
    fputs(text ? text : "", file);
}

static char *cached_path(const dp_project_t *project, const dp_compiled_t *compiled,
                         const char *verilog)
{
    static const char *const headers[] = {"include/dropin/sim/design/verilator/native_kernel.h",
                                          "include/dropin/sim/design/verilator/systemc_kernel.h",
                                          "include/dropin/sim/design/verilator/plugin.h",
                                          "include/dropin/sim/design/verilator/trouble.h",
                                          "include/dropin/sim/design/design.h",
                                          "include/dropin/models/core/pins.h",
                                          "include/dropin/sim/design/board.h",
                                          "share/dropin/verilated_prelude.h"};
    DP_AUTO_FREE char *inputs = NULL;
    size_t size;
    FILE *file = dp_open_text(&inputs, &size);
    dp_strings_t commands[] = {verilate_command(project, compiled), compile_flags(compiled)};
    for (int i = 0; i < DP_COUNT(commands); i++) {
        for (int word = 0; word < commands[i].count; word++)
            fprintf(file, "%s\n", commands[i].items[word]);
        dp_strings_free(&commands[i]);
    }
    for (int i = 0; i < DP_COUNT(headers); i++) {
        DP_AUTO_FREE char *header = dp_installed_path(headers[i]);
        put_contents(file, header);
    }
    put_contents(file, VERILATOR_INCLUDE "/verilated_config.h");
    fputs(verilog, file);
    fclose(file);
    XXH128_hash_t hash = XXH3_128bits(inputs, size);
    return dp_format("%s/%016" PRIx64 "%016" PRIx64 ".so", project->cache, hash.high64, hash.low64);
}

static int is_generated_source(const struct dirent *entry)
{
    return strncmp(entry->d_name, "Vdropin", strlen("Vdropin")) == 0 &&
           dp_ends_with(entry->d_name, ".cpp");
}

/* Adds a generated file to `code`, and gives it its short cuts. Vdropin.cpp only has the class that
 * a user of the model sees. */
static bool prepare_source(dp_project_t *project, const char *name, FILE *code)
{
    if (strcmp(name, "Vdropin.cpp") == 0)
        return true;
    DP_AUTO_FREE char *relative = dp_format("verilated/%s", name);
    DP_AUTO_FREE char *path = dp_format("%s/%s", project->folder, relative);
    DP_AUTO_FREE char *source = dp_read_file(path, NULL, project->error);
    if (!source)
        return false;
    fputs(source, code);
    DP_AUTO_FREE char *quicker = dp_add_short_cuts(source);
    return dp_write_work_file(project, relative, quicker);
}

/* As one unit, Verilator's headers are read once. */
static bool write_unit(dp_project_t *project, const dp_compiled_t *compiled, const char *folder)
{
    DP_AUTO_FREE char *text = NULL;
    DP_AUTO_FREE char *code = NULL;
    size_t size, code_size;
    FILE *file = dp_open_text(&text, &size), *code_file = dp_open_text(&code, &code_size);
    fputs("#include \"verilated_prelude.h\"\nstatic bool dp_has_run, dp_inputs_moved = true;\n",
          file);
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_generated_source, alphasort);
    bool prepared = true;
    for (int i = 0; i < count; i++) {
        prepared = prepared && prepare_source(project, entries[i]->d_name, code_file);
        fprintf(file, "#include \"verilated/%s\"\n", entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    fclose(code_file);
    dp_put_clock_macros(file, code, project->design.clock_count);
    fprintf(file, "#include \"sim/design/verilator/%s_kernel.h\"\n", kernel_name(compiled));
    fclose(file);
    return prepared && dp_write_work_file(project, "all.cpp", text);
}

static char *whole_text(const dp_project_t *project)
{
    DP_AUTO_FREE char *written = dp_verilog_to_simulate(project, false);
    DP_AUTO_FREE char *sleeping = dp_rewrite_delays(written, NULL);
    DP_AUTO_FREE char *source = dp_widen_delays(sleeping);
    DP_AUTO_FREE char *wrapper = dp_write_wrapper(project);
    return dp_format("`begin_keywords \"%s\"\n%s\n`end_keywords\n%s",
                     project->old_keywords ? "1364-2005" : "1800-2017", source, wrapper);
}

static bool build(dp_project_t *project, const dp_compiled_t *compiled, const char *verilog)
{
    DP_AUTO_FREE char *folder = dp_format("%s/verilated", project->folder);
    dp_remove_tree(folder);
    if (!dp_write_work_file(project, "design.sv", verilog))
        return false;
    dp_strings_t command = verilate_command(project, compiled);
    if (!dp_run_tool(project, &command, project->folder, NULL, DP_DOES_NOT_COMPILE) ||
        !write_unit(project, compiled, folder))
        return false;
    command = compile_command(compiled);
    if (!dp_run_tool(project, &command, project->folder, NULL,
                     "the C++ that Verilator made does not compile"))
        return false;
    /* Another run may have made the same file meanwhile; either will do. */
    DP_AUTO_FREE char *built = dp_format("%s/design.so", project->folder);
    return rename(built, compiled->library) == 0 ||
           dp_fail(project->error, "cannot write %s: %s", compiled->library, strerror(errno));
}

bool dp_compile(dp_project_t *project, dp_compiled_t *compiled)
{
    DP_AUTO_FREE char *runtime = dp_format("lib/libdropin-%s.so", kernel_name(compiled));
    DP_AUTO_FREE char *verilog = whole_text(project);
    dp_unload_compiled(compiled);
    compiled->runtime = dp_installed_path(runtime);
    compiled->library = cached_path(project, compiled, verilog);
    if (access(compiled->library, R_OK) != 0 && !build(project, compiled, verilog))
        return false;
    if (!compiled->systemc)
        dp_preload_compiled(compiled);
    return true;
}

void dp_check_delays(dp_project_t *project)
{
    const char *left = NULL;
    free(project->first_delay ? dp_rewrite_delays(project->source, &left) : NULL);
    if (left)
        dp_add_caveat(project, DP_UNSUPPORTED, dp_place_of(project->source, left),
                      "a net or gate has a delay of a kind that Verilator gets wrong");
}

bool dp_check_verilator(dp_project_t *project)
{
    static const dp_tool_t verilator = {VERILATOR_RELEASES, VERILATOR_RELEASE};
    return dp_check_tool(project, &verilator, NULL);
}
