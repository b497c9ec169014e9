// Joins the beats of an AFE's own clock into codes. Everything here is in that clock's domain.
//
// An LVDS word ends where the clock lane has shown its pattern. A CMOS word is counted from the
// frame pulse. That pulse comes with a line's first active word, and `codes_i` words are passed on.
module link_deserialiser (
    input logic clk_i,
    input logic rst_ni,

    input logic            lvds_i,
    input logic [     3:0] lanes_i,
    input logic [     3:0] beats_i,
    input logic [     2:0] slip_i,            // ends an LVDS word this many beats late
    input logic [     7:0] pattern_i,
    input logic [19*5-1:0] places_i,          // in `history_q`, of the code's bits and the markers
    input logic [    31:0] codes_i,
    input logic            check_channel_i,
    input logic [     7:0] channels_i,        // the marker of each slot in a pixel, in two bits
    input logic [     1:0] last_slot_i,
    input logic            check_line_i,
    input logic [    23:0] line_offset_i,     // words from the line marker to the first active one

    input logic [7:0] data_i,
    input logic       clock_lane_i,
    input logic       frame_i,

    output logic        capturing_o,
    output logic        valid_o,
    output logic [15:0] code_o,
    output logic        misaligned_o,
    output logic        mismarked_o
);

  logic [31:0] history_q;  // the newest beat lowest
  logic [7:0] clock_d, clock_q, beat_mask;
  logic [3:0] beat_d, beat_q;  // the newest beat's place in its word
  logic [31:0] left_q;
  logic [23:0] since_line, since_line_q;
  logic [1:0] slot_q, channel;
  logic first_q, complete, line;
  logic [18:0] word;

  assign beat_mask = ~(8'hff << beats_i);
  assign clock_d   = {clock_q[6:0], clock_lane_i};
  assign complete  = beat_q + 4'd1 == beats_i;

  always_comb begin
    if (lvds_i && (clock_d & beat_mask) == pattern_i) beat_d = beats_i - 4'd1 - 4'(slip_i);
    else if (complete || (frame_i && !lvds_i)) beat_d = '0;
    else beat_d = beat_q + 4'd1;
  end

  for (genvar i = 0; i < 19; i++) begin : g_bit
    assign word[i] = history_q[places_i[i*5+:5]];
  end

  assign {line, channel, code_o} = word;
  assign since_line = line ? '0 : since_line_q;
  assign capturing_o = left_q != '0;
  assign valid_o = complete && capturing_o;
  assign misaligned_o = lvds_i && (clock_q & beat_mask) != pattern_i;
  assign mismarked_o = (check_channel_i && channel != channels_i[slot_q*2+:2]) ||
      (check_line_i && first_q && since_line != line_offset_i);

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {history_q, clock_q, beat_q, left_q, since_line_q, slot_q, first_q} <= '0;
    end else begin
      history_q <= history_q << lanes_i | 32'(data_i);
      clock_q <= clock_d;
      beat_q <= beat_d;
      if (complete) since_line_q <= since_line + 24'd1;
      if (frame_i) begin
        left_q  <= codes_i;
        slot_q  <= '0;
        first_q <= 1'b1;
      end else if (valid_o) begin
        left_q  <= left_q - 32'd1;
        slot_q  <= slot_q == last_slot_i ? '0 : slot_q + 2'd1;
        first_q <= 1'b0;
      end
    end
  end

endmodule
