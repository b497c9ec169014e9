// A design for a VSP5610 in CMOS 8 x 2, which takes the bytes on the AFE's own clock. Each APB
// write to address 0 becomes a serial word, and one to address 4 starts the scan.
module link_reader (
    input logic clk,
    // rx_clk may stand still during the reset, so its domain alone is reset asynchronously.
    // verilator lint_off SYNCASYNCNET
    input logic rst,
    // verilator lint_on SYNCASYNCNET
    input logic rx_clk,
    input logic psel, penable, pwrite,
    input logic [2:0] paddr,
    input logic [29:0] pwdata,
    output logic pready,
    output logic mclk, xlsync, sclk, sen, sdi, sdi_enable,
    input logic [7:0] rx_data,
    input logic [6:0] first_pixel,
    input logic ready,
    output logic valid,
    output logic [15:0] code
);
  logic running;
  logic [1:0] tick;
  logic [6:0] pixel, step;
  logic [15:0] fifo[64];
  logic [5:0] head;
  logic [6:0] bytes;

  assign pready = paddr != 0 || step == 127;
  assign valid = head != bytes[6:1];
  assign code = fifo[head];

  always_ff @(posedge clk)
    if (rst) begin
      {running, tick, pixel, step, head, mclk, xlsync, sclk, sdi, sdi_enable} <= '0;
      sen <= 1;
    end else begin
      step <= psel && penable && pwrite && !pready ? step + 1 : 0;
      sen <= step == 0 || step > 124;
      sdi_enable <= step != 0;
      sdi <= step < 120 && pwdata[29-step[6:2]];
      sclk <= step < 120 && step[1];
      if (psel && penable && paddr == 4) running <= 1;

      tick <= tick + 2'(running);
      mclk <= running && !tick[1];
      if (running && tick == 0) pixel <= pixel + 1;
      if (tick == 2) xlsync <= pixel >= 8 && pixel < 12;
      head <= head + 6'(valid && ready);
    end

  always_ff @(posedge rx_clk or posedge rst)
    if (rst) bytes <= 0;
    else if (pixel >= first_pixel && pixel < first_pixel + 4) begin
      fifo[bytes[6:1]] <= {fifo[bytes[6:1]][7:0], rx_data};
      bytes <= bytes + 1;
    end
endmodule
