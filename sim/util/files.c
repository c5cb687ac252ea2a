#include "sim/util/files.h"

#include "sim/util/text.h"

#include <dlfcn.h>
#include <errno.h>
#include <ftw.h>
#include <iconv.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGEST_TEXT = 16 << 20 };

static char *read_at_most(const char *path, size_t most, size_t *size, dp_error_t *error)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        dp_fail(error, "%s: %s", path, strerror(errno));
        return NULL;
    }
    size_t room = 4096;
    char *bytes = dp_allocate(room + 1);
    *size = 0;
    while ((*size += fread(bytes + *size, 1, room - *size, file)) == room && *size <= most) {
        room *= 2;
        bytes = dp_reallocate(bytes, room + 1);
    }
    const char *trouble = ferror(file) ? strerror(errno) : *size > most ? "too large" : NULL;
    fclose(file);
    if (trouble) {
        dp_fail(error, "%s: %s", path, trouble);
        free(bytes);
        return NULL;
    }
    bytes[*size] = '\0';
    return bytes;
}

char *dp_read_file(const char *path, size_t *size, dp_error_t *error)
{
    size_t unused;
    return read_at_most(path, SIZE_MAX, size ? size : &unused, error);
}

static const char *wide_encoding(const char *bytes, size_t size)
{
    if (size < 2)
        return NULL;
    if (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1]))
        return "UTF-16LE";
    return memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1]) ? "UTF-16BE" : NULL;
}

/* Frees `bytes`. Gives NULL if they are not in that encoding. */
static char *to_utf8(char *bytes, size_t *size, const char *encoding)
{
    size_t room = 2 * *size;
    char *text = dp_allocate(room + 1), *from = bytes, *to = text;
    iconv_t converter = iconv_open("UTF-8", encoding);
    bool converted = (intptr_t)converter != -1;
    if (converted) {
        converted = iconv(converter, &from, size, &to, &room) != (size_t)-1;
        iconv_close(converter);
    }
    *size = (size_t)(to - text);
    free(bytes);
    if (converted)
        return text;
    free(text);
    return NULL;
}

char *dp_read_text(const char *path, dp_error_t *error)
{
    size_t size;
    char *text = read_at_most(path, LARGEST_TEXT, &size, error);
    if (!text)
        return NULL;
    const char *encoding = wide_encoding(text, size);
    if (encoding)
        text = to_utf8(text, &size, encoding);
    if (!text || strlen(text) != size) {
        dp_fail(error, "%s: not a text file", path);
        free(text);
        return NULL;
    }

    char *to = text;
    for (const char *from = text + (strncmp(text, "\xEF\xBB\xBF", 3) ? 0 : 3); *from; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n')
            *to++ = '\n';
    }
    *to = '\0';
    return text;
}

static void free_draft(dp_draft_t *draft)
{
    free(draft->path);
    free(draft->draft_path);
    *draft = (dp_draft_t){0};
}

bool dp_draft_open(dp_draft_t *draft, const char *path, dp_error_t *error)
{
    draft->path = dp_copy(path);
    draft->draft_path = dp_format("%s.%d.draft", path, (int)getpid());
    draft->file = fopen(draft->draft_path, "we");
    if (draft->file)
        return true;
    dp_fail(error, "cannot write %s: %s", path, strerror(errno));
    free_draft(draft);
    return false;
}

bool dp_draft_commit(dp_draft_t *draft, dp_error_t *error)
{
    bool written = !ferror(draft->file);
    written = fclose(draft->file) == 0 && written && rename(draft->draft_path, draft->path) == 0;
    if (!written) {
        dp_fail(error, "cannot write %s: %s", draft->path, strerror(errno));
        unlink(draft->draft_path);
    }
    free_draft(draft);
    return written;
}

void dp_draft_abandon(dp_draft_t *draft)
{
    fclose(draft->file);
    unlink(draft->draft_path);
    free_draft(draft);
}

bool dp_make_folders(const char *path, dp_error_t *error)
{
    char *partial = dp_copy(path);
    for (char *slash = partial; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(partial, 0777); /* If this matters, the last mkdir fails too, and says why. */
        *slash = '/';
    }
    free(partial);

    struct stat status;
    if (mkdir(path, 0777) == 0)
        return true;
    int cause = errno;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return true;
    return dp_fail(error, "cannot make the folder %s: %s", path, strerror(cause));
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    remove(path);
    return 0;
}

void dp_remove_tree(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

char *dp_path_beside(const char *file, const char *path)
{
    const char *slash = strrchr(file, '/');
    if (*path == '/' || !slash)
        return dp_copy(path);
    return dp_format("%.*s/%s", (int)(slash - file), file, path);
}

char *dp_installed_path(const char *relative)
{
    static const char in_this_library = 0;
    Dl_info library;
    char *file = dladdr(&in_this_library, &library) ? realpath(library.dli_fname, NULL) : NULL;
    char *path = dp_format("%s/%s", file ? dirname(dirname(file)) : ".", relative);
    free(file);
    return path;
}
