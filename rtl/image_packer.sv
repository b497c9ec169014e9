// Packs samples into 32-bit words, the first in the lowest bits. A line ends its word, and the
// rest of that word is zero.
module image_packer (
    input logic clk_i,
    input logic rst_ni,
    input logic bypass_i,  // one sample in each word
    input logic narrow_i,  // keep only a sample's high byte

    input logic        valid_i,
    input logic [15:0] value_i,
    input logic        last_i,

    output logic        valid_o,
    output logic [31:0] word_o,
    output logic        last_o
);

  logic [1:0] bytes_d, bytes_q;
  logic [31:0] sample, earlier;
  logic complete;

  assign sample = narrow_i ? 32'(value_i[15:8]) : 32'(value_i);
  assign earlier = bytes_q == '0 ? '0 : word_o;
  assign bytes_d = bytes_q + (narrow_i ? 2'd1 : 2'd2);
  assign complete = bypass_i || last_i || bytes_d == '0;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {bytes_q, valid_o, last_o, word_o} <= '0;
    end else begin
      valid_o <= valid_i && complete;
      if (valid_i) begin
        bytes_q <= complete ? '0 : bytes_d;
        word_o <= earlier | (sample << {bytes_q, 3'b000});
        last_o <= last_i;
      end
    end
  end

endmodule
