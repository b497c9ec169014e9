// The example controller behind ports whose ranges ascend, or do not end at 0. They are what
// is tested, so lint's warning about them is off.
module odd_ranges (
    input  wire        clk,
    input  wire        rst_n,
    // verilator lint_off LITENDIAN
    output wire [ 0:3] ccd,
    output wire [ 1:7] afe,
    input  wire [ 0:7] data,
    output wire [ 2:-1] marks,
    output wire [4:20] stream
    // verilator lint_on LITENDIAN
);
  controller inner (
      .clk, .rst_n, .enable(1'b1), .gain(6'd16),
      .ccd_sh(ccd[0]), .ccd_rs(ccd[1]), .ccd_phi1(ccd[2]), .ccd_phi2(ccd[3]),
      .afe_clp(afe[1]), .afe_ck1(afe[2]), .afe_ck2(afe[3]), .afe_adcck(afe[4]),
      .afe_sd(afe[5]), .afe_sclk(afe[6]), .afe_wrt(afe[7]), .afe_data(data),
      .pixel_valid(stream[4]), .pixel_code(stream[5:20]),
      .pixel_colour(marks[2:1]), .pixel_first(marks[0]), .pixel_last(marks[-1])
  );
endmodule
