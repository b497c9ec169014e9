// Writes or reads one register over the AFE's data pins, with the address above the data.
//
//   step       0   1   2   3   4   5   6   7
//   request  /---------------------------\___    turns the AFE's outputs off
//   select   ____/-------------------\_______    chooses its parallel port
//   bus      --------<===========>-----------    for a read, only the address
//   strobe   ____________/---\_______________    write_no low, or read_o high
module parallel_master (
    input logic clk_i,
    input logic rst_ni,

    input  logic        begin_i,
    input  logic        read_i,
    input  logic [ 5:0] bits_i,
    input  logic [ 3:0] data_bits_i,
    input  logic [15:0] word_i,
    input  logic        advance_i,
    output logic        busy_o,
    output logic [15:0] received_o,

    output logic        request_o,
    output logic        select_o,
    output logic        write_no,
    output logic        read_o,
    output logic [15:0] bus_o,
    output logic [15:0] bus_drive_o,
    input  logic [15:0] bus_i
);

  logic [7:0] step_q;  // one-hot
  logic reading_q;
  logic [15:0] driven_q, data_mask;

  assign data_mask = ~(16'hffff << data_bits_i);
  assign busy_o = |step_q;
  assign request_o = |step_q[6:0];
  assign select_o = |step_q[5:1];
  assign bus_drive_o = |step_q[4:2] ? driven_q : '0;
  assign write_no = !(step_q[3] && !reading_q);
  assign read_o = step_q[3] && reading_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {step_q, reading_q, driven_q, bus_o, received_o} <= '0;
    end else if (begin_i) begin
      step_q <= 8'd1;
      reading_q <= read_i;
      driven_q <= ~(16'hffff << bits_i) & ~(read_i ? data_mask : '0);
      bus_o <= word_i;
    end else if (advance_i) begin
      step_q <= step_q << 1;
      if (read_o) received_o <= bus_i & data_mask;
    end
  end

endmodule
