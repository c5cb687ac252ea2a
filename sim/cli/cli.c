/* Finds the command, parses its options, and turns its errors into a message and exit code 2. */
#include "sim/chipfile/open.h"
#include "sim/cli/command.h"
#include "sim/cli/help.h"
#include "sim/report/folder.h"
#include "sim/report/report.h"
#include "sim/run/job.h"
#include "sim/util/wide.h"

#include <errno.h>
#include <signal.h>
#include <string.h>

#define COMMAND(name) extern const dp_command_t dp_command_##name;
#include "commands.inc"
#undef COMMAND

const dp_command_t *const dp_commands[] = {
#define COMMAND(name) &dp_command_##name,
#include "commands.inc"
    NULL};

static bool any_command_takes(const char *option)
{
    for (const dp_command_t *const *command = dp_commands; *command; command++)
        if (dp_find_option((*command)->groups, option))
            return true;
    return false;
}

static bool asks_for_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static int flush_output(int code, dp_error_t *error)
{
    if (code == DP_EXIT_ERROR || (fflush(stdout) == 0 && !ferror(stdout)))
        return code;
    dp_fail(error, "cannot write to standard output: %s", strerror(errno));
    return DP_EXIT_ERROR;
}

/* Adds the config's file and line to the complaint about a chip that it names. */
static void locate_unknown_chip(const dp_given_t *chip, dp_error_t *error)
{
    dp_error_t unknown;
    if (!chip->value || dp_names_a_part(chip->value))
        return;
    dp_open_part(chip->value, &(dp_options_t){0}, DP_TO_DESCRIBE, &unknown);
    if (strcmp(unknown.message, error->message) == 0)
        dp_option_failed(chip, error);
    else if (!*error->message) /* The command line overrode it. */
        fprintf(stderr, "dropin: warning: %s: unknown chip '%s'\n", chip->origin, chip->value);
}

/* For a command line that has failed, and whose command makes no report or does not exist: clears
 * the folder as a command that does make one would have. */
static void withdraw_pass(const char *name, int argc, char **argv, dp_error_t *error)
{
    static const dp_option_t config = DP_CONFIG_OPTION;
    static const dp_option_group_t config_group = {"", &config, 1};
    static const dp_option_group_t *const groups[] = {&dp_report_options, &config_group, NULL};
    dp_options_t options = {
        .command = name, .groups = groups, .known_elsewhere = any_command_takes};
    dp_error_t of_no_concern;
    dp_options_parse(&options, argc, argv, &of_no_concern);
    if (*name || dp_option(&options, "out")) {
        dp_folder_t folder = dp_clear_folder(&options);
        dp_leave_folder(&folder, DP_EXIT_ERROR, error);
    }
    dp_options_free(&options);
}

static int run_with_options(const dp_command_t *command, int argc, char **argv, dp_error_t *error)
{
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (asks_for_help(argv[i])) {
            dp_print_command_help(stdout, command);
            return flush_output(0, error);
        }
    }
    dp_options_t options = {
        .command = command->name, .groups = command->groups, .known_elsewhere = any_command_takes};
    bool parsed = dp_options_parse(&options, argc, argv, error);
    dp_folder_t folder = dp_clear_folder(&options);
    int code = flush_output(parsed ? command->run(&options, error) : DP_EXIT_ERROR, error);
    locate_unknown_chip(&options.configured_chip, error);
    dp_leave_folder(&folder, dp_interrupted() ? DP_EXIT_ERROR : code, error);
    if (code == DP_EXIT_ERROR && !folder.options && dp_find_option(command->groups, "out"))
        withdraw_pass(command->name, argc, argv, error);
    dp_options_free(&options);
    return code;
}

int dp_run_command(const dp_command_t *command, int argc, char **argv)
{
    dp_error_t error = {""};
    signal(SIGXFSZ, SIG_IGN); /* A limit on a file's size is then an error like a full disk. */
    int code = run_with_options(command, argc, argv, &error);
    if (code == DP_EXIT_ERROR) {
        dp_hand_over_if_wide(command->name, argc, argv, &error);
        fprintf(stderr, "dropin: %s\n", error.message);
    }
    return dp_interrupted() ? 128 + SIGINT : code;
}

int dp_main(int argc, char **argv)
{
    if (argc < 2) {
        dp_print_overview(stderr);
        return DP_EXIT_ERROR;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("dropin " DROPIN_VERSION);
        return 0;
    }
    bool wants_help = asks_for_help(argv[1]) || strcmp(argv[1], "help") == 0;
    if (wants_help && argc == 2) {
        dp_print_overview(stdout);
        return 0;
    }
    const char *name = argv[wants_help ? 2 : 1];
    for (const dp_command_t *const *command = dp_commands; *command; command++) {
        if (strcmp((*command)->name, name) != 0)
            continue;
        if (!wants_help)
            return dp_run_command(*command, argc - 2, argv + 2);
        dp_print_command_help(stdout, *command);
        return 0;
    }
    dp_error_t error;
    dp_fail(&error, "unknown command '%s'; 'dropin --help' lists them", name);
    bool only_asks = wants_help;
    for (int i = 2; i < argc; i++)
        only_asks |= asks_for_help(argv[i]);
    if (!only_asks)
        withdraw_pass("", argc - 1, argv + 1, &error);
    fprintf(stderr, "dropin: %s\n", error.message);
    return DP_EXIT_ERROR;
}
