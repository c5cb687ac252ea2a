/* Files and folders. Returned strings are the caller's to free. */
#ifndef DROPIN_SIM_UTIL_FILES_H
#define DROPIN_SIM_UTIL_FILES_H

#include "sim/util/error.h"

#include <stdio.h>

/* The whole file with a NUL after it. `size` may be NULL. */
char *dp_read_file(const char *path, size_t *size, dp_error_t *error);
/* A small file that a person wrote, as UTF-8 with LF line ends and no byte-order mark, whether it
 * was saved that way, with CR or CRLF, or as UTF-16. */
char *dp_read_text(const char *path, dp_error_t *error);

/* A file that takes the place of `path` only once it is whole. */
typedef struct {
    FILE *file;
    char *path, *draft_path;
} dp_draft_t;

bool dp_draft_open(dp_draft_t *draft, const char *path, dp_error_t *error);
bool dp_draft_commit(dp_draft_t *draft, dp_error_t *error);
void dp_draft_abandon(dp_draft_t *draft);

bool dp_make_folders(const char *path, dp_error_t *error);
/* Removes a file, or a folder with all in it. Links are not followed. */
void dp_remove_tree(const char *path);
/* `path` as seen from the folder that holds `file`. */
char *dp_path_beside(const char *file, const char *path);

/* A path below the tree that holds lib/libdropin.so, such as "share/dropin/rtl". The build folder
 * is laid out like an installed tree, and either can be moved. */
char *dp_installed_path(const char *relative);

#endif
