// A first-in, first-out queue in one clock domain. A push while it is full is dropped.
module sync_fifo #(
    parameter int Width = 8,
    parameter int AddressBits = 4
) (
    input logic clk_i,
    input logic rst_ni,

    input  logic             push_i,
    input  logic [Width-1:0] data_i,
    output logic             full_o,

    output logic             valid_o,
    input  logic             ready_i,
    output logic [Width-1:0] data_o
);

  logic [Width-1:0] memory[2**AddressBits];
  logic [AddressBits:0] write_q, read_q;

  assign valid_o = write_q != read_q;
  assign full_o  = (write_q ^ read_q) == {1'b1, {AddressBits{1'b0}}};
  assign data_o  = memory[read_q[AddressBits-1:0]];

  always_ff @(posedge clk_i) begin
    if (push_i && !full_o) memory[write_q[AddressBits-1:0]] <= data_i;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {write_q, read_q} <= '0;
    end else begin
      if (push_i && !full_o) write_q <= write_q + 1'b1;
      if (valid_o && ready_i) read_q <= read_q + 1'b1;
    end
  end

endmodule
