// Holds words until the host takes them. A word that finds no room is lost, and that is flagged.
module image_output (
    input logic clk_i,
    input logic rst_ni,
    input logic bypass_i,  // offer each word for one clock only

    input logic        valid_i,
    input logic [31:0] word_i,
    input logic        last_i,

    output logic        valid_o,
    input  logic        ready_i,
    output logic [31:0] word_o,
    output logic        last_o,
    output logic        overflow_o  // stays set until reset
);

  logic full, queued;
  logic [32:0] oldest;

  sync_fifo #(
      .Width(33),
      .AddressBits(7)
  ) u_words (
      .clk_i,
      .rst_ni,
      .push_i (valid_i && !bypass_i),
      .data_i ({last_i, word_i}),
      .full_o (full),
      .valid_o(queued),
      .ready_i,
      .data_o (oldest)
  );

  assign valid_o = bypass_i ? valid_i : queued;
  assign {last_o, word_o} = bypass_i ? {last_i, word_i} : oldest;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) overflow_o <= 1'b0;
    else if (valid_i && (bypass_i ? !ready_i : full)) overflow_o <= 1'b1;
  end

endmodule
