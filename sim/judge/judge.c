/* Takes the stream of pin changes, and runs the model and the output tracks in step with it. */
#include "sim/judge/internal.h"
#include "sim/util/text.h"

#include <stdlib.h>
#include <string.h>

dp_judging_t dp_standard_judging(const dp_chip_t *chip)
{
    dp_judging_t judging = {.chip = chip};
    for (int rule = 0; rule < chip->rule_count; rule++)
        judging.limits[rule] = chip->rules[rule].limit;
    for (int setting = 0; setting < chip->setting_count; setting++)
        judging.setup.settings[setting] = chip->settings[setting].standard;
    return judging;
}

static void add_track(dp_judge_t *judge, int pin)
{
    const dp_pin_t *entry = &judge->chip->pins[pin];
    track_t *track = &judge->tracks[judge->track_count++];
    track->pin = pin;
    track->is_data = entry->flags & DP_DATA;
    track->pins = track->is_data ? dp_bus_pins(judge->chip, pin) : DP_PIN(pin);
    track->last = (demand_t){.levels = {track->pins, track->pins}, .unspecified = true};
    track->last_delay = track->changed = DP_LONG_AGO;
    track->due_before = entry->due_before ? dp_find_pin(judge->chip, entry->due_before) : DP_NO_PIN;
    if (track->due_before != DP_NO_PIN)
        judge->gates |= DP_PIN(track->due_before);
    for (dp_pinset_t pins = track->pins; pins; pins &= pins - 1)
        judge->track_of[dp_first_pin(pins)] = track;
}

dp_judge_t *dp_judge_new(const dp_judging_t *judging, const dp_observer_t *observer,
                         dp_result_t *result)
{
    const dp_chip_t *chip = judging->chip;
    dp_pinset_t outputs = dp_output_pins(chip);
    dp_judge_t *judge =
        dp_allocate(sizeof *judge + (size_t)dp_count_pins(outputs) * sizeof(track_t));
    judge->judging = *judging;
    judge->judging.setup.unobserved |= outputs & dp_omitted_pins(chip, judging->setup.without);
    judge->chip = chip;
    judge->result = result;
    if (observer)
        judge->observer = *observer;
    judge->model = dp_allocate(chip->model_size);

    judge->inputs = dp_input_pins(chip) & ~dp_pins_flagged(chip, DP_OSCILLATOR);
    judge->outputs = outputs & ~judge->judging.setup.unobserved;
    dp_pinset_t data = judge->outputs & dp_pins_flagged(chip, DP_DATA);
    judge->answers = data ? data : judge->outputs;
    judge->strobes = dp_pins_flagged(chip, DP_STROBE);
    judge->resets = dp_pins_flagged(chip, DP_RESETS);
    judge->controls = dp_pins_flagged(chip, DP_STROBE | DP_RESETS | DP_POWER | DP_CONTROL);
    judge->pulled_up = dp_pins_flagged(chip, DP_PULL_UP) & ~outputs;
    judge->open_drain = dp_pins_flagged(chip, DP_OPEN_DRAIN);
    if (!judging->resolution && !judge->observer.on_window)
        judge->untimed = outputs & ~judging->timed & ~dp_pins_flagged(chip, DP_DATA);
    judge->wake = judge->blank_until = judge->first_cycle = DP_NEVER;
    judge->strobe_moved = judge->reset_grace_ends = judge->doubted = DP_LONG_AGO;
    judge->last_prompt_delay = DP_LONG_AGO;
    judge->last_violation.rule = DP_NO_RULE;
    judge->last_select_fault.cause = judge->mispaired = DP_LONG_AGO;
    for (int pin = 0; pin < chip->pin_count; pin++)
        if (outputs & DP_PIN(pin) && !judge->track_of[pin])
            add_track(judge, pin);

    dp_result_clear(result);
    result->floated = judge->sees_floats = judging->simulated ? judge->open_drain : 0;
    dp_keep_history(judge);
    return judge;
}

dp_ps_t dp_judge_next_wake(const dp_judge_t *judge)
{
    return judge->wake;
}

static void set_blank(dp_judge_t *judge, dp_ps_t until)
{
    judge->history.envelope.blank_until = judge->blank_until = until;
    if (judge->observer.on_blank)
        judge->observer.on_blank(judge->observer.context, until);
}

static DP_APART void begin_first_cycle(dp_judge_t *judge)
{
    judge->first_cycle = judge->at.now;
    set_blank(judge, dp_later(judge->at.now, judge->reset_grace_ends));
    for (track_t *track = judge->tracks; track < judge->tracks + judge->track_count; track++)
        if (track->phase == SETTLING && deadline(judge, track) <= judge->at.now &&
            meets(track, &track->last, track->actual))
            enter_phase(judge, track, TRACKING);
}

DP_HOT void dp_cycle(dp_judge_t *judge)
{
    if (judge->result->cycles++ == 0)
        begin_first_cycle(judge);
}

void dp_conclude(dp_judge_t *judge, track_t *track, bool for_good)
{
    if (track->is_data)
        dp_data_conclude(judge, track);
    else
        dp_edges_conclude(judge, track, for_good);
}

void dp_allow_settling(dp_judge_t *judge)
{
    for (track_t *track = judge->tracks; track < judge->tracks + judge->track_count; track++) {
        dp_conclude(judge, track, false);
        track->last.is_safe = false;
        if (track->phase != UNSPECIFIED)
            enter_phase(judge, track, SETTLING);
    }
    judge->reset_grace_ends = judge->at.now + DP_RESET_GRACE + judge->judging.latency;
    if (judge->result->cycles > 0)
        set_blank(judge, judge->reset_grace_ends);
}

static void tick(dp_judge_t *judge)
{
    for (dp_pinset_t pins = judge->timed_out_soon; pins; pins &= pins - 1) {
        track_t *track = judge->track_of[dp_first_pin(pins)];
        if (track->is_data)
            dp_data_tick(judge, track);
        else
            dp_edges_tick(judge, track);
    }
}

static void begin_instant(dp_judge_t *judge, dp_ps_t now, dp_levels_t host, dp_levels_t device)
{
    dp_instant_t *at = &judge->at;
    if (judge->history_left)
        dp_history_advance(&judge->history, now);
    if (judge->observer.on_time)
        judge->observer.on_time(judge->observer.context, now);
    at->changed = dp_differing(host, at->host) & judge->inputs;
    dp_pinset_t edges = at->changed & ~(host.unknown | at->host.unknown);
    at->now = now;
    at->host_before = at->host;
    at->host = host;
    at->device_before = at->device;
    at->device = device;
    at->rose = edges & host.value;
    at->fell = edges & ~host.value;
    if (at->changed & judge->strobes)
        judge->strobe_moved = now;
    if (judge->timed_out_soon)
        tick(judge);
}

static void step_model(dp_judge_t *judge)
{
    if (judge->wake <= judge->at.now)
        judge->wake = DP_NEVER;
    judge->chip->step(judge->model, judge, &judge->at);
}

static void wake_before(dp_judge_t *judge, dp_ps_t time)
{
    while (judge->wake < time) {
        begin_instant(judge, judge->wake, judge->at.host, judge->at.device);
        step_model(judge);
        if (judge->history_left)
            dp_history_repeat(&judge->history, judge->at.now);
    }
}

void *dp_judge_catch_up(dp_judge_t *judge, dp_ps_t now)
{
    wake_before(judge, now);
    return judge->running ? judge->model : NULL;
}

static void start_model(dp_judge_t *judge)
{
    dp_instant_t at = judge->at;
    at.host_before = at.host;
    at.device_before = at.device;
    at.changed = at.rose = at.fell = 0;
    memset(judge->model, 0, judge->chip->model_size);
    judge->running = true;
    judge->chip->start(judge->model, judge, judge->chip, &judge->judging.setup, &at);
}

static void finish_model(dp_judge_t *judge)
{
    if (judge->running && judge->chip->finish)
        judge->chip->finish(judge->model, judge, &judge->at);
    judge->running = false;
}

/* With X or Z on a strobe, nobody can say what the chip saw. */
static void stop_model(dp_judge_t *judge)
{
    const dp_instant_t *at = &judge->at;
    finish_model(judge);
    judge->wake = DP_NEVER;
    judge->judging.setup.from_power_up = false;
    for (int i = 0; i < judge->track_count; i++)
        dp_expect_anything(judge, judge->tracks[i].pin, true);
    dp_enter(judge, 0, 0);
    /* When every input vanishes at once, it is the recording that has paused, as at $dumpoff. */
    dp_pinset_t recorded = judge->inputs & ~dp_pins_flagged(judge->chip, DP_OPTIONAL);
    if (judge->result->cycles == 0 || (at->host.unknown & recorded) == recorded)
        return;

    int pin = dp_first_pin(at->host.unknown & judge->controls);
    dp_fault(judge, DP_WARNING, DP_HOST, DP_NO_RULE, pin,
             "%s is %s, so the chip's state is unknown from here", judge->chip->pins[pin].name,
             dp_level(at->host, pin) == DP_Z ? "floating" : "undefined (X)");
    judge->result->doubts++;
}

static void demand_selects(dp_judge_t *judge, dp_pinset_t gates_fallen)
{
    judge->selects_awaited = false;
    for (track_t *track = judge->tracks; track < judge->tracks + judge->track_count; track++) {
        if (!track->queued || track->due_before == DP_NO_PIN)
            continue;
        judge->selects_awaited = true;
        if (gates_fallen & DP_PIN(track->due_before))
            dp_edges_fall_due(judge, track);
    }
}

static DP_APART void follow_outputs(dp_judge_t *judge, dp_pinset_t changed)
{
    dp_levels_t device = judge->at.device;
    dp_pinset_t gates_fallen = changed & judge->gates & ~device.value & ~device.unknown;
    if (changed & judge->answers && judge->result->cycles)
        judge->result->answering_runs = 1;
    if (gates_fallen && judge->selects_awaited)
        demand_selects(judge, gates_fallen);
    while (changed) {
        track_t *track = judge->track_of[dp_first_pin(changed)];
        changed &= ~track->pins;
        if (!(dp_differing(track->actual, device) & track->pins))
            continue;
        if (track->is_data)
            dp_data_change(judge, track, device);
        else
            dp_edges_change(judge, track, device);
    }
}

static dp_levels_t pull_up(dp_levels_t levels, dp_pinset_t pins)
{
    dp_pinset_t lifted = dp_floating(levels) & pins;
    return (dp_levels_t){levels.value | lifted, levels.unknown & ~lifted};
}

/* A recording of a wire with a pull-up has 1 for Z; one that has shown a Z has no pull-up. */
static void watch_open_drain(dp_judge_t *judge, dp_levels_t device)
{
    if (judge->result->cycles)
        judge->sees_floats |= dp_floating(device) & judge->open_drain & judge->outputs;
    judge->result->floated |= judge->sees_floats;
    dp_pinset_t high = device.value & ~device.unknown & judge->sees_floats & judge->outputs;
    for (dp_pinset_t pins = high & ~judge->driven_high; pins; pins &= pins - 1)
        dp_fault(judge, DP_CONTENTION, DP_DEVICE, DP_NO_RULE, dp_first_pin(pins),
                 "%s was driven high; it is open drain, so it may only be driven low or float",
                 judge->chip->pins[dp_first_pin(pins)].name);
    judge->driven_high = high;
}

static void take_first_levels(dp_judge_t *judge, dp_ps_t now, dp_levels_t host, dp_levels_t device)
{
    judge->fed = true;
    judge->result->start = now;
    judge->at.host = host;
    judge->at.device = device;
    for (int i = 0; i < judge->track_count; i++)
        judge->tracks[i].actual = device;
}

static void feed_anything(dp_judge_t *judge, dp_ps_t now, dp_levels_t host, dp_levels_t device)
{
    const dp_instant_t *at = &judge->at;
    dp_pinset_t unobserved = judge->judging.setup.unobserved;
    dp_levels_t inputs = pull_up(host, judge->pulled_up);
    dp_levels_t outputs = pull_up(device, judge->open_drain);
    outputs.value |= unobserved;
    outputs.unknown |= unobserved;

    if (!judge->fed)
        take_first_levels(judge, now, inputs, outputs);
    if (judge->wake < now)
        wake_before(judge, now);
    begin_instant(judge, now, inputs, outputs);
    dp_pinset_t moved = dp_differing(outputs, at->device_before) & judge->outputs;

    if (inputs.unknown & judge->controls) {
        if (judge->running)
            stop_model(judge);
    } else if (!judge->running) {
        start_model(judge);
    } else if (at->changed || moved & judge->chip->watched || judge->wake == now) {
        if (at->fell & judge->resets)
            dp_allow_settling(judge);
        step_model(judge);
    }
    if (moved)
        follow_outputs(judge, moved);
    if (judge->open_drain)
        watch_open_drain(judge, device);
    if (judge->history_left)
        dp_record_instant(judge, host, device);
    if (judge->observer.on_pins)
        judge->observer.on_pins(judge->observer.context, now, host, device);
}

/* Readies the judge for instants that only move pins between 0 and 1, if the next may be one. */
static void expect_plain_instants(dp_judge_t *judge, dp_levels_t host, dp_levels_t device)
{
    dp_instant_t *at = &judge->at;
    dp_pinset_t altered = (host.unknown & judge->pulled_up) | (device.unknown & judge->open_drain) |
                          judge->sees_floats | judge->judging.setup.unobserved;
    judge->is_plain = judge->running && !judge->history_left && !judge->observer.on_time &&
                      !judge->observer.on_pins && !altered;
    judge->unusual_inputs = judge->resets | host.unknown | ~judge->inputs;
    at->host_before.unknown = at->host.unknown;
    at->device_before.unknown = at->device.unknown;
}

static DP_APART void feed_unusual(dp_judge_t *judge, dp_ps_t now, dp_levels_t host,
                                  dp_levels_t device)
{
    feed_anything(judge, now, host, device);
    expect_plain_instants(judge, host, device);
}

static DP_APART void step_and_follow(dp_judge_t *judge, dp_pinset_t moved)
{
    judge->unfollowed = moved;
    if (judge->at.changed | (moved & judge->chip->watched))
        judge->chip->step(judge->model, judge, &judge->at);
    if (judge->unfollowed)
        follow_outputs(judge, judge->unfollowed);
}

/* What feed_anything comes to for a plain instant, as nearly all are. */
DP_HOT void dp_judge_feed(dp_judge_t *judge, dp_ps_t now, dp_levels_t host, dp_levels_t device)
{
    dp_instant_t *at = &judge->at;
    dp_pinset_t changed = host.value ^ at->host.value;
    if (host.unknown != at->host.unknown || device.unknown != at->device.unknown ||
        changed & judge->unusual_inputs || judge->timed_out_soon || !judge->is_plain ||
        judge->wake <= now) {
        feed_unusual(judge, now, host, device);
        return;
    }
    at->now = now;
    at->host_before.value = at->host.value;
    at->host.value = host.value;
    at->changed = changed;
    at->rose = changed & host.value;
    at->fell = changed ^ at->rose;
    if (changed & judge->strobes)
        judge->strobe_moved = now;
    at->device_before.value = at->device.value;
    at->device.value = device.value;
    if (device.value != at->device_before.value)
        step_and_follow(judge, (device.value ^ at->device_before.value) & judge->outputs);
    else if (changed)
        judge->chip->step(judge->model, judge, at);
}

/* An insertion sort keeps the order of equals, and the list is short and nearly sorted. */
static void sort_findings(dp_result_t *result)
{
    for (int i = 1; i < result->finding_count; i++) {
        dp_finding_t finding = result->findings[i];
        int place = i;
        for (; place > 0 && result->findings[place - 1].time > finding.time; place--)
            result->findings[place] = result->findings[place - 1];
        result->findings[place] = finding;
    }
}

void dp_judge_finish(dp_judge_t *judge, dp_ps_t end)
{
    if (judge->fed) {
        wake_before(judge, end);
        begin_instant(judge, dp_later(end, judge->at.now), judge->at.host, judge->at.device);
        for (int i = 0; i < judge->track_count; i++)
            dp_conclude(judge, &judge->tracks[i], true);
        finish_model(judge);
        if (judge->history_left)
            dp_history_repeat(&judge->history, judge->at.now);
    }
    dp_history_close_excerpts(&judge->history);
    sort_findings(judge->result);
    dp_settle_problems(judge->result);
    free(judge->model);
    free(judge);
}
