#include "sim/report/folder.h"

#include "sim/report/report.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_same(const char *one, const char *other)
{
    struct stat a, b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* Whether `path` is the folder or its report.json, which need not be there. */
static bool names_report_in(const char *path, const char *folder)
{
    DP_AUTO_FREE char *report = dp_format("%s/report.json", folder);
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    DP_AUTO_FREE char *parent = dp_format("%.*s.", (int)(name - path), path);
    return is_same(path, folder) || is_same(path, report) ||
           (strcmp(name, "report.json") == 0 && is_same(parent, folder));
}

/* Returns the report's new path, at which an earlier failed run may have left it; or else NULL. */
static char *set_aside(const char *folder, const char *name)
{
    DP_AUTO_FREE char *report = dp_format("%s/report.json", folder);
    char *path = dp_format("%s/%s", folder, name);
    if (rename(report, path) == 0 || (access(report, F_OK) != 0 && access(path, F_OK) == 0))
        return path;
    free(path);
    return NULL;
}

static void set_shard_aside(dp_folder_t *folder, dp_options_t *options)
{
    const char *out = dp_report_folder(options);
    for (int i = 0; i < options->operands.count; i++) {
        char **operand = &options->operands.items[i];
        if (!folder->shard && names_report_in(*operand, out) &&
            (folder->shard = set_aside(out, "shard.json"))) {
            free(*operand);
            *operand = dp_copy(folder->shard);
        }
    }
}

dp_folder_t dp_clear_folder(dp_options_t *options)
{
    dp_folder_t folder = {0};
    for (const dp_option_group_t *const *group = options->groups; *group; group++)
        if (*group == &dp_report_options)
            folder.options = options;
    if (!folder.options)
        return folder;

    const char *baseline = dp_option_text(options, "baseline", NULL);
    if (baseline && names_report_in(baseline, dp_report_folder(options)))
        folder.baseline = set_aside(dp_report_folder(options), "baseline.json");
    if (folder.baseline) {
        dp_options_remove(options, "baseline");
        dp_options_add(options, "baseline", folder.baseline);
        /* Said now, as Ctrl-C may leave no later chance. */
        fprintf(stderr, "dropin: the baseline is kept as %s unless this run passes\n",
                folder.baseline);
    }
    if (!*options->command || strcmp(options->command, "merge") == 0)
        set_shard_aside(&folder, options);
    dp_withdraw_reports(dp_report_folder(options));
    return folder;
}

void dp_leave_folder(dp_folder_t *folder, int code, dp_error_t *error)
{
    if (folder->options && code == DP_EXIT_ERROR)
        dp_withdraw_reports(dp_report_folder(folder->options));
    if (folder->baseline && code == DP_PASS)
        unlink(folder->baseline);
    if (folder->shard && code == DP_EXIT_ERROR)
        dp_fail_more(error, "\nThe shard's report is kept as %s.", folder->shard);
    else if (folder->shard)
        unlink(folder->shard);
    free(folder->baseline);
    free(folder->shard);
}
