// Takes each sample's own dark level off it, and multiplies the rest by its own gain.
//
// The table has an entry for each sample of a line: {gain, dark}. A gain of 8192 is unity.
module image_shading (
    input logic clk_i,
    input logic rst_ni,
    input logic bypass_i,

    input logic        table_write_i,
    input logic [15:0] table_address_i,
    input logic [31:0] table_data_i,

    input logic        valid_i,
    input logic [15:0] value_i,
    input logic [ 1:0] colour_i,
    input logic        last_i,

    output logic        valid_o,
    output logic [15:0] value_o,
    output logic [ 1:0] colour_o,
    output logic        last_o
);

  logic [15:0] position_q, value_q, gain, dark, signal;
  logic [18:0] scaled;
  logic [ 1:0] colour_q;
  logic valid_q, last_q;

  table_ram #(
      .AddressBits(16)
  ) u_table (
      .clk_i,
      .write_i        (table_write_i),
      .write_address_i(table_address_i),
      .data_i         (table_data_i),
      .read_address_i (position_q),
      .data_o         ({gain, dark})
  );

  assign signal = value_q > dark ? value_q - dark : '0;
  assign scaled = 19'((32'(signal) * 32'(gain) + 32'd4096) >> 13);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {position_q, valid_q, last_q, colour_q, value_q} <= '0;
      {valid_o, last_o, colour_o, value_o} <= '0;
    end else begin
      if (valid_i) position_q <= last_i ? '0 : position_q + 16'd1;
      {valid_q, last_q, colour_q, value_q} <= {valid_i, last_i, colour_i, value_i};
      {valid_o, last_o, colour_o} <= {valid_q, last_q, colour_q};
      value_o <= bypass_i ? value_q : scaled[18:16] != '0 ? 16'hffff : scaled[15:0];
    end
  end

endmodule
