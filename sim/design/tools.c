#include "sim/design/tools.h"

#include "sim/util/files.h"
#include "sim/util/process.h"

#include <ctype.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SHOWN_LINES = 12, SIGNAL_CODES = 128, EXIT_INTERRUPTED = SIGNAL_CODES + SIGINT };

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
static struct sigaction earlier_actions[DP_COUNT(stop_signals)];
static int holds;
static volatile sig_atomic_t interrupted, running_tool;

static void on_interrupt(int signal)
{
    (void)signal;
    interrupted = true;
    if (running_tool > 0)
        kill(running_tool, SIGTERM);
}

void dp_hold_interrupts(void)
{
    for (int i = 0; !holds && i < DP_COUNT(stop_signals); i++) {
        sigaction(stop_signals[i], NULL, &earlier_actions[i]);
        if (stop_signals[i] != SIGHUP || earlier_actions[i].sa_handler != SIG_IGN) /* nohup */
            sigaction(stop_signals[i],
                      &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = SA_RESTART},
                      NULL);
    }
    holds++;
}

void dp_release_interrupts(void)
{
    if (--holds)
        return;
    for (int i = 0; i < DP_COUNT(stop_signals); i++)
        sigaction(stop_signals[i], &earlier_actions[i], NULL);
    if (interrupted) {
        fputs("dropin: interrupted\n", stderr);
        _exit(EXIT_INTERRUPTED);
    }
}

bool dp_may_go_on(dp_error_t *error)
{
    return !interrupted || dp_fail(error, "interrupted");
}

void dp_add_words(dp_strings_t *command, const char *words)
{
    for (size_t length; (length = strcspn(words, " ")) > 0;
         words += length + (words[length] == ' '))
        dp_strings_add(command, "%.*s", (int)length, words);
}

void dp_add_alias(dp_project_t *project, const char *alias, const char *path)
{
    dp_strings_add(&project->aliases, "%s", alias);
    dp_strings_add(&project->aliases, "%s", path);
}

static size_t length_if_prefix(const char *text, const char *prefix)
{
    return *text == *prefix && strncmp(text, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
}

char *dp_restore_paths(const dp_project_t *project, const char *text)
{
    char *restored = NULL;
    size_t size;
    FILE *file = dp_open_text(&restored, &size);
    DP_AUTO_FREE char *folder = dp_format("%s/", project->folder);
    while (*text) {
        size_t length = length_if_prefix(text, folder);
        for (int i = 0; !length && i < project->aliases.count; i += 2)
            if ((length = length_if_prefix(text, project->aliases.items[i])))
                fputs(project->aliases.items[i + 1], file);
        if (!length)
            fputc(*text, file);
        text += length ? length : 1;
    }
    fclose(file);
    return restored;
}

char *dp_read_work_file(dp_project_t *project, const char *name)
{
    DP_AUTO_FREE char *path = dp_format("%s/%s", project->folder, name);
    return dp_read_file(path, NULL, project->error);
}

char *dp_tool_log(dp_project_t *project)
{
    DP_AUTO_FREE char *log = dp_read_work_file(project, "log");
    return dp_restore_paths(project, log ? log : "");
}

static void quote_complaints(char *log, dp_error_t *error)
{
    bool in_warning = false;
    int shown = 0;
    /* Yosys and nextpnr give their warnings first. */
    const char *fatal = strstr(log, "ERROR: ");
    char *earlier = fatal ? memrchr(log, '\n', (size_t)(fatal - log)) : NULL;
    log = earlier ? earlier : log;
    for (char *line; (line = strsep(&log, "\n")) && shown < SHOWN_LINES;) {
        if (*line == '%')
            in_warning =
                strncmp(line, "%Error", strlen("%Error")) != 0 || strstr(line, "Exiting due");
        else if (strstr(line, ":warning:") || strstr(line, ":note:")) /* GHDL's. */
            in_warning = true;
        else if (strcasestr(line, ".vhd") || strstr(line, "GHDL Bug"))
            in_warning = false;
        in_warning |= strstr(line, "... Looked in") != NULL; /* Links of ours follow. */
        if (*line && !in_warning && !strstr(line, "... ")) {
            dp_fail_more(error, "\n  %.240s", line);
            shown++;
        }
    }
}

static const char *package_of(const char *program)
{
    return strcmp(program, "verilator_bin") == 0 ? "verilator"
           : strcmp(program, "vvp") == 0         ? "iverilog"
           : strcmp(program, "icepack") == 0     ? "fpga-icestorm"
                                                 : program;
}

/* A tool that runs in the design's folder keeps its scratch files there too. They then go with the
 * folder, and have plain names: Icarus and Yosys hand them to a shell. Yosys would put
 * the real folder before a relative name. */
static pid_t start_tool(const dp_program_t *program, dp_error_t *error)
{
    static const char here[] = "/proc/self/cwd";
    if (!program->folder)
        return dp_start_program(program, error);
    DP_AUTO_FREE char *tmpdir = dp_swap_variable("TMPDIR", here);
    DP_AUTO_FREE char *tmp = dp_swap_variable("TMP", here);
    pid_t tool = dp_start_program(program, error);
    free(dp_swap_variable("TMPDIR", tmpdir));
    free(dp_swap_variable("TMP", tmp));
    return tool;
}

bool dp_run_tool(dp_project_t *project, dp_strings_t *command, const char *folder,
                 const char *output, const char *failure)
{
    DP_AUTO_FREE char *log_path = dp_format("%s/log", project->folder);
    DP_AUTO_FREE char *output_path = dp_format("%s/%s", project->folder, output ? output : "log");
    dp_program_t program = {command->items, folder, output_path, log_path,
                            package_of(command->items[0])};
    running_tool = interrupted ? -1 : start_tool(&program, project->error);
    if (interrupted) /* The handler may have run before the tool had a number. */
        on_interrupt(SIGINT);
    int code = running_tool < 0 ? -1 : dp_wait_program(running_tool);
    running_tool = 0;
    dp_strings_free(command);
    if (!dp_may_go_on(project->error))
        return false;
    if (code <= 0)
        return code == 0;
    DP_AUTO_FREE char *log = dp_tool_log(project);
    dp_fail(project->error, "%s:", failure);
    if (code > SIGNAL_CODES && code < SIGNAL_CODES + NSIG)
        dp_fail_more(project->error, "\n  the tool itself died: %s",
                     strsignal(code - SIGNAL_CODES));
    quote_complaints(log, project->error);
    return false;
}

/* The first number with a point in the banner's first line. A build from git may have none. */
static dp_version_t version_in(const char *banner)
{
    dp_version_t version = {""};
    const char *point = banner + strcspn(banner, ".\n"), *start = point;
    while (*point == '.' && start > banner && isdigit((unsigned char)start[-1]))
        start--;
    if (start < point)
        snprintf(version.text, sizeof version.text, "%.*s", (int)strspn(start, "0123456789."),
                 start);
    return version;
}

static long rank_of(const char *release)
{
    char *point;
    long major = strtol(release, &point, 10);
    return 1000 * major + strtol(point + 1, NULL, 10);
}

/* A run of several chips checks each tool several times. */
static void tell_of_new_release(const dp_tool_t *tool, const char *release)
{
    static const dp_tool_t *told[8];
    for (int i = 0; i < DP_COUNT(told) && told[i] != tool; i++) {
        if (!told[i]) {
            told[i] = tool;
            fprintf(stderr,
                    "dropin: %s %s is newer than %s, the last that dropin was tested with\n",
                    tool->name, release, tool->newest);
            return;
        }
    }
}

bool dp_check_tool(dp_project_t *project, const dp_tool_t *tool, dp_version_t *version)
{
    dp_strings_t command = {0};
    dp_strings_add(&command, "%s", tool->program);
    dp_strings_add(&command, "%s", tool->flag);
    DP_AUTO_FREE char *failure = dp_format("%s does not work", tool->name);
    if (!dp_run_tool(project, &command, NULL, NULL, failure))
        return false;
    DP_AUTO_FREE char *banner = dp_tool_log(project);
    dp_version_t found = version_in(banner);
    if (version)
        *version = found;
    if (tool->built_with && strcmp(found.text, tool->built_with) != 0)
        return dp_fail(project->error,
                       "dropin was built with %s %s, but the one on the PATH is %s; build dropin "
                       "again",
                       tool->name, tool->built_with, *found.text ? found.text : "another");
    if (*found.text && rank_of(found.text) < rank_of(tool->oldest))
        return dp_fail(project->error, "%s %s is too old: dropin needs %s or later", tool->name,
                       found.text, tool->oldest);
    if (*found.text && rank_of(found.text) > rank_of(tool->newest))
        tell_of_new_release(tool, found.text);
    return true;
}
