// The example controller, from `verilator --sc`, between our sensor and our AFE.
//
//   bench SCENARIO [CLOCK_NS]   prints each code in hex
#include <cstdio>
#include <cstdlib>

#include <afesim/systemc.h>

#include "Vcontroller.h"

using namespace sc_core;

int sc_main(int argc, char *argv[]) {
    if (argc < 2) {
        std::fputs("usage: bench SCENARIO [CLOCK_NS]\n", stderr);
        return 2;
    }
    const sc_time period(argc > 2 ? std::strtod(argv[2], nullptr) : 20, SC_NS);
    sc_clock clk("clk", period);
    sc_signal<bool> rst_n, enable("enable", true), valid, first, last;
    sc_signal<bool> sh, rs, phi1, phi2, clp, ck1, ck2, adcck, sd, sclk, wrt;
    sc_signal<uint32_t> gain("gain", 16), b, code, colour;
    sc_signal<afesim::analog> red, green, blue;

    afesim::ccd_colour<afesim::two_state> sensor("sensor", {argv[1]});
    sensor.os_red(red), sensor.os_green(green), sensor.os_blue(blue);
    sensor.sh(sh), sensor.rs(rs), sensor.phi1(phi1), sensor.phi2(phi2);

    afesim::vsp3210<afesim::two_state> afe("afe", {argv[1]});
    afe.rinp(red), afe.ginp(green), afe.binp(blue), afe.b(b);
    afe.clp(clp), afe.ck1(ck1), afe.ck2(ck2), afe.adcck(adcck);
    afe.sd(sd), afe.sclk(sclk), afe.wrt(wrt);

    Vcontroller dut("dut");
    dut.clk(clk), dut.rst_n(rst_n), dut.enable(enable), dut.gain(gain);
    dut.ccd_sh(sh), dut.ccd_rs(rs), dut.ccd_phi1(phi1), dut.ccd_phi2(phi2);
    dut.afe_clp(clp), dut.afe_ck1(ck1), dut.afe_ck2(ck2), dut.afe_adcck(adcck);
    dut.afe_sd(sd), dut.afe_sclk(sclk), dut.afe_wrt(wrt), dut.afe_data(b);
    dut.pixel_valid(valid), dut.pixel_code(code), dut.pixel_colour(colour);
    dut.pixel_first(first), dut.pixel_last(last);

    sc_start(8.5 * period);
    rst_n = true;
    int lines = 0;
    while (lines < 3 && sc_time_stamp() < sc_time(1, SC_MS)) {
        sc_start(period);
        if (valid)
            std::printf("%04x\n", code.read());
        lines += valid && last;
    }
    sensor.finish(), afe.finish(); // reports what never came, such as a clamp
    dut.final();
    return lines == 3 ? 0 : 1;
}
