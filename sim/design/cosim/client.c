/* The bench's end of the channel: a dp_dut_t whose calls are requests to the simulator. */
#include "sim/design/cosim/core_sharing.h"
#include "sim/design/cosim/cosim.h"
#include "sim/util/files.h"
#include "sim/util/process.h"
#include "sim/util/random.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>

/* A design is stuck when its time stands still for this much of the simulator's CPU time. */
enum { STUCK_SECONDS = 8 };

typedef struct {
    dp_dut_t dut;
    const dp_cosim_t *cosim;
    const dp_project_t *project;
    dp_channel_t *channel;
    int descriptor;
    pid_t simulator, parent; /* Only its parent can wait for the simulator. */
    bool is_quiet;
    dp_core_sharing_t sharing;
    dp_host_step_t last;
    char *log_path; /* GHDL's output names our copies of the files, so it is held back. */
    dp_error_t trouble;
} client_t;

static void relay_log(client_t *client)
{
    dp_error_t ignored;
    DP_AUTO_FREE char *raw =
        client->log_path ? dp_read_file(client->log_path, NULL, &ignored) : NULL;
    if (!raw)
        return;
    DP_AUTO_FREE char *log = dp_restore_paths(client->project, raw);
    bool overflows = client->dut.trouble && strstr(log, "bound check failure");
    for (char *rest = log, *line; (line = strsep(&rest, "\n"));) {
        if (!*line || strstr(line, "VPI module") || strstr(line, ".dropin(wrapper)"))
            continue;
        if (strstr(line, "--stop-delta"))
            dp_fail(&client->trouble,
                    "the design oscillates: a loop of logic with no delay in it never settles");
        else if (client->dut.trouble && (strstr(line, ":error:") || strstr(line, "failure)")))
            dp_fail_more(&client->trouble, "\n  %s",
                         strstr(line, ":error: ") ? strstr(line, ":error: ") + strlen(":error: ")
                                                  : line);
        else if (!client->is_quiet)
            fprintf(stderr, "%s\n", line);
    }
    if (overflows)
        dp_fail_more(&client->trouble, "\n  A value left its range, which VHDL forbids. Hardware "
                                       "keeps its low bits, and so does --sim verilator.");
    unlink(client->log_path);
}

static void give_up(client_t *client, const char *cause)
{
    dp_fail(&client->trouble, "%s", cause);
    client->dut.trouble = client->trouble.message;
    relay_log(client);
}

static double cpu_seconds_of(pid_t process)
{
    clockid_t clock;
    struct timespec time = {0};
    if (process && clock_getcpuclockid(process, &clock) == 0)
        clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static bool has_died(client_t *client)
{
    if (client->parent != getpid() || waitpid(client->simulator, NULL, WNOHANG) == 0)
        return false;
    client->simulator = 0;
    return true;
}

static void await_reply(client_t *client)
{
    dp_channel_t *channel = client->channel;
    static const struct timespec between_looks = {.tv_nsec = 50000000};
    dp_ps_t seen = -1;
    double moved_at = 0;
    bool must_sleep = !dp_spin_for_turn(channel, DP_BENCH_TURN);
    while (must_sleep && !dp_sleep_for_turn(channel, DP_BENCH_TURN, &between_looks)) {
        double cpu = cpu_seconds_of(channel->process);
        if (has_died(client)) {
            channel->has_ended = true;
            break;
        }
        if (channel->now != seen) {
            seen = channel->now;
            moved_at = cpu;
        } else if (cpu - moved_at > STUCK_SECONDS) {
            give_up(client,
                    "the design never lets time advance; look for a loop with no delay in it");
            kill(channel->process, SIGKILL);
            return;
        }
    }
    if (channel->has_ended)
        give_up(client, *channel->trouble ? channel->trouble : "the simulator stopped");
    else if (channel->request != DP_EXIT)
        dp_note_wait(&client->sharing, channel->process, must_sleep);
}

static void ask(client_t *client, dp_request_t request)
{
    if (client->dut.trouble)
        return;
    client->channel->request = request;
    atomic_store_explicit(&client->channel->shares_core, client->sharing.is_sharing,
                          memory_order_relaxed);
    dp_pass_turn(client->channel, DP_SIMULATOR_TURN);
    await_reply(client);
}

static void take_reply(client_t *client)
{
    const dp_channel_t *channel = client->channel;
    if (channel->change_count)
        client->dut.outputs = channel->changes[channel->change_count - 1].outputs;
    /* VPI does not tell when a design's own next event is due. */
    client->dut.next_event = client->project->first_delay ? channel->now + 1 : channel->next_timer;
}

static void start_simulator(client_t *client, dp_levels_t host)
{
    const dp_cosim_t *cosim = client->cosim;
    dp_channel_t *channel = client->channel;
    channel->first_host = host;
    channel->turn = DP_SIMULATOR_TURN;
    dp_strings_t command = {0};
    for (int i = 0; i < cosim->command.count; i++)
        dp_strings_add(&command, "%s", cosim->command.items[i]);
    if (!cosim->is_verilog) {
        /* The wrapper's signals start on their first levels, so that there is no edge to them. */
        char first[DP_MOST_FEEDS + 2] = {0};
        for (int i = 0; i < cosim->harness.feed_count; i++)
            first[i] = dp_input_digit(&cosim->harness, cosim->harness.feeds[i],
                                      (dp_host_step_t){.host = host}, channel->timers.levels,
                                      client->dut.outputs);
        dp_strings_add(&command, "-gdigits=%s0", first);
        client->log_path = dp_format("%s/ghdl-%d.log", client->project->folder, (int)getpid());
    }
    const char *output = client->log_path   ? client->log_path
                         : client->is_quiet ? "/dev/null"
                                            : NULL;
    DP_AUTO_FREE char *descriptor = dp_format("%d", client->descriptor);
    DP_AUTO_FREE char *preloaded = dp_swap_variable("LD_PRELOAD", cosim->preload);
    setenv(DP_CHANNEL_VARIABLE, descriptor, 1);
    client->parent = getpid();
    client->simulator = dp_start_program(&(dp_program_t){command.items, NULL, output, output, NULL},
                                         &client->trouble);
    free(dp_swap_variable("LD_PRELOAD", preloaded));
    dp_strings_free(&command);
    if (client->simulator < 0)
        client->dut.trouble = client->trouble.message;
    else
        await_reply(client);
    take_reply(client);
}

static int take_steps(client_t *client, dp_request_t request, const dp_host_step_t *steps,
                      int count)
{
    dp_channel_t *channel = client->channel;
    if (!client->parent)
        start_simulator(client, steps->host);
    channel->step_count = count < DP_MOST_STEPS ? count : DP_MOST_STEPS;
    memcpy(channel->steps, steps, (size_t)channel->step_count * sizeof *steps);
    ask(client, request);
    take_reply(client);
    return channel->steps_taken;
}

int dp_take_steps(dp_dut_t *dut, const dp_host_step_t *steps, int count,
                  const dp_output_change_t **changes, int *change_count)
{
    client_t *client = (client_t *)dut;
    int taken = take_steps(client, DP_TAKE_STEPS, steps, count);
    *changes = client->channel->changes;
    *change_count = client->channel->change_count;
    return taken;
}

static void drive(dp_dut_t *dut, dp_ps_t now, dp_levels_t host)
{
    client_t *client = (client_t *)dut;
    client->last.time = now;
    client->last.host = host;
    take_steps(client, DP_TAKE_STEPS, &client->last, 1);
}

static void vary(dp_dut_t *dut, dp_ps_t now, uint64_t seed)
{
    client_t *client = (client_t *)dut;
    client->last.spare = dp_random_word(&seed);
    drive(dut, now, client->last.host);
}

static dp_ps_t run(dp_dut_t *dut, dp_ps_t until)
{
    client_t *client = (client_t *)dut;
    client->last.time = until;
    take_steps(client, DP_RUN_TO_CHANGE, &client->last, 1);
    return client->channel->now;
}

static void branch(dp_dut_t *dut)
{
    ask((client_t *)dut, DP_FORK);
}

void dp_end_branch(dp_dut_t *dut)
{
    ask((client_t *)dut, DP_EXIT);
}

static void close_client(dp_dut_t *dut)
{
    client_t *client = (client_t *)dut;
    if (client->parent)
        ask(client, DP_EXIT);
    if (client->parent == getpid() && client->simulator > 0) {
        kill(client->simulator, SIGKILL);
        dp_wait_program(client->simulator);
        relay_log(client);
    }
    dp_stop_sharing(&client->sharing, 0);
    munmap(client->channel, sizeof(dp_channel_t));
    close(client->descriptor);
    free(client->log_path);
    free(client);
}

static void list_names(char list[DP_LONGEST_LIST], const dp_strings_t *names)
{
    char *end = stpcpy(list, "\n");
    for (int i = 0; i < names->count; i++)
        if (end + strlen(names->items[i]) + 2 < list + DP_LONGEST_LIST)
            end = stpcpy(stpcpy(end, names->items[i]), "\n");
}

dp_dut_t *dp_open_cosim(const dp_cosim_t *cosim, const dp_project_t *project,
                        const dp_design_t *design, uint64_t seed, bool is_quiet, dp_error_t *error)
{
    int descriptor = memfd_create("dropin", 0);
    dp_channel_t *channel =
        descriptor < 0 || ftruncate(descriptor, sizeof *channel) != 0
            ? MAP_FAILED
            : mmap(NULL, sizeof *channel, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (channel == MAP_FAILED) {
        dp_fail(error, "cannot share memory between processes: %s", strerror(errno));
        close(descriptor);
        return NULL;
    }
    channel->harness = cosim->harness;
    channel->timers = dp_timers_of(project, design);
    channel->is_verilog = cosim->is_verilog;
    channel->start = project->is_model                            ? DP_START_AT_X
                     : dp_option(project->options, "random-init") ? DP_START_AT_RANDOM
                                                                  : DP_START_AT_0;
    channel->seed = seed;
    list_names(channel->undriven, &project->undriven);
    list_names(channel->loops, &project->loops);
    client_t *client = dp_allocate(sizeof *client);
    *client = (client_t){.dut = {.outputs = {0, ~(dp_pinset_t)0},
                                 .drive = drive,
                                 .run = run,
                                 .close = close_client,
                                 .branch = branch,
                                 .vary = dp_has_varied_ports(project) ? vary : NULL},
                         .cosim = cosim,
                         .project = project,
                         .channel = channel,
                         .descriptor = descriptor,
                         .is_quiet = is_quiet};
    return &client->dut;
}
