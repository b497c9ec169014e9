// The scanner ASIC's core. docs/asic.md has the register map.
//
// The clock generator, the pads' delay lines and the input flops are hard macros. The core runs at
// several ticks per pixel, and hands the macros their settings on the *_delay_o ports.
module scanner_asic #(
    parameter int Pads = 12
) (
    input logic clk_i,
    input logic image_clk_i,  // the same clock, or low where the image path is not in use
    input logic rst_ni,
    input logic last_tick_i,  // this edge is the last of its pixel

    // APB completer, with no wait states
    input  logic        psel_i,
    input  logic        penable_i,
    input  logic        pwrite_i,
    input  logic [11:0] paddr_i,
    input  logic [31:0] pwdata_i,
    output logic [31:0] prdata_o,
    output logic        pready_o,
    output logic        pslverr_o,
    output logic        row_irq_o,  // high for one clock as each row begins
    output logic        running_o,

    // Clocks for the sensor and the AFE
    output logic               pads_enable_o,
    output logic [   Pads-1:0] pad_o,
    output logic [Pads*32-1:0] pad_rise_delay_o,
    output logic [Pads*32-1:0] pad_fall_delay_o,

    // The AFE's register port
    output logic        afe_reset_no,
    output logic        port_select_no,
    output logic        port_clock_o,
    output logic        port_data_o,
    input  logic        port_data_i,
    output logic        bus_request_o,
    output logic        bus_select_o,
    output logic        bus_read_o,
    output logic [15:0] bus_o,
    output logic [15:0] bus_drive_o,
    input  logic [15:0] bus_i,

    // Each strobe makes the input flops sample the AFE's outputs; the words come back in order
    output logic        rx_strobe_o,
    output logic        rx_both_o,
    output logic [31:0] rx_first_delay_o,
    output logic [31:0] rx_second_delay_o,
    input  logic        rx_valid_i,
    input  logic [15:0] rx_word_i,

    // An AFE that sends its own clock along. The first five are in that clock's domain
    input  logic       link_clk_i,
    input  logic [7:0] link_data_i,
    input  logic       link_clock_lane_i,
    input  logic       link_frame_i,       // rx_strobe_o, through its delay line
    output logic       link_capturing_o,
    output logic       misaligned_o,
    output logic       mismarked_o,

    // Pixel stream
    output logic        pixel_valid_o,
    input  logic        pixel_ready_i,
    output logic [15:0] pixel_code_o,
    output logic [ 2:0] pixel_channel_o,
    output logic        pixel_first_o,
    output logic        pixel_last_o,
    output logic        overflow_o,

    // The line store, a RAM macro
    output logic        store_write_o,
    output logic [23:0] store_address_o,
    output logic [15:0] store_data_o,
    input  logic [15:0] store_data_i,

    // The corrected picture
    output logic        image_valid_o,
    input  logic        image_ready_i,
    output logic [31:0] image_word_o,
    output logic        image_last_o,
    output logic        image_overflow_o
);

  localparam int TimingBlock = 0;
  localparam int PortBlock = 1;
  localparam int CaptureBlock = 2;
  localparam int FirstPadBlock = 3;
  localparam int LinkBlock = FirstPadBlock + Pads;
  localparam int ImageBlock = LinkBlock + 1;
  localparam int Blocks = ImageBlock + 1;

  logic [Blocks-1:0] write;
  logic [3:0] index;
  logic [Blocks*32-1:0] rdata;

  apb_decoder #(
      .Blocks(Blocks)
  ) u_apb (
      .psel_i,
      .penable_i,
      .pwrite_i,
      .paddr_i,
      .prdata_o,
      .pready_o,
      .pslverr_o,
      .write_o(write),
      .index_o(index),
      .rdata_i(rdata)
  );

  logic [11:0] tick;
  logic [23:0] pixel;
  logic [15:0] frame_row;
  logic last_row, port_window, port_busy;

  raster u_raster (
      .clk_i,
      .rst_ni,
      .last_tick_i,
      .write_i      (write[TimingBlock]),
      .index_i      (index),
      .wdata_i      (pwdata_i),
      .rdata_o      (rdata[TimingBlock*32+:32]),
      .port_busy_i  (port_busy),
      .port_window_o(port_window),
      .pads_enable_o,
      .afe_reset_no,
      .running_o,
      .row_irq_o,
      .tick_o       (tick),
      .pixel_o      (pixel),
      .frame_row_o  (frame_row),
      .last_row_o   (last_row)
  );

  for (genvar i = 0; i < Pads; i++) begin : g_pad
    pad_channel u_pad (
        .clk_i,
        .rst_ni,
        .write_i     (write[FirstPadBlock+i]),
        .index_i     (index),
        .wdata_i     (pwdata_i),
        .rdata_o     (rdata[(FirstPadBlock+i)*32+:32]),
        .running_i   (running_o),
        .tick_i      (tick),
        .pixel_i     (pixel),
        .frame_row_i (frame_row),
        .last_row_i  (last_row),
        .pad_o       (pad_o[i]),
        .rise_delay_o(pad_rise_delay_o[i*32+:32]),
        .fall_delay_o(pad_fall_delay_o[i*32+:32])
    );
  end

  register_port u_port (
      .clk_i,
      .rst_ni,
      .last_tick_i,
      .write_i  (write[PortBlock]),
      .index_i  (index),
      .wdata_i  (pwdata_i),
      .rdata_o  (rdata[PortBlock*32+:32]),
      .window_i (port_window),
      .busy_o   (port_busy),
      .select_no(port_select_no),
      .clock_o  (port_clock_o),
      .data_o   (port_data_o),
      .data_i   (port_data_i),
      .bus_request_o,
      .bus_select_o,
      .bus_read_o,
      .bus_o,
      .bus_drive_o,
      .bus_i
  );

  logic link_valid;
  logic [15:0] link_code;

  link_receiver u_link (
      .clk_i,
      .rst_ni,
      .write_i(write[LinkBlock]),
      .index_i(index),
      .wdata_i(pwdata_i),
      .rdata_o(rdata[LinkBlock*32+:32]),
      .link_clk_i,
      .link_data_i,
      .link_clock_lane_i,
      .link_frame_i,
      .link_capturing_o,
      .valid_o(link_valid),
      .code_o (link_code),
      .misaligned_o,
      .mismarked_o
  );

  capture u_capture (
      .clk_i,
      .rst_ni,
      .write_i    (write[CaptureBlock]),
      .index_i    (index),
      .wdata_i    (pwdata_i),
      .rdata_o    (rdata[CaptureBlock*32+:32]),
      .running_i  (running_o),
      .tick_i     (tick),
      .pixel_i    (pixel),
      .frame_row_i(frame_row),
      .rx_strobe_o,
      .rx_both_o,
      .rx_first_delay_o,
      .rx_second_delay_o,
      .rx_valid_i (rx_valid_i || link_valid),
      .rx_word_i  (link_valid ? link_code : rx_word_i),
      .pixel_valid_o,
      .pixel_ready_i,
      .pixel_code_o,
      .pixel_channel_o,
      .pixel_first_o,
      .pixel_last_o,
      .overflow_o
  );

  image_path u_image (
      .clk_i     (image_clk_i),
      .rst_ni,
      .write_i   (write[ImageBlock]),
      .index_i   (index),
      .wdata_i   (pwdata_i),
      .rdata_o   (rdata[ImageBlock*32+:32]),
      .valid_i   (pixel_valid_o && pixel_ready_i),
      .code_i    (pixel_code_o),
      .channel_i (pixel_channel_o),
      .last_i    (pixel_last_o),
      .store_write_o,
      .store_address_o,
      .store_data_o,
      .store_data_i,
      .valid_o   (image_valid_o),
      .ready_i   (image_ready_i),
      .word_o    (image_word_o),
      .last_o    (image_last_o),
      .overflow_o(image_overflow_o)
  );

endmodule
