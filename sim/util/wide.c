#include "sim/util/wide.h"

#include "sim/util/files.h"
#include "sim/util/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static enum { FITS, NEEDS_WIDE_BUILD, CANNOT_BE_READ_AGAIN } need;

void dp_note_too_many_wires(const char *path)
{
    struct stat status;
    if (!*DP_BUILD_SUFFIX)
        need = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? NEEDS_WIDE_BUILD
                                                                   : CANNOT_BE_READ_AGAIN;
}

void dp_hand_over_if_wide(const char *command, int argc, char **argv, dp_error_t *error)
{
    if (need == CANNOT_BE_READ_AGAIN)
        dp_fail_more(error, "\nA file may have twice as many wires as a pipe: save it first.");
    if (need != NEEDS_WIDE_BUILD)
        return;
    DP_AUTO_FREE char *program = dp_installed_path("lib/dropin-wide");
    dp_strings_t words = {0};
    dp_strings_add(&words, "%s", program);
    dp_strings_add(&words, "%s", command);
    for (int i = 0; i < argc; i++)
        dp_strings_add(&words, "%s", argv[i]);
    fflush(NULL);
    execv(program, words.items);
    dp_fail_more(error, "\nCannot start %s, which takes more: %s", program, strerror(errno));
    dp_strings_free(&words);
}
