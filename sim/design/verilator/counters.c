/* Verilator writes a line for each point, always in one order: C 'KEYS' COUNT. Each key there is
 * \1NAME\2VALUE. One job's file is kept for its keys, and the counts are summed by line number. */
#include "sim/design/verilator/counters.h"

#include "sim/design/tree.h"
#include "sim/util/files.h"
#include "sim/util/process.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_POINTS = 1 << 22 };

struct dp_counters {
    const dp_project_t *project;
    _Atomic int64_t counts[MOST_POINTS];
};

static struct {
    dp_counters_t *counters;
    void (*write)(const char *path);
    dp_dut_t inner;
    bool has_started;
} counting;

dp_counters_t *dp_new_counters(const dp_project_t *project)
{
    dp_counters_t *counters = dp_share_memory(sizeof *counters, project->error);
    if (counters)
        counters->project = project;
    return counters;
}

void dp_free_counters(dp_counters_t *counters)
{
    if (counters)
        munmap(counters, sizeof *counters);
}

/* The caller frees it. */
static char *key_of(const char *point, const char *name)
{
    DP_AUTO_FREE char *mark = dp_format("\1%s\2", name);
    const char *value = strstr(point, mark);
    value = value ? value + strlen(mark) : "";
    const char *end = strchr(value, '\1') ? strchr(value, '\1') : strrchr(value, '\'');
    return dp_format("%.*s", end ? (int)(end - value) : 0, value);
}

static bool is_toggle(const char *point)
{
    return strstr(point, "\2v_toggle/") != NULL;
}

/* Moves this process's counts to the shared ones. */
static void collect(bool keeps_toggles)
{
    const char *folder = counting.counters->project->folder;
    DP_AUTO_FREE char *own = dp_format("%s/points%d", folder, getpid());
    DP_AUTO_FREE char *kept = dp_format("%s/points", folder);
    dp_error_t unused;
    counting.write(own);
    DP_AUTO_FREE char *text = dp_read_file(own, NULL, &unused);
    char *rest = text;
    int index = 0;
    for (const char *point; (point = strsep(&rest, "\n")) && index < MOST_POINTS; index++)
        if (*point == 'C' && (keeps_toggles || !is_toggle(point)))
            counting.counters->counts[index] += strtoll(strrchr(point, ' '), NULL, 10);
    rename(own, kept);
}

static void drive(dp_dut_t *dut, dp_ps_t now, dp_levels_t host)
{
    counting.inner.drive(dut, now, host);
    /* Taking its first value is no change of a register. */
    if (!counting.has_started)
        collect(false);
    counting.has_started = true;
}

static void branch(dp_dut_t *dut)
{
    (void)dut;
    counting.write(NULL); /* The counts so far are the parent's. */
}

static void close_counting(dp_dut_t *dut)
{
    if (counting.has_started)
        collect(true);
    counting.inner.close(dut);
}

void dp_count(dp_counters_t *counters, dp_dut_t *dut, void (*write)(const char *path))
{
    counting.counters = counters;
    counting.write = write;
    counting.inner = *dut;
    dut->drive = drive;
    dut->branch = branch;
    dut->close = close_counting;
}

static json_t *member(json_t *object, const char *key)
{
    if (!json_object_get(object, key))
        json_object_set_new_nocheck(object, key, json_object());
    return json_object_get(object, key);
}

static void add_to(json_t *object, const char *key, int64_t count)
{
    json_object_set_new_nocheck(
        object, key, json_integer(json_integer_value(json_object_get(object, key)) + count));
}

/* `bit` is as in count[3], with ":0->1" after it in newer releases. A translation from VHDL adds a
 * net's number to each name. */
static void add_toggle(const dp_project_t *project, json_t *sums, const char *file,
                       const char *line, char *bit, int64_t count)
{
    *strchrnul(bit, ':') = '\0';
    char *name = strrchr(bit, '.') ? strrchr(bit, '.') + 1 : bit, *index = strchrnul(name, '[');
    DP_AUTO_FREE char *declared = dp_format("%s:%s %.*s", file, line, (int)(index - name), name);
    if (!dp_strings_have(&project->registers, declared))
        return;
    if (dp_strings_have(&project->vhdl.files, file))
        memmove(memrchr(name, '_', (size_t)(index - name)), index, strlen(index) + 1);
    DP_AUTO_FREE char *key = dp_format("%s %s", line, name);
    add_to(member(member(sums, file), "bits"), key, count);
}

/* {file: {"blocks": {"COLUMN KIND LINES": runs}, "bits": {"LINE NAME": changes}}}, over all the
 * instances of a module. */
static json_t *sum_points(const dp_counters_t *counters, char *rest)
{
    json_t *sums = json_object();
    int index = 0;
    for (const char *point; (point = strsep(&rest, "\n")) && index < MOST_POINTS; index++) {
        DP_AUTO_FREE char *file = key_of(point, "f");
        DP_AUTO_FREE char *line = key_of(point, "l");
        DP_AUTO_FREE char *column = key_of(point, "n");
        DP_AUTO_FREE char *kind = key_of(point, "o");
        DP_AUTO_FREE char *lines = key_of(point, "S");
        DP_AUTO_FREE char *block = dp_format("%s %s %s", column, kind, lines);
        if (*point != 'C' || strncmp(file, "dropin's ", strlen("dropin's ")) == 0)
            continue;
        if (is_toggle(point))
            add_toggle(counters->project, sums, file, line, kind, counters->counts[index]);
        else if (!dp_is_among(kind, "cond_then cond_else")) /* Only newer releases count a `?:`. */
            add_to(member(member(sums, file), "blocks"), block, counters->counts[index]);
    }
    return sums;
}

/* A line counts as its least run block does. LINES is as in 12-14,16. */
static json_t *lines_of(json_t *blocks)
{
    json_t *least = json_array(), *lines = json_array(), *runs;
    const char *block;
    json_object_foreach(blocks, block, runs)
    {
        for (char *rest = strrchr(block, ' '); *rest && rest[1];) {
            size_t line = strtoul(rest + 1, &rest, 10);
            for (size_t last = *rest == '-' ? strtoul(rest + 1, &rest, 10) : line; line <= last;
                 line++) {
                while (json_array_size(least) <= line)
                    json_array_append_new(least, json_null());
                const json_t *before = json_array_get(least, line);
                if (json_is_null(before) || json_integer_value(runs) < json_integer_value(before))
                    json_array_set(least, line, runs);
            }
        }
    }
    for (size_t line = 0; line < json_array_size(least); line++)
        if (!json_is_null(json_array_get(least, line)))
            json_array_append_new(lines, json_pack("{si sO}", "line", (int)line, "runs",
                                                   json_array_get(least, line)));
    json_decref(least);
    return lines;
}

static json_t *bits_of(json_t *changes_by_bit)
{
    json_t *bits = json_array(), *changes;
    const char *key;
    json_object_foreach(changes_by_bit, key, changes)
    {
        json_array_append_new(bits,
                              json_pack("{si so sO}", "line", (int)strtol(key, NULL, 10), "bit",
                                        dp_json_text(strchr(key, ' ') + 1), "changes", changes));
    }
    return bits;
}

json_t *dp_design_coverage(const dp_counters_t *counters)
{
    dp_error_t none_ran;
    DP_AUTO_FREE char *path = counters ? dp_format("%s/points", counters->project->folder) : NULL;
    DP_AUTO_FREE char *text = path ? dp_read_file(path, NULL, &none_ran) : NULL;
    if (!text)
        return NULL;
    json_t *sums = sum_points(counters, text), *files = json_array(), *sum;
    const char *file;
    json_object_foreach(sums, file, sum)
    {
        json_array_append_new(files, json_pack("{so so so}", "file", dp_json_text(file), "lines",
                                               lines_of(json_object_get(sum, "blocks")), "bits",
                                               bits_of(json_object_get(sum, "bits"))));
    }
    json_decref(sums);
    return files;
}
