/* Every host rule at its limit, and just past it. */
#ifndef DROPIN_SIM_REGRESS_REGRESS_H
#define DROPIN_SIM_REGRESS_REGRESS_H

#include "sim/run/verify.h"

/* With --shard K/N it runs every Nth case from the Kth, and the report has "shard". */
dp_reporter_t dp_regress;

#endif
