// The controller behind an APB completer.
//
//   0x0  bit 0 enables the scan
//   0x4  the gain of all three channels
module apb_controller (
    input wire clk,
    input wire rst_n,

    input  wire        psel,
    input  wire        penable,
    input  wire        pwrite,
    input  wire [ 7:0] paddr,
    input  wire [31:0] pwdata,
    output wire [31:0] prdata,
    output reg         pready,
    output wire        pslverr,

    output wire [3:0] ccd,
    output wire [6:0] afe,
    input  wire [7:0] afe_data,

    output wire        pixel_valid,
    output wire [15:0] pixel_code
);
  reg enable;
  reg [5:0] gain;

  assign prdata  = paddr == 0 ? {31'b0, enable} : {26'b0, gain};
  assign pslverr = paddr != 0 && paddr != 4;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {pready, enable, gain} <= 0;
    end else begin
      pready <= psel && penable && !pready;  // one wait state
      if (pready && pwrite && paddr == 0) enable <= pwdata[0];
      if (pready && pwrite && paddr == 4) gain <= pwdata[5:0];
    end

  // Lint takes a name with "unused" in it as unused on purpose.
  wire [25:0] unused_pwdata = pwdata[31:6];
  wire [ 1:0] unused_colour;
  wire unused_first, unused_last;

  controller core (
      .clk(clk), .rst_n(rst_n), .enable(enable), .gain(gain),
      .ccd_sh(ccd[0]), .ccd_rs(ccd[1]), .ccd_phi1(ccd[2]), .ccd_phi2(ccd[3]),
      .afe_clp(afe[0]), .afe_ck1(afe[1]), .afe_ck2(afe[2]), .afe_adcck(afe[3]),
      .afe_sd(afe[4]), .afe_sclk(afe[5]), .afe_wrt(afe[6]), .afe_data(afe_data),
      .pixel_valid(pixel_valid), .pixel_code(pixel_code),
      .pixel_colour(unused_colour), .pixel_first(unused_first), .pixel_last(unused_last)
  );
endmodule
