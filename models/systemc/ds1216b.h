#ifndef DROPIN_MODELS_SYSTEMC_DS1216B_H
#define DROPIN_MODELS_SYSTEMC_DS1216B_H

#include "models/systemc/chip_module.h"

extern "C" {
#include "models/ds1216/ds1216.h"
}

namespace dropin
{

struct ds1216b : chip_module {
    input ce_n{"ce_n"}, oe_n{"oe_n"}, we_n{"we_n"}, rst_n{"rst_n"}, vcc_ok{"vcc_ok"};
    output ceo_n{"ceo_n"};
    both_ways dq0{"dq0"};

    explicit ds1216b(const sc_core::sc_module_name &name) : chip_module(name, ds1216b_chip)
    {
        connect(DS1216_CE_N, ce_n);
        connect(DS1216_OE_N, oe_n);
        connect(DS1216_WE_N, we_n);
        connect(DS1216_RST_N, rst_n);
        connect(DS1216_VCC_OK, vcc_ok);
        connect(DS1216_CEO_N, ceo_n);
        connect(DS1216_DQ0, dq0);
    }
};

} // namespace dropin

#endif
