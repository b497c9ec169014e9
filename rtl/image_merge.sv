// Makes 16-bit unsigned values of the AFE's codes, and puts the samples of each pixel period into
// the picture's order: even column before odd, and each column's colours together.
//
// One group of samples leaves while the next is gathered, so it keeps up with a sample per clock.
module image_merge (
    input logic clk_i,
    input logic rst_ni,

    input logic        bypass_i,   // keep the order of arrival
    input logic [ 3:0] shift_i,    // from the code's top bit to bit 15
    input logic        signed_i,   // codes are in twos complement
    input logic [ 2:0] group_i,    // samples in a pixel period
    input logic [17:0] places_i,   // each channel's place in the group, in three bits
    input logic [11:0] colours_i,  // each channel's colour, in two bits

    input logic        valid_i,
    input logic [15:0] code_i,
    input logic [ 2:0] channel_i,
    input logic        last_i,

    output logic        valid_o,
    output logic [15:0] value_o,
    output logic [ 1:0] colour_o,
    output logic        last_o
);

  localparam int Places = 6;
  localparam int Entry = 18;

  logic [Places*Entry-1:0] gathered_d, gathered_q, leaving_q;
  logic [2:0] count_q, left_q;
  logic ends_line_q;

  logic valid_q, last_q;
  logic [15:0] code_q;
  logic [ 2:0] channel_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {valid_q, last_q, channel_q, code_q} <= '0;
    else {valid_q, last_q, channel_q, code_q} <= {valid_i, last_i, channel_i, code_i};
  end

  logic [15:0] value;
  logic [2:0] place;
  logic [1:0] colour;
  logic complete;

  assign value = (code_q << shift_i) ^ {signed_i, 15'd0};
  assign place = bypass_i ? count_q : 3'(places_i >> (5'(channel_q) * 5'd3));
  assign colour = 2'(colours_i >> {channel_q, 1'b0});
  assign complete = valid_q && count_q + 3'd1 == group_i;

  for (genvar i = 0; i < Places; i++) begin : g_place
    assign gathered_d[i*Entry+:Entry] = place == 3'(i) ? {colour, value} : gathered_q[i*Entry+:Entry];
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {gathered_q, leaving_q, count_q, left_q, ends_line_q} <= '0;
    end else begin
      if (valid_q) begin
        gathered_q <= gathered_d;
        count_q <= complete ? '0 : count_q + 3'd1;
      end
      if (complete) begin
        leaving_q <= gathered_d;
        left_q <= group_i;
        ends_line_q <= last_q;
      end else if (valid_o) begin
        leaving_q <= leaving_q >> Entry;
        left_q <= left_q - 3'd1;
      end
    end
  end

  assign valid_o = left_q != '0;
  assign {colour_o, value_o} = leaving_q[Entry-1:0];
  assign last_o = ends_line_q && left_q == 3'd1;

endmodule
