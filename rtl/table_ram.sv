// A table that firmware writes and the image path reads, one clock after it gives the address.
module table_ram #(
    parameter int AddressBits = 4
) (
    input logic clk_i,

    input logic                   write_i,
    input logic [AddressBits-1:0] write_address_i,
    input logic [           31:0] data_i,

    input  logic [AddressBits-1:0] read_address_i,
    output logic [           31:0] data_o
);

  logic [31:0] memory[2**AddressBits];

  always_ff @(posedge clk_i) begin
    if (write_i) memory[write_address_i] <= data_i;
    data_o <= memory[read_address_i];
  end

endmodule
