// One clock output of the timing generator. It picks the ticks of its edges; the pad's delay lines
// place them finely.
module pad_channel (
    input logic clk_i,
    input logic rst_ni,

    input  logic        write_i,
    input  logic [ 3:0] index_i,
    input  logic [31:0] wdata_i,
    output logic [31:0] rdata_o,

    input logic        running_i,
    input logic [11:0] tick_i,
    input logic [23:0] pixel_i,
    input logic [15:0] frame_row_i,
    input logic        last_row_i,

    output logic        pad_o,
    output logic [31:0] rise_delay_o,
    output logic [31:0] fall_delay_o
);

  localparam logic [3:0] RegShape = 4'd0;
  localparam logic [3:0] RegFirst = 4'd1;
  localparam logic [3:0] RegEnd = 4'd2;
  localparam logic [3:0] RegRiseDelay = 4'd3;
  localparam logic [3:0] RegFallDelay = 4'd4;

  // Any other mode leaves the pad idle.
  localparam logic [2:0] ModePulse = 3'd1;  // from `first` of the first row to `end` of the last
  localparam logic [2:0] ModeBurst = 3'd2;  // from `first` to `end` of each row
  localparam logic [2:0] ModeWindow = 3'd3;  // leads in pixel `first` and trails in pixel `end`
  localparam logic [2:0] ModeToggle = 3'd4;  // as a burst, but changes level at the lead tick

  logic [2:0] mode_q;
  logic idle_high_q, first_row_only_q;
  logic [11:0] lead_ticks_q, trail_ticks_q;
  logic [23:0] first_q, end_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {trail_ticks_q, lead_ticks_q, first_row_only_q, idle_high_q, mode_q} <= '0;
      {first_q, end_q, rise_delay_o, fall_delay_o} <= '0;
    end else if (write_i) begin
      case (index_i)
        RegShape: begin
          {first_row_only_q, idle_high_q, mode_q} <= wdata_i[4:0];
          {trail_ticks_q, lead_ticks_q} <= wdata_i[31:8];
        end
        RegFirst: first_q <= wdata_i[23:0];
        RegEnd: end_q <= wdata_i[23:0];
        RegRiseDelay: rise_delay_o <= wdata_i;
        RegFallDelay: fall_delay_o <= wdata_i;
        default: ;
      endcase
    end
  end

  always_comb begin
    case (index_i)
      RegShape:
      rdata_o = {trail_ticks_q, lead_ticks_q, 3'b000, first_row_only_q, idle_high_q, mode_q};
      RegFirst: rdata_o = 32'(first_q);
      RegEnd: rdata_o = 32'(end_q);
      RegRiseDelay: rdata_o = rise_delay_o;
      RegFallDelay: rdata_o = fall_delay_o;
      default: rdata_o = '0;
    endcase
  end

  logic lead, trail, at_first, at_end;
  logic open_d, open_q, active_d, active_q;

  assign lead = |(tick_i & lead_ticks_q);
  assign trail = |(tick_i & trail_ticks_q);
  assign at_first = pixel_i == first_q && running_i && (!first_row_only_q || frame_row_i == '0);
  assign at_end = pixel_i == end_q && (mode_q != ModePulse || last_row_i);
  assign open_d = (open_q || at_first) && !at_end && running_i;

  always_comb begin
    case (mode_q)
      ModePulse, ModeBurst: active_d = (lead && open_d) || (active_q && !trail);
      ModeWindow: active_d = (lead && at_first) || (active_q && !(trail && at_end));
      ModeToggle: active_d = active_q ^ (lead && open_d);
      default: active_d = 1'b0;
    endcase
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) {open_q, active_q} <= '0;
    else {open_q, active_q} <= {open_d, active_d};
  end

  assign pad_o = active_q ^ idle_high_q;

endmodule
