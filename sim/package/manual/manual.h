/* The man page and shell completion, made from the same tables as --help. */
#ifndef DROPIN_SIM_PACKAGE_MANUAL_MANUAL_H
#define DROPIN_SIM_PACKAGE_MANUAL_MANUAL_H

#include <stdio.h>

void print_man_page(FILE *file);
void print_bash_completion(FILE *file);

#endif
