// Selects bank 12 of a DS1222, and then cuts a cycle short to see the violation reported.
#include "models/systemc/ds1222.h"

using namespace sc_core;
using sc_dt::sc_logic;

int sc_main(int, char *[])
{
    sc_signal<sc_logic> cei_n, pfi_n, address[4], ceo_n, bs[4];
    dropin::ds1222 chip("bank_switch");
    chip.cei_n(cei_n), chip.pfi_n(pfi_n), chip.ceo_n(ceo_n);
    chip.aw(address[0]), chip.ax(address[1]), chip.ay(address[2]), chip.az(address[3]);
    chip.bs1(bs[0]), chip.bs2(bs[1]), chip.bs3(bs[2]), chip.bs4(bs[3]);
    sc_report_handler::set_actions(SC_ERROR, SC_DISPLAY);

    auto cycle = [&](int nibble, double width) {
        for (int bit = 0; bit < 4; bit++)
            address[bit] = sc_logic(nibble >> bit & 1);
        sc_start(20, SC_NS);
        cei_n = sc_logic(0);
        sc_start(width, SC_NS);
        cei_n = sc_logic(1);
        sc_start(20, SC_NS);
    };
    cei_n = sc_logic(1);
    pfi_n = sc_logic(1);
    for (int nibble : {0xF, 5, 0xA, 5, 0xA, 0xA, 0xA, 5, 5, 0xA, 5, 0xA, 5, 5, 5, 0xA, 0xA})
        cycle(nibble, 110);
    std::string bank;
    for (auto &line : bs)
        bank = line.read().to_char() + bank;
    std::cout << "bs4 to bs1: " << bank << "\n";

    cycle(0, 109);
    return bank == "1100" && sc_report_handler::get_count("/dropin/ds1222/tCW") == 1 ? 0 : 1;
}
