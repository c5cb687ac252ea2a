/* The VPI module that Icarus and GHDL load: it drives the wrapper's inputs and reports its outputs,
 * as the channel asks.
 *
 * All the work is in `settled`, which the simulator calls when an instant has no events left. It
 * does the first of these that applies, and lets the simulator go on after each but the last:
 *   - an output has changed that the design must hear: give it that
 *   - a clock or reset edge is due: give it that
 *   - the next step lies ahead: ask to be called then, or at the next edge
 *   - the step is due: give it the step's levels
 *   - the steps are done: reply, and wait for the next request */
#include "sim/design/cosim/channel.h"
#include "sim/design/cosim/vpi/registers.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>

typedef struct {
    vpiHandle handle;
    char digit;
} variable_t;

static struct {
    dp_channel_t *channel;
    dp_harness_t harness;
    variable_t inputs[DP_MOST_FEEDS];
    vpiHandle levels[DP_MAX_PINS], enables[DP_MAX_PINS];
    dp_pinset_t stale; /* Outputs that may have changed. */
    dp_levels_t outputs;
    dp_timers_t timers;
    dp_host_step_t applied;
    int power_up_phase;
    int64_t ticks_per_ps;
    dp_ps_t wake;    /* A call that has been asked for. */
    bool is_awaited; /* So has one in this instant. */
} server;

static PLI_INT32 settled(p_cb_data data);

static int64_t ticks_now(void)
{
    s_vpi_time time = {.type = vpiSimTime};
    vpi_get_time(NULL, &time);
    return (int64_t)((uint64_t)time.high << 32 | time.low);
}

static void call_after(int64_t ticks, void *tag)
{
    s_vpi_time time = {vpiSimTime, (PLI_UINT32)(ticks >> 32), (PLI_UINT32)ticks, 0};
    vpi_free_object(vpi_register_cb(&(s_cb_data){
        .reason = cbReadWriteSynch, .cb_rtn = settled, .time = &time, .user_data = tag}));
}

static void await_settling(void)
{
    if (!server.is_awaited)
        call_after(0, &server.is_awaited);
    server.is_awaited = true;
}

static PLI_INT32 on_output(p_cb_data data)
{
    server.stale |= DP_PIN((intptr_t)data->user_data);
    await_settling();
    return 0;
}

static void put(vpiHandle handle, char digit)
{
    char text[] = {digit, '\0'};
    s_vpi_value value = {vpiBinStrVal, {.str = text}};
    /* GHDL takes only text, which costs Icarus twice as much. */
    if (server.channel->is_verilog)
        value = (s_vpi_value){vpiScalarVal, {.scalar = digit == 'Z' ? vpiZ : digit - '0'}};
    vpi_put_value(handle, &value, NULL, vpiNoDelay);
}

static bool put_inputs(void)
{
    bool changed = false;
    for (int i = 0; i < server.harness.feed_count; i++) {
        char digit = dp_input_digit(&server.harness, server.harness.feeds[i], server.applied,
                                    server.timers.levels, server.outputs);
        if (digit == server.inputs[i].digit)
            continue;
        put(server.inputs[i].handle, server.inputs[i].digit = digit);
        changed = true;
    }
    if (changed)
        await_settling();
    return changed;
}

static dp_level_t read_level(vpiHandle handle, bool inverted, bool weak_floats)
{
    bool is_verilog = server.channel->is_verilog;
    s_vpi_value value = {.format = is_verilog ? vpiScalarVal : vpiBinStrVal};
    vpi_get_value(handle, &value);
    switch (is_verilog ? "01ZX"[value.value.scalar & 3] : *value.value.str) {
    case 'Z':
        return DP_Z;
    case 'W':
        return weak_floats ? DP_Z : DP_X;
    case 'L':
        return weak_floats ? DP_Z : inverted ? DP_1 : DP_0;
    case 'H':
        return weak_floats ? DP_Z : inverted ? DP_0 : DP_1;
    case '0':
        return inverted ? DP_1 : DP_0;
    case '1':
        return inverted ? DP_0 : DP_1;
    default:
        return DP_X;
    }
}

/* Returns whether they have changed. */
static bool read_outputs(dp_ps_t now)
{
    const dp_harness_t *harness = &server.harness;
    dp_levels_t before = server.outputs;
    for (; server.stale; server.stale &= server.stale - 1) {
        int pin = dp_first_pin(server.stale);
        dp_pinset_t own = DP_PIN(pin);
        dp_level_t level =
            read_level(server.levels[pin], harness->inverted & own, harness->floatable & own);
        dp_level_t enable = harness->enabled & own
                                ? read_level(server.enables[pin], harness->enabled_low & own, false)
                                : DP_1;
        dp_set_level(&server.outputs, pin, enable == DP_1 ? level : enable == DP_0 ? DP_Z : DP_X);
    }
    if (!dp_differing(before, server.outputs))
        return false;
    dp_channel_t *channel = server.channel;
    int last = channel->change_count - 1;
    if (last < 0 || channel->changes[last].time != now)
        last = channel->change_count++;
    channel->changes[last] = (dp_output_change_t){now, server.outputs};
    return true;
}

static _Noreturn void end(void)
{
    fflush(NULL);
    dp_pass_turn(server.channel, DP_BENCH_TURN);
    _exit(0);
}

/* The child serves the channel until it is told to exit. Returns whether this is the child. */
static bool fork_simulation(void)
{
    fflush(NULL);
    pid_t child = fork();
    int status = 1;
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        server.channel->process = getpid();
        return true;
    }
    if (child > 0)
        waitpid(child, &status, 0);
    server.channel->process = getpid();
    if (status != 0) {
        server.channel->has_ended = true;
        end();
    }
    return false;
}

static void reply_and_wait(void)
{
    dp_channel_t *channel = server.channel;
    channel->next_timer = server.timers.next;
    for (bool replies = true;; replies = fork_simulation()) {
        if (replies)
            dp_pass_turn(channel, DP_BENCH_TURN);
        while (!dp_spin_for_turn(channel, DP_SIMULATOR_TURN))
            dp_sleep_for_turn(channel, DP_SIMULATOR_TURN, NULL);
        if (channel->request == DP_EXIT)
            end();
        if (channel->request != DP_FORK)
            break;
    }
    channel->steps_taken = channel->change_count = 0;
}

/* See verilog/power_up.c. Returns whether it is still going on. */
static bool power_up(void)
{
    enum { REGISTERS, SETTLING, LOOPS, STARTED, OVER };
    int phase = server.power_up_phase;
    if (!server.channel->is_verilog || phase == OVER)
        return false;
    server.power_up_phase++;
    /* Icarus loses what a value sets off if it is put before time 0. */
    if (server.channel->start != DP_START_AT_X && (phase == REGISTERS || phase == LOOPS))
        (phase == LOOPS ? dp_start_loops : dp_start_registers)(server.channel);
    if (phase == REGISTERS)
        put_inputs();
    else if (phase != LOOPS)
        put(vpi_handle_by_name(phase == SETTLING ? "dropin.settling" : "dropin.started", NULL),
            '1');
    await_settling();
    return true;
}

static PLI_INT32 settled(p_cb_data data)
{
    dp_channel_t *channel = server.channel;
    if (data->user_data)
        server.is_awaited = false;
    if (server.is_awaited || power_up())
        return 0;
    int64_t ticks = ticks_now();
    dp_ps_t now = ticks / server.ticks_per_ps;
    atomic_store_explicit(&channel->now, now, memory_order_relaxed);
    if (server.stale && read_outputs(now) && server.harness.echoed && put_inputs())
        return 0;
    if (server.timers.next <= now) {
        dp_advance_timers(&server.timers, now);
        if (put_inputs())
            return 0;
    }
    for (;;) {
        int enough = channel->request == DP_RUN_TO_CHANGE ? 1 : DP_MOST_CHANGES - 1;
        if (channel->steps_taken == channel->step_count || channel->change_count >= enough) {
            reply_and_wait();
            continue;
        }
        dp_host_step_t step = channel->steps[channel->steps_taken];
        if (step.time > now) {
            dp_ps_t next = dp_earlier(step.time, server.timers.next);
            if (server.wake <= now || server.wake > next)
                call_after((server.wake = next) * server.ticks_per_ps - ticks, NULL);
            return 0;
        }
        channel->steps_taken++;
        server.applied = step;
        if (put_inputs())
            return 0;
    }
}

static vpiHandle find(const char *name, int number)
{
    char path[64];
    snprintf(path, sizeof path, "dropin.%s%d", name, number);
    vpiHandle handle = vpi_handle_by_name(path, NULL);
    if (handle)
        return handle;
    snprintf(server.channel->trouble, sizeof server.channel->trouble,
             "the simulator does not show the signal %s", path);
    server.channel->has_ended = true;
    end();
}

static vpiHandle watch(const char *name, intptr_t pin)
{
    static s_vpi_time no_time = {.type = vpiSuppressTime};
    static s_vpi_value no_value = {.format = vpiSuppressVal};
    vpiHandle handle = find(name, (int)pin);
    vpi_register_cb(&(s_cb_data){.reason = cbValueChange,
                                 .cb_rtn = on_output,
                                 .obj = handle,
                                 .time = &no_time,
                                 .value = server.channel->is_verilog ? &no_value : NULL,
                                 .user_data = (char *)pin}); // NOLINT(performance-no-int-to-ptr)
    return handle;
}

static PLI_INT32 start(p_cb_data data)
{
    (void)data;
    dp_channel_t *channel = server.channel;
    server.harness = channel->harness;
    server.timers = channel->timers;
    server.applied.host = channel->first_host;
    server.outputs = (dp_levels_t){0, ~(dp_pinset_t)0};
    server.ticks_per_ps = 1;
    for (int power = vpi_get(vpiTimePrecision, NULL); power < -12; power++)
        server.ticks_per_ps *= 10;
    for (int i = 0; i < server.harness.feed_count; i++)
        server.inputs[i].handle = find("in", i);
    server.stale = server.harness.outputs;
    for (dp_pinset_t pins = server.stale; pins; pins &= pins - 1) {
        int pin = dp_first_pin(pins);
        server.levels[pin] = watch("level", pin);
        if (server.harness.enabled & DP_PIN(pin))
            server.enables[pin] = watch("enable", pin);
    }
    await_settling();
    return 0;
}

static PLI_INT32 give_up(PLI_BYTE8 *task)
{
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL);
    snprintf(server.channel->trouble, sizeof server.channel->trouble,
             "the design called %s at %s:%d", task, vpi_get_str(vpiFile, call),
             (int)vpi_get(vpiLineNo, call));
    server.channel->has_ended = true;
    end();
}

static void load(void)
{
    static const char *const endings[] = {"$finish", "$stop", "$error", "$fatal"};
    const char *descriptor = getenv(DP_CHANNEL_VARIABLE);
    server.channel = mmap(NULL, sizeof(dp_channel_t), PROT_READ | PROT_WRITE, MAP_SHARED,
                          descriptor ? (int)strtol(descriptor, NULL, 10) : -1, 0);
    if (server.channel == MAP_FAILED) {
        fputs("This VPI module serves only dropin itself.\n", stderr);
        _exit(2);
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    server.channel->process = getpid();
    /* Icarus takes the first task of a name, and its own come later. */
    for (int i = 0; server.channel->is_verilog && i < DP_COUNT(endings); i++)
        vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask,
                                               .tfname = (char *)endings[i],
                                               .calltf = give_up,
                                               .user_data = (char *)endings[i]});
    vpi_register_cb(&(s_cb_data){.reason = cbStartOfSimulation, .cb_rtn = start});
}

void (*vlog_startup_routines[])(void) = {load, NULL};
