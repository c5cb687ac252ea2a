/* --help, made from the commands' own tables. */
#ifndef DROPIN_SIM_CLI_HELP_H
#define DROPIN_SIM_CLI_HELP_H

#include "sim/cli/command.h"

void dp_print_overview(FILE *file);
void dp_print_command_help(FILE *file, const dp_command_t *command);

#endif
