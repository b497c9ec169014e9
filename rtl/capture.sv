// Takes the active elements from the AFE's outputs and makes a pixel stream of them.
//
// Conversion clocks are counted from the one that converts the first active element. `latency`
// clocks later, each one strobes the input flops.
module capture (
    input logic clk_i,
    input logic rst_ni,

    input  logic        write_i,
    input  logic [ 3:0] index_i,
    input  logic [31:0] wdata_i,
    output logic [31:0] rdata_o,

    input logic        running_i,
    input logic [11:0] tick_i,
    input logic [23:0] pixel_i,
    input logic [15:0] frame_row_i,

    output logic        rx_strobe_o,
    output logic        rx_both_o,
    output logic [31:0] rx_first_delay_o,
    output logic [31:0] rx_second_delay_o,
    input  logic        rx_valid_i,
    input  logic [15:0] rx_word_i,

    output logic        pixel_valid_o,
    input  logic        pixel_ready_i,
    output logic [15:0] pixel_code_o,
    output logic [ 2:0] pixel_channel_o,
    output logic        pixel_first_o,
    output logic        pixel_last_o,
    output logic        overflow_o        // a sample was lost; stays set until reset
);

  localparam logic [3:0] RegClock = 4'd0;
  localparam logic [3:0] RegFirst = 4'd1;
  localparam logic [3:0] RegConversions = 4'd2;
  localparam logic [3:0] RegRows = 4'd3;
  localparam logic [3:0] RegFirstDelay = 4'd4;
  localparam logic [3:0] RegSecondDelay = 4'd5;
  localparam logic [3:0] RegFormat = 4'd6;
  localparam logic [3:0] RegOrder = 4'd7;
  localparam logic [3:0] RegSamples = 4'd8;
  localparam logic [3:0] RegOverflow = 4'd9;

  logic [11:0] ticks_q;
  logic [ 5:0] latency_q;
  logic [23:0] first_q, conversions_q, samples_q;
  logic [15:0] first_row_q, end_row_q;
  logic [3:0] word_lsb_q;
  logic two_bytes_q, swap_bytes_q, swap_channels_q;
  logic [ 2:0] slots_q;
  logic [17:0] order_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {rx_both_o, latency_q, ticks_q, first_q, conversions_q, end_row_q, first_row_q} <= '0;
      {rx_first_delay_o, rx_second_delay_o, swap_bytes_q, two_bytes_q, word_lsb_q} <= '0;
      {swap_channels_q, slots_q, order_q, samples_q} <= '0;
    end else if (write_i) begin
      case (index_i)
        RegClock:       {rx_both_o, latency_q, ticks_q} <= wdata_i[18:0];
        RegFirst:       first_q <= wdata_i[23:0];
        RegConversions: conversions_q <= wdata_i[23:0];
        RegRows:        {end_row_q, first_row_q} <= wdata_i;
        RegFirstDelay:  rx_first_delay_o <= wdata_i;
        RegSecondDelay: rx_second_delay_o <= wdata_i;
        RegFormat:      {swap_bytes_q, two_bytes_q, word_lsb_q} <= wdata_i[5:0];
        RegOrder:       {swap_channels_q, slots_q, order_q} <= wdata_i[21:0];
        RegSamples:     samples_q <= wdata_i[23:0];
        default:        ;
      endcase
    end
  end

  always_comb begin
    case (index_i)
      RegClock:       rdata_o = 32'({rx_both_o, latency_q, ticks_q});
      RegFirst:       rdata_o = 32'(first_q);
      RegConversions: rdata_o = 32'(conversions_q);
      RegRows:        rdata_o = {end_row_q, first_row_q};
      RegFirstDelay:  rdata_o = rx_first_delay_o;
      RegSecondDelay: rdata_o = rx_second_delay_o;
      RegFormat:      rdata_o = 32'({swap_bytes_q, two_bytes_q, word_lsb_q});
      RegOrder:       rdata_o = 32'({swap_channels_q, slots_q, order_q});
      RegSamples:     rdata_o = 32'(samples_q);
      RegOverflow:    rdata_o = 32'(overflow_o);
      default:        rdata_o = '0;
    endcase
  end

  logic begin_line, converts;
  logic [5:0] skip, skip_q;
  logic [23:0] left, left_q;

  assign begin_line = running_i && tick_i[0] && pixel_i == first_q &&
      frame_row_i >= first_row_q && frame_row_i < end_row_q;
  assign converts = |(tick_i & ticks_q);
  assign skip = begin_line ? latency_q : skip_q;
  assign left = begin_line ? conversions_q : left_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {rx_strobe_o, skip_q, left_q} <= '0;
    end else begin
      rx_strobe_o <= converts && skip == '0 && left != '0;
      skip_q <= skip - 6'(converts && skip != '0);
      left_q <= left - 24'(converts && skip == '0 && left != '0);
    end
  end

  logic sample_valid, sample_first, sample_last, full;
  logic [15:0] sample_code;
  logic [ 2:0] sample_channel;

  demultiplexer u_demultiplexer (
      .clk_i,
      .rst_ni,
      .two_bytes_i    (two_bytes_q),
      .swap_bytes_i   (swap_bytes_q),
      .swap_channels_i(swap_channels_q),
      .slots_i        (slots_q),
      .order_i        (order_q),
      .samples_i      (samples_q),
      .begin_line_i   (begin_line),
      .valid_i        (rx_valid_i),
      .word_i         (rx_word_i >> word_lsb_q),
      .valid_o        (sample_valid),
      .code_o         (sample_code),
      .channel_o      (sample_channel),
      .first_o        (sample_first),
      .last_o         (sample_last)
  );

  sync_fifo #(
      .Width(21),
      .AddressBits(6)
  ) u_samples (
      .clk_i,
      .rst_ni,
      .push_i (sample_valid),
      .data_i ({sample_last, sample_first, sample_channel, sample_code}),
      .full_o (full),
      .valid_o(pixel_valid_o),
      .ready_i(pixel_ready_i),
      .data_o ({pixel_last_o, pixel_first_o, pixel_channel_o, pixel_code_o})
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) overflow_o <= 1'b0;
    else if (sample_valid && full) overflow_o <= 1'b1;
  end

endmodule
