// Receives an AFE that sends its own clock along, over LVDS or CMOS, and hands its codes to the
// core. Ports that begin with link_ are in the domain of link_clk_i.
//
// The settings cross into that domain without synchronisers. They may change only while no line is
// being captured.
module link_receiver (
    input logic clk_i,
    input logic rst_ni,

    input  logic        write_i,
    input  logic [ 3:0] index_i,
    input  logic [31:0] wdata_i,
    output logic [31:0] rdata_o,

    input  logic       link_clk_i,         // the LVDS PLL's bit clock, or the CMOS clock
    input  logic [7:0] link_data_i,        // lanes that are not in use are low
    input  logic       link_clock_lane_i,
    input  logic       link_frame_i,
    output logic       link_capturing_o,

    output logic        valid_o,
    output logic [15:0] code_o,
    output logic        misaligned_o,  // this code's clock lane lacked its pattern
    output logic        mismarked_o    // its channel or line marker is not the one that was due
);

  localparam logic [3:0] RegFormat = 4'd0;
  localparam logic [3:0] RegCodes = 4'd1;
  localparam logic [3:0] RegChannels = 4'd2;
  localparam logic [3:0] RegLine = 4'd3;
  localparam logic [3:0] RegPlaces0 = 4'd4;
  localparam logic [3:0] RegPlaces1 = 4'd5;
  localparam logic [3:0] RegPlaces2 = 4'd6;
  localparam logic [3:0] RegPlaces3 = 4'd7;

  logic lvds_q, check_channel_q, check_line_q;
  logic [3:0] lanes_q, beats_q;
  logic [2:0] slip_q;
  logic [1:0] last_slot_q;
  logic [7:0] pattern_q, channels_q;
  logic [31:0] codes_q;
  logic [23:0] line_offset_q;
  logic [19*5-1:0] places_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {pattern_q, lvds_q, slip_q, beats_q, lanes_q, codes_q, places_q} <= '0;
      {check_channel_q, last_slot_q, channels_q, check_line_q, line_offset_q} <= '0;
    end else if (write_i) begin
      case (index_i)
        RegFormat:   {pattern_q, lvds_q, slip_q, beats_q, lanes_q} <= wdata_i[19:0];
        RegCodes:    codes_q <= wdata_i;
        RegChannels: {check_channel_q, last_slot_q, channels_q} <= wdata_i[10:0];
        RegLine:     {check_line_q, line_offset_q} <= wdata_i[24:0];
        RegPlaces0:  places_q[29:0] <= wdata_i[29:0];
        RegPlaces1:  places_q[59:30] <= wdata_i[29:0];
        RegPlaces2:  places_q[89:60] <= wdata_i[29:0];
        RegPlaces3:  places_q[94:90] <= wdata_i[4:0];
        default:     ;
      endcase
    end
  end

  always_comb begin
    case (index_i)
      RegFormat:   rdata_o = 32'({pattern_q, lvds_q, slip_q, beats_q, lanes_q});
      RegCodes:    rdata_o = codes_q;
      RegChannels: rdata_o = 32'({check_channel_q, last_slot_q, channels_q});
      RegLine:     rdata_o = 32'({check_line_q, line_offset_q});
      RegPlaces0:  rdata_o = 32'(places_q[29:0]);
      RegPlaces1:  rdata_o = 32'(places_q[59:30]);
      RegPlaces2:  rdata_o = 32'(places_q[89:60]);
      RegPlaces3:  rdata_o = 32'(places_q[94:90]);
      default:     rdata_o = '0;
    endcase
  end

  logic link_valid, link_misaligned, link_mismarked, misaligned, mismarked;
  logic [15:0] link_code;

  link_deserialiser u_deserialiser (
      .clk_i          (link_clk_i),
      .rst_ni,
      .lvds_i         (lvds_q),
      .lanes_i        (lanes_q),
      .beats_i        (beats_q),
      .slip_i         (slip_q),
      .pattern_i      (pattern_q),
      .places_i       (places_q),
      .codes_i        (codes_q),
      .check_channel_i(check_channel_q),
      .channels_i     (channels_q),
      .last_slot_i    (last_slot_q),
      .check_line_i   (check_line_q),
      .line_offset_i  (line_offset_q),
      .data_i         (link_data_i),
      .clock_lane_i   (link_clock_lane_i),
      .frame_i        (link_frame_i),
      .capturing_o    (link_capturing_o),
      .valid_o        (link_valid),
      .code_o         (link_code),
      .misaligned_o   (link_misaligned),
      .mismarked_o    (link_mismarked)
  );

  // The core has more ticks in a pixel than the AFE has channels, so this never fills.
  async_fifo #(
      .Width(18),
      .AddressBits(3)
  ) u_crossing (
      .rst_ni,
      .write_clk_i (link_clk_i),
      .write_push_i(link_valid),
      .write_data_i({link_mismarked, link_misaligned, link_code}),
      .read_clk_i  (clk_i),
      .read_valid_o(valid_o),
      .read_ready_i(1'b1),
      .read_data_o ({mismarked, misaligned, code_o})
  );

  assign misaligned_o = valid_o && misaligned;
  assign mismarked_o  = valid_o && mismarked;

endmodule
