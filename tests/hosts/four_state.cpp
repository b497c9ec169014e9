// The SystemC modules with X and Z, on a VSP3200's bus, which has two drivers.
#include <afesim/systemc.h>

extern "C" {
#include "support/check.h"
}

using namespace sc_core;
using sc_dt::sc_logic;

namespace {

std::string error_within(const sc_time &span) {
    try {
        sc_start(span);
    } catch (const sc_report &report) {
        return std::string(report.get_msg_type()) + " " + report.get_msg();
    }
    return "";
}

} // namespace

int sc_main(int /*argc*/, char *argv[]) {
    const sc_logic low('0');
    const sc_logic high('1');
    sc_signal<sc_logic> idle("idle", low);
    sc_signal<sc_logic> wrt("wrt", high);
    sc_signal<sc_logic> oe("oe", high);
    sc_signal<sc_logic> ck1("ck1", low);
    sc_signal_rv<16> bus("bus");
    bus = "ZZZZZZZZZZZZZZZZ";

    afesim::vsp3200<> afe("afe", {argv[1], "afe.part=vsp3200"});
    for (auto *port : {&afe.ck2, &afe.adcck, &afe.sd, &afe.sclk, &afe.rd})
        port->bind(idle);
    afe.wrt(wrt), afe.oe(oe), afe.ck1(ck1), afe.b(bus), afe.b_in(bus);

    const sc_time step(100, SC_NS);
    CHECK_TEXT(error_within(step).c_str(), "");
    CHECK_TEXT(bus.read().to_string().c_str(), "ZZZZZZZZZZZZZZZZ");
    oe = low;
    CHECK_TEXT(error_within(step).c_str(), "");
    CHECK_TEXT(bus.read().to_string().c_str(), "XXXXXXXXXXXXXXXX");
    ck1 = sc_logic('X');
    std::string error = error_within(step);
    CHECK_HAS(error.c_str(), "/afesim/unknown_input afe: unknown_input");
    CHECK_HAS(error.c_str(), "at 200 ns: ck1");
    CHECK_EQ(afe.violations(), 1);
    return check_result();
}
