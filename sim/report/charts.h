/* A report's pictures, as SVG and for a terminal. */
#ifndef DROPIN_SIM_REPORT_CHARTS_H
#define DROPIN_SIM_REPORT_CHARTS_H

#include <jansson.h>
#include <stdio.h>

void dp_draw_shmoo(FILE *file, const json_t *shmoo);
void dp_print_shmoo(FILE *file, const json_t *shmoo);
/* The finding's interval against its limit. `rule` is its entry of "rules", or NULL. */
void dp_draw_finding(FILE *file, const json_t *finding, const json_t *rule);

#endif
