// A tone curve of 1024 straight pieces. The table's entry for each is {rise, start}.
module image_gamma (
    input logic clk_i,
    input logic rst_ni,
    input logic bypass_i,

    input logic        table_write_i,
    input logic [ 9:0] table_address_i,
    input logic [31:0] table_data_i,

    input logic        valid_i,
    input logic [15:0] value_i,
    input logic        last_i,

    output logic        valid_o,
    output logic [15:0] value_o,
    output logic        last_o
);

  logic [15:0] value_q, rise, start, climbed;
  logic valid_q, last_q;

  table_ram #(
      .AddressBits(10)
  ) u_table (
      .clk_i,
      .write_i        (table_write_i),
      .write_address_i(table_address_i),
      .data_i         (table_data_i),
      .read_address_i (value_i[15:6]),
      .data_o         ({rise, start})
  );

  assign climbed = 16'((22'(rise) * 22'(value_q[5:0]) + 22'd32) >> 6);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {valid_q, last_q, value_q, valid_o, last_o, value_o} <= '0;
    end else begin
      {valid_q, last_q, value_q} <= {valid_i, last_i, value_i};
      {valid_o, last_o} <= {valid_q, last_q};
      value_o <= bypass_i ? value_q : start + climbed;
    end
  end

endmodule
