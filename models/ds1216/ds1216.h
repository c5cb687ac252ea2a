/* DS1216B SmartWatch: a RAM socket that hides a clock behind a 64-bit pattern of writes.
 *
 *   ce_n, oe_n, we_n, rst_n, vcc_ok, osc  -->  ceo_n (pin 20U)      <-->  dq0
 *
 * The supply in volts and the RAM are in socket.h. Not modelled: a flat battery, DC levels and edge
 * rates. docs/ds1216.md has the readings. */
#ifndef DROPIN_MODELS_DS1216_DS1216_H
#define DROPIN_MODELS_DS1216_DS1216_H

#include "models/core/chip.h"
#include "models/ds1216/calendar.h"

enum {
    DS1216_CE_N,
    DS1216_OE_N,
    DS1216_WE_N,
    DS1216_RST_N,
    DS1216_VCC_OK,
    DS1216_OSC,
    DS1216_CEO_N,
    DS1216_DQ0
};

enum {
    DS1216_T_RC,
    DS1216_T_WC,
    DS1216_T_CW,
    DS1216_T_WP,
    DS1216_T_RR,
    DS1216_T_WR,
    DS1216_T_DS,
    DS1216_T_DH,
    DS1216_T_RST,
    DS1216_T_REC,
    DS1216_T_PF,
    DS1216_T_CE,
    DS1216_T_F,
    DS1216_T_CO,
    DS1216_T_OE,
    DS1216_T_COE,
    DS1216_T_OEE,
    DS1216_T_OD,
    DS1216_T_ODO,
    DS1216_T_PD,
};

enum { DS1216_PATTERN };
enum { DS1216_BITS = 64 };

extern const dp_chip_t ds1216b_chip;

#endif
