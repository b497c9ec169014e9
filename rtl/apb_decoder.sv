// Splits the APB address space into blocks of sixteen 32-bit registers. An address that is not
// aligned, or lies past the last block, is an error and writes nothing.
module apb_decoder #(
    parameter int Blocks = 1
) (
    input  logic        psel_i,
    input  logic        penable_i,
    input  logic        pwrite_i,
    input  logic [11:0] paddr_i,
    output logic [31:0] prdata_o,
    output logic        pready_o,
    output logic        pslverr_o,

    output logic [   Blocks-1:0] write_o,
    output logic [          3:0] index_o,
    input  logic [Blocks*32-1:0] rdata_i
);

  logic [5:0] block;
  logic access, mapped;

  assign block = paddr_i[11:6];
  assign index_o = paddr_i[5:2];
  assign access = psel_i && penable_i;
  assign mapped = block < 6'(Blocks) && paddr_i[1:0] == 2'b00;

  assign pready_o = 1'b1;
  assign pslverr_o = access && !mapped;
  assign write_o = Blocks'(access && pwrite_i && mapped) << block;
  assign prdata_o = access && mapped ? rdata_i[block*32+:32] : '0;

endmodule
