/* A user's timing table, as a chip that the judge can run. docs/traces.md has the format. */
#ifndef DROPIN_SIM_RULES_TABLE_H
#define DROPIN_SIM_RULES_TABLE_H

#include "models/core/chip.h"
#include "sim/util/error.h"
#include "sim/util/text.h"

typedef enum { DP_SETUP, DP_HOLD, DP_WIDTH, DP_PERIOD, DP_DELAY } dp_rule_kind_t;
typedef enum { DP_RISE, DP_FALL, DP_CHANGE } dp_sense_t;

typedef struct {
    dp_pinset_t pins;
    dp_sense_t sense;
} dp_edge_t;

/* Every kind of rule runs from one edge to another. */
typedef struct {
    dp_rule_kind_t kind;
    dp_edge_t from, to;
    dp_pinset_t when, when_high;
} dp_interval_t;

typedef struct {
    dp_chip_t chip;
    dp_pin_t pins[DP_MAX_PINS];
    dp_rule_t rules[DP_MAX_RULES];
    dp_interval_t intervals[DP_MAX_RULES];
    dp_strings_t strings;
} dp_table_t;

/* `name` is for messages and the report. */
dp_table_t *dp_parse_table(const char *name, const char *text, dp_error_t *error);
void dp_free_table(dp_table_t *table);

/* Gives the table's chip its model. */
void dp_attach_table_model(dp_table_t *table);

#endif
