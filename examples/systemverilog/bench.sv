// The example controller between our sensor and our AFE, in Verilator or in Icarus.
//
//   +afesim_scenario=FILE   the board
//   +golden=FILE            the codes to expect, from `afesim golden -o FILE.hex`
//   +clock_ns=14            a faster clock, which breaks the AFE's rules
`timescale 1ns / 1ps
module bench #(
    parameter int SAMPLES = 3 * 32 * 3
);
  logic clk = 0, rst_n = 0;
  int clock_ns;
  initial begin
    if (!$value$plusargs("clock_ns=%d", clock_ns)) clock_ns = 20;
    forever #(clock_ns / 2) clk = !clk;
  end
  initial #160 rst_n = 1;

  wire sh, rs, phi1, phi2, clp, ck1, ck2, adcck, sd, sclk, wrt, valid;
  wire [7:0] b;
  wire [15:0] code;
  wire `AFESIM_ANALOG red, green, blue;
  wire [1:0] unused_colour;
  wire unused_first, unused_last;

  afesim_ccd_colour sensor (
      .os_red(red), .os_green(green), .os_blue(blue), .sh, .rs, .phi1, .phi2
  );
  // An analog input may be left open, as vref is.
  // verilator lint_off PINCONNECTEMPTY
  afesim_vsp3210 afe (
      .rinp(red), .ginp(green), .binp(blue), .vref(),
      .clp, .ck1, .ck2, .adcck, .oe(1'b0), .sd, .sclk, .wrt, .b
  );
  // verilator lint_on PINCONNECTEMPTY
  controller dut (
      .clk, .rst_n, .enable(1'b1), .gain(6'd16),
      .ccd_sh(sh), .ccd_rs(rs), .ccd_phi1(phi1), .ccd_phi2(phi2),
      .afe_clp(clp), .afe_ck1(ck1), .afe_ck2(ck2), .afe_adcck(adcck),
      .afe_sd(sd), .afe_sclk(sclk), .afe_wrt(wrt), .afe_data(b),
      .pixel_valid(valid), .pixel_code(code),
      .pixel_colour(unused_colour), .pixel_first(unused_first), .pixel_last(unused_last)
  );

  logic [15:0] golden[SAMPLES];
  string path;
  int count = 0;

  initial begin
    if (!$value$plusargs("golden=%s", path)) $fatal(1, "+golden=FILE is missing");
    $readmemh(path, golden, 0, SAMPLES - 1);
    #1ms $fatal(1, "only %0d of %0d samples came", count, SAMPLES);
  end

  always @(posedge clk)
    if (valid) begin
      if (code !== golden[count]) $fatal(1, "sample %0d is %0d, not %0d", count, code, golden[count]);
      count <= count + 1;
      if (count + 1 == SAMPLES) begin
        if (afe.violations + sensor.violations != 0) $fatal(1, "a rule has broken");
        $display("PASS: %0d samples", SAMPLES);
        $finish;
      end
    end
endmodule
