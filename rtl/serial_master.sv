// Sends one frame of 1 to 32 bits, most significant first, and shifts the answer in meanwhile.
//
//   step    0   1   2   3   4   5   6      for two bits
//   select  \___________________/------
//   clock   ____/---\___/---\__________
//   data    X bit 1 X bit 0 X__________
//
// An answering bit is taken two steps after the clock edge that asked for it.
module serial_master (
    input logic clk_i,
    input logic rst_ni,
    input logic idle_high_i,

    input  logic        begin_i,
    input  logic [ 5:0] bits_i,
    input  logic [31:0] word_i,
    input  logic        advance_i,
    output logic        busy_o,
    output logic [31:0] received_o,

    output logic select_no,
    output logic clock_o,
    output logic data_o,
    input  logic data_i
);

  logic [31:0] shift_q;
  logic [ 6:0] steps_left_q;
  logic pulse_q, asked_q;

  assign clock_o = pulse_q ^ idle_high_i;
  assign data_o  = shift_q[31];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {busy_o, pulse_q, asked_q, shift_q, steps_left_q, received_o} <= '0;
      select_no <= 1'b1;
    end else if (begin_i) begin
      busy_o <= 1'b1;
      select_no <= 1'b0;
      shift_q <= word_i << (6'd32 - bits_i);
      steps_left_q <= {bits_i, 1'b0} + 7'd2;
      received_o <= '0;
    end else if (advance_i && busy_o) begin
      steps_left_q <= steps_left_q - 7'd1;
      busy_o <= steps_left_q != '0;
      pulse_q <= steps_left_q > 7'd2 && !pulse_q;
      asked_q <= pulse_q;
      if (pulse_q) shift_q <= shift_q << 1;
      if (asked_q) received_o <= {received_o[30:0], data_i};
      if (steps_left_q == 7'd2) select_no <= 1'b1;
    end
  end

endmodule
