// Joins bytes into codes, names each code's channel by its slot in the pixel, and marks the first
// and last sample of a line.
module demultiplexer (
    input logic clk_i,
    input logic rst_ni,

    input logic        two_bytes_i,
    input logic        swap_bytes_i,     // the low byte comes first
    input logic        swap_channels_i,  // read the order backwards
    input logic [ 2:0] slots_i,
    input logic [17:0] order_i,          // the channel of each slot, in three bits
    input logic [23:0] samples_i,        // in a line

    input logic        begin_line_i,
    input logic        valid_i,
    input logic [15:0] word_i,

    output logic        valid_o,
    output logic [15:0] code_o,
    output logic [ 2:0] channel_o,
    output logic        first_o,
    output logic        last_o
);

  localparam logic [2:0] Unused = 3'd7;  // a slot with no sensor output behind it

  logic second_byte_q, complete;
  logic [7:0] byte_q;
  logic [2:0] slot_q, entry;
  logic [23:0] count_q;

  assign complete = valid_i && (!two_bytes_i || second_byte_q);
  assign entry = swap_channels_i ? slots_i - 3'd1 - slot_q : slot_q;
  assign channel_o = 3'(order_i >> (5'(entry) * 5'd3));
  assign valid_o = complete && channel_o != Unused;
  assign code_o = !two_bytes_i ? word_i :
      swap_bytes_i ? {word_i[7:0], byte_q} : {byte_q, word_i[7:0]};
  assign first_o = count_q == '0;
  assign last_o = count_q + 24'd1 == samples_i;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {second_byte_q, byte_q, slot_q, count_q} <= '0;
    end else if (begin_line_i) begin
      {second_byte_q, slot_q, count_q} <= '0;
    end else if (valid_i) begin
      second_byte_q <= !complete;
      byte_q <= word_i[7:0];
      if (complete) slot_q <= slot_q + 3'd1 >= slots_i ? '0 : slot_q + 3'd1;
      if (valid_o) count_q <= count_q + 24'd1;
    end
  end

endmodule
