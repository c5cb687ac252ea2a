/* Under Icarus, gives each variable that has no initial value the one that it has in hardware. */
#ifndef DROPIN_SIM_DESIGN_COSIM_VPI_REGISTERS_H
#define DROPIN_SIM_DESIGN_COSIM_VPI_REGISTERS_H

#include "sim/design/cosim/channel.h"

#include <vpi_user.h>

void dp_start_registers(dp_channel_t *channel);
/* The same for the nets that feed themselves, and are still X once the logic has settled. */
void dp_start_loops(dp_channel_t *channel);

#endif
