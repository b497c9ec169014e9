// Two chips with settings of their own convert a real-valued voltage, in a bench whose time unit
// is not theirs. Last, an input goes to X.
`timescale 1us / 1fs
module steady;
  localparam Board = "board.yaml";
  localparam Plain = "ideal=true;board.coupling=dc;sensor.preset=cis-mono";
  real volts = 3.0, seen;
  wire `AFESIM_ANALOG video;
  afesim_source source (.volts(volts), .net(video));
  afesim_probe probe (.net(video), .volts(seen));

  logic adcck = 0, ck2 = 0, sd = 0, sclk = 0, wrt = 1;
  wire [7:0] on_b, off_b;
  // Pins are left open on purpose: that is part of the test.
  // verilator lint_off PINMISSING
  afesim_vsp3210 #(.SCENARIO(Board), .SET(Plain)) on (
      .rinp(video), .ck1(1'b0), .ck2, .adcck, .sd, .sclk, .wrt, .b(on_b)
  );
  afesim_vsp3210 #(.SCENARIO(Board), .SET("afe.pins.oe=1")) off (
      .ck1(1'b0), .ck2(1'b0), .adcck(1'b0), .sd, .sclk, .wrt, .b(off_b)
  );
  // verilator lint_on PINMISSING

  task automatic write(input logic [12:0] word);
    #0.2 wrt = 0;
    for (int i = 12; i >= 0; i--) begin
      sd = word[i];
      #0.1 sclk = 1;
      #0.1 sclk = 0;
    end
    #0.1 wrt = 1;
  endtask

  logic [15:0] code;
  task automatic convert;
    repeat (12) begin
      #0.1 adcck = 1;
      #0.1 code[15:8] = on_b;
      #0.1 adcck = 0;
      #0.02 ck2 = 1;
      #0.08 ck2 = 0;
      code[7:0] = on_b;
    end
    $display("%0.1f V is %0d", seen, code);
  endtask

  initial begin
    write({3'd0, 10'h089});
    write({3'd1, 10'h200});
    convert();
    volts = 4.0;
    convert();
    #0.1 adcck = 1;
    #0.005 $display("changing %b, off %b", on_b, off_b);
    ck2 = 1'bx;
    #1 $finish;
  end
endmodule
