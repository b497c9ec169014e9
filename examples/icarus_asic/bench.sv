// Our ASIC in Icarus, with a VSP5000 and a CCD of two outputs. Its flip-flops power on as X, so
// a scan that comes out right shows that the reset reaches all that matter.
//
//   +afesim_scenario=FILE   the board
//   +firmware=FILE          from `afesim firmware`
//   +pixels=FILE            gets each code in hex
`timescale 1ps / 1ps
module bench #(
    parameter bit RESET = 1
);
  // The hard macros: clock generator, delay lines and input flops.
  localparam int StepPs = 50, InsertionPixels = 3, Pads = 9;
  longint period_ps, tick_ps, ticks, samples;

  logic clk = 0, rst_n = 1, last_tick = 0;
  logic psel = 0, penable = 0, pwrite = 0, rx_valid = 0;
  logic [11:0] paddr = 0;
  logic [31:0] pwdata = 0;
  logic [15:0] rx_word = 0;
  wire rdo;
  wire [11:0] b;

  // Outputs are read through `asic.`, and need no wire each.
  // verilator lint_off PINMISSING
  scanner_asic asic (
      .clk_i(clk), .rst_ni(rst_n), .last_tick_i(last_tick),
      .psel_i(psel), .penable_i(penable), .pwrite_i(pwrite), .paddr_i(paddr), .pwdata_i(pwdata),
      .port_data_i(rdo), .bus_i(16'b0), .rx_valid_i(rx_valid), .rx_word_i(rx_word),
      .pixel_ready_i(1'b1),
      // The serial link and the image path are not in use.
      .link_clk_i(1'b0), .link_data_i(8'b0), .link_clock_lane_i(1'b0), .link_frame_i(1'b0),
      .image_clk_i(1'b0), .store_data_i(16'b0), .image_ready_i(1'b1)
  );
  // verilator lint_on PINMISSING

  // Its result goes through a variable, as Verilator 5.006 crashes on a call in `<= #(...)`.
  function automatic longint delay_ps(input int steps);
    return InsertionPixels * period_ps + longint'(steps) * StepPs;
  endfunction

  // In the order of `afesim check`. Until the pads turn on, the board's resistors set the levels.
  localparam logic [Pads-1:0] Pulled = 9'b0_1001_1110;
  logic [Pads-1:0] pad = Pulled;
  wire sh, phi2, phi1, rs, clpob, inputclp, shd, shp, sysclk;
  assign {sh, phi2, phi1, rs, clpob, inputclp, shd, shp, sysclk} = pad;

  for (genvar i = 0; i < Pads; i++) begin : g_pad
    wire level = asic.pads_enable_o ? asic.pad_o[i] : Pulled[i];
    wire [31:0] rise = asic.pad_rise_delay_o[32*i+:32], fall = asic.pad_fall_delay_o[32*i+:32];
    always @(level)
      if ($time > 0) begin : delay_line
        longint edge_ps;
        edge_ps = delay_ps(level ? rise : fall);
        pad[i] <= #(edge_ps) level;
      end
  end

  wire `AFESIM_ANALOG even, odd;
  afesim_ccd_dual sensor (.os_even(even), .os_odd(odd), .sh, .rs, .phi1, .phi2);
  // The straps are left open, so that they have the scenario's levels.
  // verilator lint_off PINMISSING
  afesim_vsp5000 afe (
      .ccdin_ev(even), .ccdin_od(odd), .inputclp, .clpob, .shp, .shd, .sysclk, .rdo, .b,
      .reset(asic.pads_enable_o ? asic.afe_reset_no : 1'b1),
      .wrt(asic.pads_enable_o ? asic.port_select_no : 1'b1),
      .sclk(asic.pads_enable_o && asic.port_clock_o),
      .sdi(asic.pads_enable_o && asic.port_data_o)
  );
  // verilator lint_on PINMISSING

  int strobes = 0, strobed = 0;
  logic [15:0] words[64];
  logic [5:0] words_in = 0, words_out = 0;
  // This is a queue and no flip-flop: a word is in it as soon as it is strobed.
  // verilator lint_off BLKSEQ
  always @(strobed)
    if (strobed > 0) begin
      words[words_in] = 16'(b);
      words_in++;  // not within the index, where it crashes Verilator 5.006
    end
  // verilator lint_on BLKSEQ

  // After a rising edge has settled, what it set off is timed from that edge.
  task automatic clock_once(input longint tick);
    longint length_ps, first_ps, second_ps;
    length_ps = tick == ticks - 1 ? period_ps - tick * tick_ps : tick_ps;
    clk = 1;
    #1 clk = 0;
    if (asic.rx_strobe_o) begin
      strobes += 2;
      first_ps  = delay_ps(asic.rx_first_delay_o);
      second_ps = delay_ps(asic.rx_second_delay_o);
      // The strobes are scheduled without holding up the clock.
      // verilator lint_off INITIALDLY
      strobed <= #(first_ps - 1) strobes - 1;
      strobed <= #(second_ps - 1) strobes;
      // verilator lint_on INITIALDLY
    end
    last_tick = tick == ticks - 2;
    rx_valid  = words_in != words_out;
    if (rx_valid) begin
      rx_word = words[words_out];
      words_out++;
    end
    #(length_ps - 1);
  endtask

  // The first row begins with the pixel after the one in which the core starts to run.
  initial begin
    wait (asic.running_o === 1);
    #(period_ps - $time % period_ps) afe.start();
  end

  int rows = 0, rows_served = 0;
  always @(posedge clk) rows <= rows + 32'(asic.row_irq_o);

  // Non-blocking assignments keep the bus from racing the clock edge.
  // verilator lint_off INITIALDLY
  task automatic transfer(input bit write, input logic [11:0] address, inout logic [31:0] data);
    {psel, penable, pwrite, paddr, pwdata} <= {2'b10, write, address, data};
    @(posedge clk) penable <= 1;
    @(posedge clk) data = asic.prdata_o;
    {psel, penable} <= 0;
  endtask
  // verilator lint_on INITIALDLY

  task automatic obey(input logic [63:0] action, input int address, input int value, mask);
    logic [31:0] data;
    data = value;
    case (action)
      "write": transfer(1, address[11:0], data);
      "poll":  do transfer(0, address[11:0], data); while (data !== value);
      "check": transfer(0, address[11:0], data);
      "sleep": repeat (value) @(posedge clk);
      "row":   begin
        rows_served++;
        while (rows < rows_served) @(posedge clk);
      end
      default: $fatal(1, "unknown action %0s", action);
    endcase
    if (action == "check" && (data & mask) !== value)
      $fatal(1, "%h reads %h, not %h", address, data, value);
  endtask

  int firmware, pixels, address, value, mask;
  logic [63:0] action;
  longint count = 0, limit_ps;
  string path;

  initial begin
    if ($value$plusargs("firmware=%s", path)) firmware = $fopen(path, "r");
    if ($value$plusargs("pixels=%s", path)) pixels = $fopen(path, "w");
    if (firmware == 0 || pixels == 0) $fatal(1, "+firmware=FILE or +pixels=FILE cannot be opened");
    if ($fscanf(firmware, "period_ps %d ticks %d tick_ps %d samples %d limit_ps %d",
                period_ps, ticks, tick_ps, samples, limit_ps) != 5)
      $fatal(1, "that is no output of `afesim firmware`");
    if (RESET) rst_n = 0;
    #(period_ps) rst_n = 1;
    fork
      // The clock runs until $finish, and waits within its task.
      // verilator lint_off INFINITELOOP
      forever for (longint tick = 0; tick < ticks; tick++) clock_once(tick);
      // verilator lint_on INFINITELOOP
      while ($fscanf(firmware, "%s %h %h %h", action, address, value, mask) == 4)
        obey(action, address, value, mask);
      #(limit_ps) $fatal(1, "only %0d of %0d samples came", count, samples);
    join
  end

  always @(posedge clk) begin
    if (^{asic.pixel_valid_o, asic.overflow_o, asic.pads_enable_o, asic.running_o} === 1'bx)
      $fatal(1, "the ASIC's state is unknown");
    if (asic.pixel_valid_o) begin
      if (^{asic.pixel_code_o, asic.pixel_channel_o, asic.pixel_first_o, asic.pixel_last_o} === 1'bx)
        $fatal(1, "sample %0d is unknown", count);
      $fdisplay(pixels, "%h", asic.pixel_code_o[11:0]);
      count <= count + 1;
      if (count + 1 == samples) $finish;
    end
  end
endmodule
