#include "sim/design/cosim/vpi/registers.h"

#include "sim/util/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void start_variable(dp_channel_t *channel, vpiHandle variable)
{
    s_vpi_value value = {.format = vpiBinStrVal};
    vpi_get_value(variable, &value);
    char *digits = strchr(value.value.str, 'x') ? strdup(value.value.str) : NULL;
    if (!digits)
        return;
    for (char *digit = digits; (digit = strchr(digit, 'x'));)
        *digit =
            channel->start == DP_START_AT_RANDOM && dp_random_below(&channel->seed, 2) ? '1' : '0';
    value.value.str = digits;
    vpi_put_value(variable, &value, NULL, vpiNoDelay);
    free(digits);
}

static bool is_listed(const char *list, const char *module, vpiHandle variable)
{
    char line[1024];
    snprintf(line, sizeof line, "\n%s %s\n", module, vpi_get_str(vpiName, variable));
    return strstr(list, line) != NULL;
}

static void start_all(dp_channel_t *channel, const char *module, vpiHandle parent, int relation)
{
    vpiHandle all = vpi_iterate(relation, parent);
    for (vpiHandle variable; all && (variable = vpi_scan(all));) {
        int type = vpi_get(vpiType, variable);
        if (relation != vpiMemoryWord && is_listed(channel->undriven, module, variable))
            continue;
        if (type == vpiMemory)
            start_all(channel, module, variable, vpiMemoryWord);
        else if (type == vpiReg || type == vpiIntegerVar || type == vpiMemoryWord ||
                 (type == vpiNet && is_listed(channel->loops, module, variable)))
            start_variable(channel, variable);
    }
}

static void start_scope(dp_channel_t *channel, const char *outer_module, vpiHandle scope,
                        const int *relations)
{
    int type = vpi_get(vpiType, scope);
    if (type == vpiFunction || vpi_get(vpiAutomatic, scope) == 1)
        return;
    char module[512];
    snprintf(module, sizeof module, "%s",
             type == vpiModule ? vpi_get_str(vpiDefName, scope) : outer_module);
    for (const int *relation = relations; *relation; relation++)
        start_all(channel, module, scope, *relation);
    vpiHandle all = vpi_iterate(vpiInternalScope, scope);
    for (vpiHandle inner; all && (inner = vpi_scan(all));)
        start_scope(channel, module, inner, relations);
}

void dp_start_registers(dp_channel_t *channel)
{
    start_scope(channel, "", vpi_handle_by_name("dropin.socket", NULL),
                (const int[]){vpiReg, vpiIntegerVar, vpiMemory, 0});
}

void dp_start_loops(dp_channel_t *channel)
{
    start_scope(channel, "", vpi_handle_by_name("dropin.socket", NULL), (const int[]){vpiNet, 0});
}
