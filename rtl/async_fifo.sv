// A first-in, first-out queue between two clock domains. A push while it is full is dropped.
//
// Only the Gray-coded pointers cross, each through two flops. An entry is read no sooner than two
// read clocks after it was written.
//
// Reset contract: one reset serves both sides. It is released in step with the read clock, while
// the write clock stands still.
module async_fifo #(
    parameter int Width = 8,
    parameter int AddressBits = 4
) (
    input logic rst_ni,

    input logic             write_clk_i,
    input logic             write_push_i,
    input logic [Width-1:0] write_data_i,

    input  logic             read_clk_i,
    output logic             read_valid_o,
    input  logic             read_ready_i,
    output logic [Width-1:0] read_data_o
);

  localparam logic [AddressBits:0] GrayLap = {2'b11, {(AddressBits - 1) {1'b0}}};

  logic [Width-1:0] memory[2**AddressBits];
  logic [AddressBits:0] write_d, write_q, write_gray_q, write_gray_meta_q, write_gray_seen_q;
  logic [AddressBits:0] read_d, read_q, read_gray_q, read_gray_meta_q, read_gray_seen_q;
  logic accept;

  assign accept  = write_push_i && (write_gray_q ^ read_gray_seen_q) != GrayLap;
  assign write_d = write_q + (AddressBits + 1)'(accept);

  always_ff @(posedge write_clk_i) begin
    if (accept) memory[write_q[AddressBits-1:0]] <= write_data_i;
  end

  always_ff @(posedge write_clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {write_q, write_gray_q, read_gray_meta_q, read_gray_seen_q} <= '0;
    end else begin
      write_q <= write_d;
      write_gray_q <= write_d ^ (write_d >> 1);
      {read_gray_seen_q, read_gray_meta_q} <= {read_gray_meta_q, read_gray_q};
    end
  end

  assign read_valid_o = read_gray_q != write_gray_seen_q;
  assign read_data_o = memory[read_q[AddressBits-1:0]];
  assign read_d = read_q + (AddressBits + 1)'(read_valid_o && read_ready_i);

  always_ff @(posedge read_clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {read_q, read_gray_q, write_gray_meta_q, write_gray_seen_q} <= '0;
    end else begin
      read_q <= read_d;
      read_gray_q <= read_d ^ (read_d >> 1);
      {write_gray_seen_q, write_gray_meta_q} <= {write_gray_meta_q, write_gray_q};
    end
  end

endmodule
