/* Keeps a command that fails, however it fails, from leaving an earlier pass in --out. */
#ifndef DROPIN_SIM_REPORT_FOLDER_H
#define DROPIN_SIM_REPORT_FOLDER_H

#include "sim/util/options.h"

typedef struct {
    const dp_options_t *options; /* NULL if the command makes no report. */
    char *baseline, *shard;      /* Where the old report was put, if it is one of the inputs. */
} dp_folder_t;

/* Call before the command runs, even if its options are bad: removes the old reports. One that the
 * command is to read is renamed, and `options` are made to name it so. A command with an
 * empty name may be any. */
dp_folder_t dp_clear_folder(dp_options_t *options);
/* Call with the command's exit code; adds to the error where the renamed report is. */
void dp_leave_folder(dp_folder_t *folder, int code, dp_error_t *error);

/* publish.c */
void dp_withdraw_reports(const char *folder);

#endif
