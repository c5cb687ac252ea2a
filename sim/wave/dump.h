/* Writes what a judge sees as FST or VCD: the pins, the model's envelope and state, and a marker
 * on each violation. docs/waveforms.md lists the signals. */
#ifndef DROPIN_SIM_WAVE_DUMP_H
#define DROPIN_SIM_WAVE_DUMP_H

#include "sim/design/clock.h"
#include "sim/judge/judge.h"
#include "sim/util/error.h"

typedef struct dp_dump dp_dump_t;

/* The format follows the path's ending, .fst or .vcd. */
dp_dump_t *dp_dump_open(const char *path, const dp_judging_t *judging, const dp_clock_t *clocks,
                        int clock_count, dp_error_t *error);
/* For dp_judge_new. */
const dp_observer_t *dp_dump_observer(dp_dump_t *dump);
/* After dp_judge_finish. */
bool dp_dump_close(dp_dump_t *dump, dp_ps_t end, dp_error_t *error);

/* Writes a GTKWave view of the dump beside it, with the ending .gtkw, marking the findings. */
bool dp_write_view(const char *dump_path, const dp_chip_t *chip, const dp_result_t *result,
                   dp_error_t *error);

#endif
