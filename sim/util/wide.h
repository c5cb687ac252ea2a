/* Chips with more than 64 wires. A set of pins is one machine word, which is what makes an edge
 * cheap, and what programs that link the library rely on. So the command is built a second time
 * with DP_WIDE, for sets of two words, and hands a run over to that build if it has to. */
#ifndef DROPIN_SIM_UTIL_WIDE_H
#define DROPIN_SIM_UTIL_WIDE_H

#include "sim/util/error.h"

/* What the names of the wide build's files end in, and what its designs are compiled with. */
#ifdef DP_WIDE
#define DP_BUILD_SUFFIX "-wide"
#define DP_BUILD_FLAGS " -DDP_WIDE"
#else
#define DP_BUILD_SUFFIX ""
#define DP_BUILD_FLAGS ""
#endif

/* The file is being refused, as it has more wires than DP_MAX_PINS. */
void dp_note_too_many_wires(const char *path);
/* If that has happened, and the wide build could do better, starts the command over in it, and does
 * not return. `argv` has the command's arguments. */
void dp_hand_over_if_wide(const char *command, int argc, char **argv, dp_error_t *error);

#endif
