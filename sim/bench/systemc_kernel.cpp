#include "bench/systemc_kernel.h"

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include <systemc>

namespace {

using sc_core::sc_module_name;

afe_ps now_ps() {
    return static_cast<afe_ps>(sc_core::sc_time_stamp().value());
}

sc_core::sc_time until(afe_ps time_ps) {
    return sc_core::sc_time::from_value(static_cast<sc_dt::uint64>(time_ps - now_ps()));
}

struct pins_if : virtual sc_core::sc_interface {
    virtual void drive(int port, const wire_value &value) = 0;
};

class device_module : public sc_core::sc_module, public pins_if {
  public:
    SC_HAS_PROCESS(device_module);

    device_module(const sc_module_name &name, device *model) : sc_module(name), model_(model) {
        SC_METHOD(wake);
        sensitive << due_;
    }

    void drive(int port, const wire_value &value) override {
        model_->ops->input(model_, now_ps(), port, &value);
        sleep();
    }

  private:
    void wake() {
        while (model_->next_ps == now_ps())
            model_->ops->run(model_, now_ps());
        sleep();
    }

    // Schedules the device's next run. An sc_event keeps only its earliest notification, so wake()
    // may come too early; it then just schedules the run again.
    void sleep() {
        if (model_->next_ps != AFE_NEVER)
            due_.notify(until(model_->next_ps));
    }

    device *model_;
    sc_core::sc_event due_;
};

// A transport delay: unlike sc_signal, it keeps every change that is on its way.
class wire_module : public sc_core::sc_module {
  public:
    SC_HAS_PROCESS(wire_module);

    sc_core::sc_port<pins_if> load;

    wire_module(const sc_module_name &name, int port) : sc_module(name), port_(port) {
        SC_METHOD(arrive);
        sensitive << due_;
        dont_initialize();
    }

    void send(afe_ps time_ps, const wire_value &value) {
        time_ps = std::max(time_ps, now_ps());
        auto place = changes_.end();
        while (place != changes_.begin() && std::prev(place)->first > time_ps)
            --place;
        changes_.emplace(place, time_ps, value);
        due_.notify(until(time_ps));
    }

  private:
    void arrive() {
        while (!changes_.empty() && changes_.front().first == now_ps()) {
            wire_value value = changes_.front().second;
            changes_.pop_front();
            load->drive(port_, value);
        }
        if (!changes_.empty())
            due_.notify(until(changes_.front().first));
    }

    int port_;
    std::deque<std::pair<afe_ps, wire_value>> changes_;
    sc_core::sc_event due_;
};

class bench_module : public sc_core::sc_module {
  public:
    bench_module(const sc_module_name &name, netlist *nets) : sc_module(name), nets_(nets) {
        device **first = nets->devices;
        device **last = first + nets->device_count;
        for (device **model = first; model != last; ++model)
            devices_.push_back(std::make_unique<device_module>((*model)->name, *model));
        for (int i = 0; i < nets->wire_count; i++) {
            const wire &along = nets->wires[i];
            std::string wire_name = "wire" + std::to_string(i);
            wires_.push_back(std::make_unique<wire_module>(wire_name.c_str(), along.port));
            wires_.back()->load.bind(*devices_[std::find(first, last, along.to) - first]);
        }
        nets->engine = this;
        nets->send = [](void *engine, const wire *along, afe_ps time_ps, const wire_value *value) {
            auto *self = static_cast<bench_module *>(engine);
            self->wires_[along - self->nets_->wires]->send(time_ps, *value);
        };
    }

  private:
    netlist *nets_;
    std::vector<std::unique_ptr<device_module>> devices_;
    std::vector<std::unique_ptr<wire_module>> wires_;
};

// Passes the netlist to sc_main, which takes nothing but a command line.
netlist *waiting_netlist;

bool run(netlist *nets) {
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 0);
    waiting_netlist = nets;
    char name[] = "afesim";
    char *arguments[] = {name, nullptr};
    return sc_core::sc_elab_and_sim(1, arguments) == 0;
}

} // namespace

const systemc_engine afesim_systemc_engine = {AFESIM_VERSION, sizeof(netlist), run};

int sc_main(int /*argc*/, char * /*argv*/[]) {
    sc_core::sc_set_time_resolution(1, sc_core::SC_PS);
    bench_module bench("bench", waiting_netlist);
    sc_core::sc_start();
    return 0;
}
