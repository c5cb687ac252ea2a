/* Text in columns, each as wide as its widest cell. */
#ifndef DROPIN_SIM_UTIL_TABLE_H
#define DROPIN_SIM_UTIL_TABLE_H

#include "sim/util/text.h"

/* Add the cells row by row with dp_strings_add. `alignment` has an 'l' or 'r' for each column.
 * Rows are indented by two spaces. Empties the list. */
void dp_print_table(FILE *file, dp_strings_t *cells, const char *alignment);

#endif
