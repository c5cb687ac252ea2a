/* Fills a report's "not_examined": what a pass says nothing about. */
#ifndef DROPIN_SIM_REPORT_UNEXAMINED_H
#define DROPIN_SIM_REPORT_UNEXAMINED_H

#include "sim/report/report.h"

/* The features that --without leaves out. */
void dp_list_omissions(json_t *report, const dp_judging_t *judging);
/* The outputs that nothing shows. */
void dp_list_unobserved(json_t *report, const dp_judging_t *judging);
/* Both of those, and what the judge could not measure or see. */
void dp_list_unjudged(json_t *report, const dp_judging_t *judging, const dp_result_t *result);
/* For RTL: the outputs that were timed with no pad behind them. */
void dp_list_missing_pads(json_t *report, const dp_judging_t *judging, const dp_result_t *result);
/* Before a run is published: its skipped cases, its tied pins, and what its design says. */
void dp_complete_unexamined(json_t *run);

#endif
