// A SystemC bench of your own, with dropin's judge watching the host's side of a DS1222 socket.
// Usage: bench [HOLD_NS]    How long the host holds the address after /CEI falls.
#include <systemc>

extern "C" {
#include "models/ds1222/ds1222.h"
#include "sim/judge/judge.h"
}

#include <iostream>
#include <memory>
#include <string>

using namespace sc_core;

// Sends the cycles that select bank 12, and makes one access to it.
struct Host : sc_module {
    sc_out<bool> cei_n{"cei_n"};
    sc_out<unsigned> address{"address"}; // aw is bit 0.
    sc_time hold;

    SC_HAS_PROCESS(Host);
    Host(const sc_module_name &name, const sc_time &hold) : sc_module(name), hold(hold)
    {
        SC_THREAD(run);
    }

    void run()
    {
        const sc_time phase(150, SC_NS);
        for (unsigned nibble : {15, 5, 10, 5, 10, 10, 10, 5, 5, 10, 5, 10, 5, 5, 5, 10, 10, 0}) {
            address = nibble;
            wait(phase);
            cei_n = false;
            wait(hold);
            address = nibble ^ 0xF;
            wait(phase);
            cei_n = true;
        }
    }
};

// Gives the judge the levels of each instant, once its delta cycles are over.
struct Monitor : sc_module {
    sc_in<bool> cei_n{"cei_n"};
    sc_in<unsigned> address{"address"};
    std::unique_ptr<dp_result_t> result = std::make_unique<dp_result_t>();

    SC_CTOR(Monitor)
    {
        judging.setup.from_power_up = true;
        judging.setup.unobserved = dp_output_pins(&ds1222_chip);
        judge = dp_judge_new(&judging, nullptr, result.get());
        SC_METHOD(sample);
        sensitive << cei_n << address;
    }

    void finish()
    {
        feed();
        dp_judge_finish(judge, instant);
    }

  private:
    dp_judging_t judging = dp_standard_judging(&ds1222_chip);
    dp_judge_t *judge;
    dp_ps_t instant = 0;
    dp_levels_t levels = dp_idle_levels(&ds1222_chip);

    void feed()
    {
        const dp_levels_t unknown = {~dp_pinset_t{0}, ~dp_pinset_t{0}};
        dp_judge_feed(judge, instant, levels, unknown);
    }

    void sample()
    {
        auto now = static_cast<dp_ps_t>(sc_time_stamp().value()); // The default unit is 1 ps.
        if (now != instant)
            feed();
        instant = now;
        levels.value = DP_PIN(DS1222_PFI_N) | dp_pinset_t{cei_n.read()} << DS1222_CEI_N |
                       dp_pinset_t{address.read()} << DS1222_AW;
    }
};

int sc_main(int argc, char **argv)
{
    sc_signal<bool> cei_n("cei_n", true);
    sc_signal<unsigned> address("address");
    Host host("host", sc_time(argc > 1 ? std::stod(argv[1]) : 60, SC_NS));
    host.cei_n(cei_n);
    host.address(address);
    Monitor monitor("monitor");
    monitor.cei_n(cei_n);
    monitor.address(address);
    sc_start();
    monitor.finish();

    const dp_result_t &result = *monitor.result;
    for (int i = 0; i < result.event_count; i++)
        std::cout << result.events[i].event << ' ' << result.events[i].value << '\n';
    for (int i = 0; i < result.finding_count; i++)
        std::cout << result.findings[i].message << '\n';
    dp_verdict_t verdict = dp_result_verdict(&result, false);
    std::cout << dp_verdict_name(verdict) << " after " << result.cycles << " cycles\n";
    return verdict;
}
