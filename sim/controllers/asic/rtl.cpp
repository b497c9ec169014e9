#include "controllers/asic/rtl.h"

#include <memory>

#include "Vscanner_asic.h"

#if VM_COVERAGE
#include <unistd.h>
#endif

struct rtl {
    VerilatedContext context;
    std::unique_ptr<Vscanner_asic> top;
};

rtl *rtl_create() {
    auto *core = new rtl;
    core->context.threads(1);
    core->context.randReset(2);
    core->context.randSeed(1);
    core->top = std::make_unique<Vscanner_asic>(&core->context);
    Vscanner_asic &top = *core->top;
    top.clk_i = 0;
    top.image_clk_i = 0;
    top.link_clk_i = 0;
    for (int level : {1, 0, 1}) {
        top.rst_ni = static_cast<CData>(level);
        top.eval();
    }
    return core;
}

void rtl_destroy(rtl *core) {
    core->top->final();
#if VM_COVERAGE
    if (const char *directory = std::getenv("AFESIM_COVERAGE")) {
        static int cores;
        std::string name = "/" + std::to_string(getpid()) + "-" + std::to_string(cores++) + ".dat";
        core->context.coveragep()->write((directory + name).c_str());
    }
#endif
    delete core;
}

static void read_image_path(const Vscanner_asic &top, rtl_outputs *out) {
    out->store_write = top.store_write_o;
    out->store_address = top.store_address_o;
    out->store_data = top.store_data_o;
    out->image_valid = top.image_valid_o;
    out->image_word = top.image_word_o;
    out->image_last = top.image_last_o;
    out->image_overflow = top.image_overflow_o;
}

void rtl_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out) {
    Vscanner_asic &top = *core->top;
    top.last_tick_i = in->last_tick;
    top.psel_i = in->psel;
    top.penable_i = in->penable;
    top.pwrite_i = in->pwrite;
    top.paddr_i = in->paddr;
    top.pwdata_i = in->pwdata;
    top.port_data_i = in->port_data;
    top.bus_i = in->bus;
    top.rx_valid_i = in->rx_valid;
    top.rx_word_i = in->rx_word;
    top.pixel_ready_i = in->pixel_ready;
    top.image_ready_i = in->image_ready;
    top.store_data_i = in->store_data;
    top.clk_i = top.image_clk_i = 0;
    top.eval();
    out->prdata = top.prdata_o;
    out->pready = top.pready_o;
    out->pslverr = top.pslverr_o;

    top.clk_i = 1;
    top.image_clk_i = in->image_clock;
    top.eval();
    out->row_irq = top.row_irq_o;
    out->running = top.running_o;
    out->pads_enable = top.pads_enable_o;
    out->pad = top.pad_o;
    out->pad_rise_delay = top.pad_rise_delay_o.data();
    out->pad_fall_delay = top.pad_fall_delay_o.data();
    out->port.afe_reset_n = top.afe_reset_no;
    out->port.select_n = top.port_select_no;
    out->port.clock = top.port_clock_o;
    out->port.data = top.port_data_o;
    out->port.bus_request = top.bus_request_o;
    out->port.bus_select = top.bus_select_o;
    out->port.bus_read = top.bus_read_o;
    out->port.bus = top.bus_o;
    out->port.bus_drive = top.bus_drive_o;
    out->rx_strobe = top.rx_strobe_o;
    out->rx_both = top.rx_both_o;
    out->rx_delay[0] = top.rx_first_delay_o;
    out->rx_delay[1] = top.rx_second_delay_o;
    out->pixel_valid = top.pixel_valid_o;
    out->pixel_code = top.pixel_code_o;
    out->pixel_channel = top.pixel_channel_o;
    out->pixel_first = top.pixel_first_o;
    out->pixel_last = top.pixel_last_o;
    out->overflow = top.overflow_o;
    if (in->image_clock)
        read_image_path(top, out);
    out->misaligned = top.misaligned_o;
    out->mismarked = top.mismarked_o;
}

bool rtl_link_clock(rtl *core, const rtl_link_inputs *in) {
    Vscanner_asic &top = *core->top;
    top.link_data_i = in->data;
    top.link_clock_lane_i = in->clock_lane;
    top.link_frame_i = in->frame;
    top.link_clk_i = 0;
    top.eval();
    top.link_clk_i = 1;
    top.eval();
    return top.link_capturing_o;
}
