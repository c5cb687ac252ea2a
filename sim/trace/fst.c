/* FST, by way of VCD. The FST library trusts its input, so it runs in a process of its own, with
 * limits: damage can then crash or stall only that process. */
#include "sim/trace/reader.h"

#include "fstapi.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LEAST_CPU_SECONDS = 5, BYTES_PER_CPU_SECOND = 20000 };

static void limit(int resource, rlim_t most)
{
    setrlimit(resource, &(struct rlimit){most, most});
}

static bool write_as_vcd(FILE *archive, int output)
{
    limit(RLIMIT_CPU, LEAST_CPU_SECONDS + (rlim_t)ftell(archive) / BYTES_PER_CPU_SECOND);
    limit(RLIMIT_FSIZE, DP_MOST_UNPACKED);
    limit(RLIMIT_CORE, 0);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);

    DP_AUTO_FREE char *path = dp_format("/proc/self/fd/%d", fileno(archive));
    void *fst = fstReaderOpen(path);
    FILE *vcd = fdopen(output, "w");
    if (!fst || !vcd || !fstReaderProcessHier(fst, vcd))
        return false;
    fstReaderSetFacProcessMaskAll(fst);
    return fstReaderIterBlocks(fst, NULL, NULL, vcd) && fflush(vcd) == 0;
}

bool dp_fst_start(dp_reader_t *reader)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return dp_fail(reader->error, "cannot make a pipe: %s", strerror(errno));
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        _exit(!write_as_vcd(reader->archive, ends[1]));
    }
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return dp_fail(reader->error, "cannot start a process: %s", strerror(errno));
    }
    reader->unpacker = child;
    dp_input_close(&reader->input);
    dp_input_open(&reader->input, ends[0]);
    return true;
}

bool dp_fst_finish(dp_reader_t *reader)
{
    int status = 1;
    if (!gzeof(reader->input.file))
        kill(reader->unpacker, SIGKILL);
    waitpid(reader->unpacker, &status, 0);
    reader->unpacker = 0;
    return status == 0;
}
