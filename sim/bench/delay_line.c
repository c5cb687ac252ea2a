#include "sim/bench/delay_line.h"

#include "sim/util/text.h"

#include <stdlib.h>

void dp_delay_line_add_pin(dp_delay_line_t *line, int pin, dp_ps_t delay)
{
    int lane = 0;
    while (lane < line->lane_count && line->lanes[lane].delay != delay)
        lane++;
    if (lane == line->lane_count)
        line->lanes[line->lane_count++].delay = delay;
    line->lanes[lane].pins |= DP_PIN(pin);
    line->delayed_pins |= DP_PIN(pin);
}

static void insert(dp_delay_line_t *line, dp_delayed_t change)
{
    if (line->count == line->room) {
        line->room = 2 * line->room + 16;
        line->in_flight = dp_reallocate(line->in_flight, line->room * sizeof change);
    }
    size_t place = line->count++;
    for (; place > 0 && line->in_flight[place - 1].due <= change.due; place--)
        line->in_flight[place] = line->in_flight[place - 1];
    line->in_flight[place] = change;
}

void dp_delay_line_send(dp_delay_line_t *line, dp_ps_t now, dp_pinset_t changed, dp_levels_t levels)
{
    for (int lane = 0; lane < line->lane_count; lane++)
        if (changed & line->lanes[lane].pins)
            insert(line,
                   (dp_delayed_t){now + line->lanes[lane].delay, line->lanes[lane].pins, levels});
}

void dp_delay_line_receive(dp_delay_line_t *line, dp_ps_t now, dp_levels_t *levels)
{
    while (dp_delay_line_due(line) <= now) {
        const dp_delayed_t *change = &line->in_flight[--line->count];
        *levels = dp_blend(change->pins, change->levels, *levels);
    }
}

void dp_delay_line_free(dp_delay_line_t *line)
{
    free(line->in_flight);
}
