// The base class and the port types of afesim's SystemC modules. A module wraps one chip of
// libafesim (afesim/afesim.h), and runs it whenever an input changes or the chip is due.
//
// Include afesim/systemc.h, which has a module for each part; none is defined here. Construct the
// module with a name and a `setup`, and bind its ports:
//
//   afesim::vsp3210<afesim::two_state> afe("afe", {"board.yaml", "seed=2"});
//   afe.ck1(ck1);
//
// The time resolution must be 1 ps or finer. A violation is an SC_ERROR of the type
// "/afesim/<rule>", which throws unless sc_report_handler is told otherwise.
#ifndef AFESIM_SYSTEMC_CHIP_H
#define AFESIM_SYSTEMC_CHIP_H

#include <cstdint>
#include <functional>
#include <memory>
#include <ostream>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <vector>

#include <systemc>

#include "afesim/afesim.h"

namespace afesim {

// Which chip a module is. The members are those of afesim_options.
struct setup {
    std::string scenario;
    std::string settings{};
    int chip = 0;
};

// The value of an analog signal. A default-constructed value is undriven.
struct analog {
    afe_wave wave{};
    bool driven = false;

    // A constant voltage.
    static analog volts(double level_v) {
        return {{0, level_v, level_v, 0, false, 0, 0, 0, 0}, true};
    }

    friend bool operator==(const analog &a, const analog &b) {
        auto fields = [](const analog &of) {
            const afe_wave &w = of.wave;
            return std::tie(of.driven, w.start_ps, w.from_v, w.to_v, w.tau_ps, w.line, w.element,
                            w.element_kind);
        };
        return fields(a) == fields(b);
    }

    friend std::ostream &operator<<(std::ostream &stream, const analog &value) {
        return stream << value.wave.to_v << " V";
    }

    friend void sc_trace(sc_core::sc_trace_file *file, const analog &value,
                         const std::string &name) {
        sc_core::sc_trace(file, value.wave.to_v, name);
    }
};

// Selects ports of sc_logic and sc_lv, which carry X and Z. This is the default.
struct four_state {
    static constexpr bool lacks_x = false;
    template <int Width>
    using type = std::conditional_t<Width == 1, sc_dt::sc_logic, sc_dt::sc_lv<Width>>;
};

// Selects ports of bool and uint32_t, as a module from `verilator --sc` has. An unknown output then
// carries seeded garbage.
struct two_state {
    static constexpr bool lacks_x = true;
    template <int Width> using type = std::conditional_t<Width == 1, bool, std::uint32_t>;
};

template <class T>
using optional_in =
    sc_core::sc_port<sc_core::sc_signal_in_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
template <class T>
using optional_out =
    sc_core::sc_port<sc_core::sc_signal_inout_if<T>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

// The port types. An `input` must be bound; all others may stay unbound.
template <class Logic, int Width>
using input = sc_core::sc_in<typename Logic::template type<Width>>;
template <class Logic, int Width> using strap = optional_in<typename Logic::template type<Width>>;
template <class Logic, int Width> using output = optional_out<typename Logic::template type<Width>>;
using analog_in = optional_in<analog>;
using analog_out = optional_out<analog>;

class chip : public sc_core::sc_module {
  public:
    SC_HAS_PROCESS(chip);

    // Calls afesim_start at the present time.
    void start() {
        check(afesim_start(chip_.get(), now_ps()));
    }

    // Calls afesim_finish, and reports what it finds. sc_stop calls this too.
    void finish() {
        afesim_finish(chip_.get());
        report_violations();
    }

    // How many violations this module has reported so far.
    int violations() const {
        return violations_;
    }

  protected:
    chip(const sc_core::sc_module_name &name, const char *part, const setup &given, bool lacks_x)
        : sc_module(name) {
        afesim_options options = {given.scenario.c_str(), given.settings.c_str(), part, given.chip,
                                  lacks_x};
        chip_.reset(afesim_open(&options));
        if (!chip_)
            report("setup", afesim_error());
        if (!chip_)
            throw std::runtime_error(afesim_error()); // the handler has let the error pass
        if (sc_core::sc_time(1, sc_core::SC_PS).value() == 0)
            report("setup", "the time resolution must be 1 ps or finer");
        SC_METHOD(step);
        sensitive << due_;
    }

    // These connect a port to the pin with this index in the part's table.
    template <class T, int N, sc_core::sc_port_policy Policy>
    void attach(int pin, sc_core::sc_port<sc_core::sc_signal_in_if<T>, N, Policy> &port) {
        sensitive << port;
        readers_.emplace_back([this, pin, &port] {
            if (port.size() > 0)
                drive(pin, port->read(), port->event());
        });
    }

    template <class T> void attach(int pin, optional_out<T> &port) {
        writers_.emplace_back([this, pin, &port] {
            T value{};
            if (port.size() > 0 && read(pin, value))
                port->write(value);
        });
    }

  private:
    static sc_dt::uint64 ticks_per_ps() {
        return sc_core::sc_time(1, sc_core::SC_PS).value();
    }

    static afe_ps now_ps() {
        return static_cast<afe_ps>(sc_core::sc_time_stamp().value() / ticks_per_ps());
    }

    void report(const std::string &type, const char *text) {
        SC_REPORT_ERROR(("/afesim/" + type).c_str(), (name() + std::string(": ") + text).c_str());
    }

    void check(bool ok) {
        if (!ok)
            report("usage", afesim_error());
    }

    // SystemC numbers 0, 1, Z and X as afe_logic does, with `unknown` as the upper bit.
    static afe_logic logic_of(const sc_dt::sc_logic &value) {
        return {value.value() & 1U, value.value() >> 1 & 1U};
    }
    static afe_logic logic_of(const sc_dt::sc_lv_base &value) {
        return {value.get_word(0), value.get_cword(0)};
    }
    static afe_logic logic_of(std::uint32_t value) {
        return afe_known(value);
    }

    static void assign(sc_dt::sc_logic &to, afe_logic value) {
        to = static_cast<sc_dt::sc_logic_value_t>(value.bits | value.unknown << 1);
    }
    static void assign(sc_dt::sc_lv_base &to, afe_logic value) {
        to.set_word(0, value.bits);
        to.set_cword(0, value.unknown);
    }
    static void assign(std::uint32_t &to, afe_logic value) {
        to = value.bits;
    }
    static void assign(bool &to, afe_logic value) {
        to = value.bits != 0;
    }

    template <class T> void drive(int pin, const T &value, bool /*changed*/) {
        check(afesim_drive(chip_.get(), now_ps(), pin, logic_of(value)));
    }
    void drive(int pin, const analog &value, bool changed) {
        if (value.driven && (changed || now_ps() == 0))
            check(afesim_drive_analog(chip_.get(), now_ps(), pin, &value.wave));
    }

    template <class T> bool read(int pin, T &value) {
        assign(value, afesim_output(chip_.get(), pin));
        return true;
    }
    bool read(int pin, analog &value) {
        return value.driven = afesim_take_analog(chip_.get(), pin, &value.wave);
    }

    void end_of_simulation() override {
        finish();
    }

    void report_violations() {
        while (const afesim_violation *broken = afesim_take_violation(chip_.get())) {
            violations_++;
            report(broken->rule, broken->text);
        }
    }

    void step() {
        check(afesim_run(chip_.get(), now_ps()));
        for (const auto &reader : readers_)
            reader();
        for (const auto &writer : writers_)
            writer();
        afe_ps next_ps = afesim_next_ps(chip_.get());
        if (next_ps != AFE_NEVER)
            due_.notify(sc_core::sc_time::from_value((next_ps - now_ps()) * ticks_per_ps()));
        report_violations();
    }

    std::unique_ptr<afesim_chip, void (*)(afesim_chip *)> chip_{nullptr, afesim_close};
    std::vector<std::function<void()>> readers_;
    std::vector<std::function<void()>> writers_;
    sc_core::sc_event due_;
    int violations_ = 0;
};

} // namespace afesim

#endif
