#include "sim/util/table.h"

#include <string.h>

void dp_print_table(FILE *file, dp_strings_t *cells, const char *alignment)
{
    int columns = (int)strlen(alignment);
    DP_AUTO_FREE int *widths = dp_allocate((size_t)columns * sizeof *widths);
    for (int i = 0; i < cells->count; i++)
        if ((int)strlen(cells->items[i]) > widths[i % columns])
            widths[i % columns] = (int)strlen(cells->items[i]);

    int owed = 0; /* Padding is written only before more text, so that no line ends in spaces. */
    for (int i = 0; i < cells->count; i++) {
        int column = i % columns, padding = widths[column] - (int)strlen(cells->items[i]);
        owed += 2 + (alignment[column] == 'r' ? padding : 0);
        if (*cells->items[i]) {
            fprintf(file, "%*s%s", owed, "", cells->items[i]);
            owed = 0;
        }
        owed += alignment[column] == 'r' ? 0 : padding;
        if (column == columns - 1) {
            fputc('\n', file);
            owed = 0;
        }
    }
    dp_strings_free(cells);
}
