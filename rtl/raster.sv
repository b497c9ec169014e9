// The timing generator's counters: ticks in a pixel, pixels in a row, rows in a frame and a scan.
//
// A row waits at `hold_pixel` for as long as the register port has work, so the AFE's registers
// change only between lines. With `steady` it does not wait, since the AFE counts lines too: the
// port then works from `hold_pixel` on. The first row can also wait for the AFE's DLL to lock.
module raster (
    input logic clk_i,
    input logic rst_ni,
    input logic last_tick_i,

    input  logic        write_i,
    input  logic [ 3:0] index_i,
    input  logic [31:0] wdata_i,
    output logic [31:0] rdata_o,

    input  logic port_busy_i,
    output logic port_window_o,

    output logic        pads_enable_o,
    output logic        afe_reset_no,
    output logic        running_o,
    output logic        row_irq_o,
    output logic [11:0] tick_o,       // one-hot
    output logic [23:0] pixel_o,
    output logic [15:0] frame_row_o,
    output logic        last_row_o
);

  localparam logic [3:0] RegControl = 4'd0;
  localparam logic [3:0] RegStart = 4'd1;
  localparam logic [3:0] RegRowLength = 4'd2;
  localparam logic [3:0] RegHoldPixel = 4'd3;
  localparam logic [3:0] RegRows = 4'd4;
  localparam logic [3:0] RegFrameRows = 4'd5;
  localparam logic [3:0] RegWarmPixel = 4'd6;
  localparam logic [3:0] RegWarmLength = 4'd7;

  logic afe_reset_q, start_q, steady_q, warming;
  logic [23:0] warm_pixel_q, warm_length_q, warm_left_q;
  logic [23:0] row_length_q, hold_pixel_q;
  logic [31:0] rows_q, row_q;
  logic [15:0] frame_rows_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {afe_reset_q, pads_enable_o, start_q} <= '0;
      {row_length_q, hold_pixel_q, rows_q, frame_rows_q} <= '0;
      {steady_q, warm_pixel_q, warm_length_q} <= '0;
    end else begin
      if (last_tick_i) start_q <= 1'b0;
      if (write_i) begin
        case (index_i)
          RegControl:   {afe_reset_q, pads_enable_o} <= wdata_i[1:0];
          RegStart:     start_q <= wdata_i[0];
          RegRowLength: row_length_q <= wdata_i[23:0];
          RegHoldPixel: {steady_q, hold_pixel_q} <= wdata_i[24:0];
          RegRows:      rows_q <= wdata_i;
          RegFrameRows: frame_rows_q <= wdata_i[15:0];
          RegWarmPixel: warm_pixel_q <= wdata_i[23:0];
          RegWarmLength: warm_length_q <= wdata_i[23:0];
          default:      ;
        endcase
      end
    end
  end

  always_comb begin
    case (index_i)
      RegControl:   rdata_o = 32'({afe_reset_q, pads_enable_o});
      RegStart:     rdata_o = 32'(start_q || running_o);
      RegRowLength: rdata_o = 32'(row_length_q);
      RegHoldPixel: rdata_o = 32'({steady_q, hold_pixel_q});
      RegRows:      rdata_o = rows_q;
      RegFrameRows: rdata_o = 32'(frame_rows_q);
      RegWarmPixel: rdata_o = 32'(warm_pixel_q);
      RegWarmLength: rdata_o = 32'(warm_length_q);
      default:      rdata_o = '0;
    endcase
  end

  assign afe_reset_no = !afe_reset_q;
  assign last_row_o = row_q + 32'd1 >= rows_q;
  assign port_window_o = !running_o || pixel_o == hold_pixel_q ||
      (steady_q && pixel_o > hold_pixel_q);
  assign warming = pixel_o == warm_pixel_q && warm_left_q != '0;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      tick_o <= 12'd1;
      {running_o, row_irq_o, pixel_o, frame_row_o, row_q, warm_left_q} <= '0;
    end else begin
      tick_o <= last_tick_i ? 12'd1 : tick_o << 1;
      row_irq_o <= 1'b0;
      if (last_tick_i && !running_o) begin
        running_o <= start_q;
        row_irq_o <= start_q;
        {pixel_o, frame_row_o, row_q} <= '0;
        warm_left_q <= warm_length_q;
      end else if (last_tick_i && warming) begin
        warm_left_q <= warm_left_q - 24'd1;
      end else if (last_tick_i && pixel_o + 24'd1 >= row_length_q) begin
        running_o <= !last_row_o;
        row_irq_o <= !last_row_o;
        pixel_o <= '0;
        row_q <= row_q + 32'd1;
        frame_row_o <= frame_row_o + 16'd1 >= frame_rows_q ? '0 : frame_row_o + 16'd1;
      end else if (last_tick_i && (steady_q || !(port_window_o && port_busy_i))) begin
        pixel_o <= pixel_o + 24'd1;
      end
    end
  end

endmodule
