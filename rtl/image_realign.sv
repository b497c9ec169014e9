// Delays red and green until the blue row of the sensor has reached the same line of the page.
//
// Each of the two goes round a ring in the line store, red's from address 0 and green's behind it.
// The store gives a word's old content one clock after the write that replaces it. The lines that
// pass while the rings fill are dropped.
module image_realign (
    input logic clk_i,
    input logic rst_ni,
    input logic enable_i,
    input logic bypass_i,

    input logic [23:0] red_words_i,
    input logic [23:0] green_words_i,
    input logic [ 9:0] fill_lines_i,

    output logic        store_write_o,
    output logic [23:0] store_address_o,
    output logic [15:0] store_data_o,
    input  logic [15:0] store_data_i,

    input logic        valid_i,
    input logic [15:0] value_i,
    input logic [ 1:0] colour_i,
    input logic        last_i,

    output logic        valid_o,
    output logic [15:0] value_o,
    output logic        last_o
);

  localparam logic [1:0] Red = 2'd0;
  localparam logic [1:0] Green = 2'd1;

  logic [23:0] red_q, green_q;
  logic [ 9:0] lines_q;
  logic [15:0] value_q;
  logic red, green, filled, valid_q, last_q, stored_q;

  assign red = valid_i && colour_i == Red;
  assign green = valid_i && colour_i == Green;
  assign filled = bypass_i || lines_q == fill_lines_i;

  assign store_write_o = !bypass_i && (red || green);
  assign store_address_o = red ? red_q : red_words_i + green_q;
  assign store_data_o = value_i;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {red_q, green_q, lines_q} <= '0;
    end else if (!enable_i) begin
      {red_q, green_q, lines_q} <= '0;
    end else begin
      if (red) red_q <= red_q + 24'd1 == red_words_i ? '0 : red_q + 24'd1;
      if (green) green_q <= green_q + 24'd1 == green_words_i ? '0 : green_q + 24'd1;
      if (valid_i && last_i && !filled) lines_q <= lines_q + 10'd1;
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {valid_q, last_q, stored_q, value_q, valid_o, last_o, value_o} <= '0;
    end else begin
      valid_q <= valid_i && filled;
      {last_q, stored_q, value_q} <= {last_i, store_write_o, value_i};
      {valid_o, last_o} <= {valid_q, last_q};
      value_o <= stored_q ? store_data_i : value_q;
    end
  end

endmodule
