// From the raw pixel stream to the corrected picture. docs/image-path.md describes the stages.
//
//   merge -> shading -> realign -> gamma -> packer -> output
//
// Every stage takes a sample per clock and none holds the sensor back. Firmware sets `enable`
// between two lines.
module image_path (
    input logic clk_i,
    input logic rst_ni,

    input  logic        write_i,
    input  logic [ 3:0] index_i,
    input  logic [31:0] wdata_i,
    output logic [31:0] rdata_o,

    input logic        valid_i,
    input logic [15:0] code_i,
    input logic [ 2:0] channel_i,
    input logic        last_i,

    output logic        store_write_o,
    output logic [23:0] store_address_o,
    output logic [15:0] store_data_o,
    input  logic [15:0] store_data_i,

    output logic        valid_o,
    input  logic        ready_i,
    output logic [31:0] word_o,
    output logic        last_o,
    output logic        overflow_o
);

  localparam logic [3:0] RegEnable = 4'd0;
  localparam logic [3:0] RegBypass = 4'd1;
  localparam logic [3:0] RegFormat = 4'd2;
  localparam logic [3:0] RegChannels = 4'd3;
  localparam logic [3:0] RegRedWords = 4'd4;
  localparam logic [3:0] RegGreenWords = 4'd5;
  localparam logic [3:0] RegFillLines = 4'd6;
  localparam logic [3:0] RegAddress = 4'd7;
  localparam logic [3:0] RegShading = 4'd8;
  localparam logic [3:0] RegGamma = 4'd9;
  localparam logic [3:0] RegOverflow = 4'd10;

  logic enable_q, signed_q, narrow_q;
  logic [5:0] bypass_q;  // a bit for each stage, in their order
  logic [3:0] shift_q;
  logic [2:0] group_q;
  logic [17:0] places_q;
  logic [11:0] colours_q;
  logic [23:0] red_words_q, green_words_q;
  logic [ 9:0] fill_lines_q;
  logic [15:0] address_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {enable_q, bypass_q, narrow_q, group_q, signed_q, shift_q, colours_q, places_q} <= '0;
      {red_words_q, green_words_q, fill_lines_q, address_q} <= '0;
    end else if (write_i) begin
      case (index_i)
        RegEnable:            enable_q <= wdata_i[0];
        RegBypass:            bypass_q <= wdata_i[5:0];
        RegFormat:            {narrow_q, group_q, signed_q, shift_q} <= wdata_i[8:0];
        RegChannels:          {colours_q, places_q} <= wdata_i[29:0];
        RegRedWords:          red_words_q <= wdata_i[23:0];
        RegGreenWords:        green_words_q <= wdata_i[23:0];
        RegFillLines:         fill_lines_q <= wdata_i[9:0];
        RegAddress:           address_q <= wdata_i[15:0];
        RegShading, RegGamma: address_q <= address_q + 16'd1;
        default:              ;
      endcase
    end
  end

  always_comb begin
    case (index_i)
      RegEnable:     rdata_o = 32'(enable_q);
      RegBypass:     rdata_o = 32'(bypass_q);
      RegFormat:     rdata_o = 32'({narrow_q, group_q, signed_q, shift_q});
      RegChannels:   rdata_o = 32'({colours_q, places_q});
      RegRedWords:   rdata_o = 32'(red_words_q);
      RegGreenWords: rdata_o = 32'(green_words_q);
      RegFillLines:  rdata_o = 32'(fill_lines_q);
      RegAddress:    rdata_o = 32'(address_q);
      RegOverflow:   rdata_o = 32'(overflow_o);
      default:       rdata_o = '0;
    endcase
  end

  logic merged_valid, shaded_valid, aligned_valid, toned_valid, packed_valid;
  logic merged_last, shaded_last, aligned_last, toned_last, packed_last;
  logic [15:0] merged, shaded, aligned, toned;
  logic [1:0] merged_colour, shaded_colour;
  logic [31:0] packed_word;

  image_merge u_merge (
      .clk_i,
      .rst_ni,
      .bypass_i (bypass_q[0]),
      .shift_i  (shift_q),
      .signed_i (signed_q),
      .group_i  (group_q),
      .places_i (places_q),
      .colours_i(colours_q),
      .valid_i  (valid_i && enable_q),
      .code_i,
      .channel_i,
      .last_i,
      .valid_o  (merged_valid),
      .value_o  (merged),
      .colour_o (merged_colour),
      .last_o   (merged_last)
  );

  image_shading u_shading (
      .clk_i,
      .rst_ni,
      .bypass_i       (bypass_q[1]),
      .table_write_i  (write_i && index_i == RegShading),
      .table_address_i(address_q),
      .table_data_i   (wdata_i),
      .valid_i        (merged_valid),
      .value_i        (merged),
      .colour_i       (merged_colour),
      .last_i         (merged_last),
      .valid_o        (shaded_valid),
      .value_o        (shaded),
      .colour_o       (shaded_colour),
      .last_o         (shaded_last)
  );

  image_realign u_realign (
      .clk_i,
      .rst_ni,
      .enable_i     (enable_q),
      .bypass_i     (bypass_q[2]),
      .red_words_i  (red_words_q),
      .green_words_i(green_words_q),
      .fill_lines_i (fill_lines_q),
      .store_write_o,
      .store_address_o,
      .store_data_o,
      .store_data_i,
      .valid_i      (shaded_valid),
      .value_i      (shaded),
      .colour_i     (shaded_colour),
      .last_i       (shaded_last),
      .valid_o      (aligned_valid),
      .value_o      (aligned),
      .last_o       (aligned_last)
  );

  image_gamma u_gamma (
      .clk_i,
      .rst_ni,
      .bypass_i       (bypass_q[3]),
      .table_write_i  (write_i && index_i == RegGamma),
      .table_address_i(address_q[9:0]),
      .table_data_i   (wdata_i),
      .valid_i        (aligned_valid),
      .value_i        (aligned),
      .last_i         (aligned_last),
      .valid_o        (toned_valid),
      .value_o        (toned),
      .last_o         (toned_last)
  );

  image_packer u_packer (
      .clk_i,
      .rst_ni,
      .bypass_i(bypass_q[4]),
      .narrow_i(narrow_q),
      .valid_i (toned_valid),
      .value_i (toned),
      .last_i  (toned_last),
      .valid_o (packed_valid),
      .word_o  (packed_word),
      .last_o  (packed_last)
  );

  image_output u_output (
      .clk_i,
      .rst_ni,
      .bypass_i(bypass_q[5]),
      .valid_i (packed_valid),
      .word_i  (packed_word),
      .last_i  (packed_last),
      .valid_o,
      .ready_i,
      .word_o,
      .last_o,
      .overflow_o
  );

endmodule
