// What every part's module is made of: one chip of libafesim, over DPI-C or, in Icarus, over VPI.
//
// An analog net is a vector that holds one settling segment of a voltage, so that nothing needs a
// time step. Declare one as `wire `AFESIM_ANALOG video;`.
`define AFESIM_ANALOG [321:0]

`ifdef __ICARUS__
`define AFESIM_CALL(name) $afesim_dpi_``name
`else
`define AFESIM_CALL(name) afesim_dpi_``name
`endif

// These modules are models, whose processes are no flip-flops.
// verilator lint_off BLKSEQ
// verilator lint_off LATCH
// verilator lint_off UNDRIVEN
// verilator lint_off SYNCASYNCNET
// verilator lint_off DECLFILENAME
// verilator lint_off UNUSEDSIGNAL
module afesim_core #(
    parameter PART = "",
    parameter SCENARIO = "",
    parameter SET = "",
    parameter int CHIP = 0,
    parameter int ANALOG_INPUTS = 0,
    parameter int ANALOG_OUTPUTS = 0,
    parameter int InTop = ANALOG_INPUTS > 0 ? 322 * ANALOG_INPUTS - 1 : 0,
    parameter int OutTop = 322 * (ANALOG_OUTPUTS > 0 ? ANALOG_OUTPUTS : 1) - 1
) (
    input wire [63:0] in,
    output logic [63:0] out,
    output longint off,
    input wire [InTop:0] analog_in,
    output logic [OutTop:0] analog_out,
    output int violations
);
  timeunit 1ps; timeprecision 1ps;
  // Inlined, its delays would count in the time unit of the bench.
  /* verilator no_inline_module */

`ifndef __ICARUS__
  import "DPI-C" function longint afesim_dpi_open(
    input string part, input string scenario, input string settings, input int index,
    input int two_state);
  import "DPI-C" function void afesim_dpi_close(input longint handle);
  import "DPI-C" function void afesim_dpi_step(
    input longint handle, input longint time_ps, input logic [63:0] inputs,
    output logic [63:0] outputs, output longint floating, output int changes,
    output longint due_ps);
  import "DPI-C" function void afesim_dpi_drive_analog(
    input longint handle, input longint time_ps, input int index, input logic [321:0] segment);
  import "DPI-C" function void afesim_dpi_read_analog(
    input longint handle, input int index, output logic [321:0] segment);
  import "DPI-C" function void afesim_dpi_start(input longint handle, input longint time_ps);
  import "DPI-C" function void afesim_dpi_finish(input longint handle);
  import "DPI-C" function void afesim_dpi_message(input longint handle, output string message);
`endif

`ifdef VERILATOR
  localparam int TwoState = 1;
`else
  localparam int TwoState = 0;
`endif

  longint chip, now_ps, next_ps, wake_ps, off_now;
  logic [63:0] out_now;
  logic [OutTop:0] waves;
  logic [321:0] wave;
  int news;
  string text;

  initial begin
    string scenario, settings, more;
    scenario = $sformatf("%0s", SCENARIO);
    settings = $sformatf("%0s", SET);
    if ($value$plusargs("afesim_scenario=%s", more)) scenario = more;
    if ($value$plusargs("afesim_set=%s", more)) settings = {settings, ";", more};
`ifndef VERILATOR
    #0;  // so that the processes below are waiting
`endif
`ifdef __ICARUS__
    $afesim_dpi_open(PART, scenario, settings, CHIP, TwoState, chip);
`else
    chip = afesim_dpi_open(PART, scenario, settings, CHIP, TwoState);
`endif
    if (chip == 0) begin
      `AFESIM_CALL(message)(chip, text);
      $fatal(1, "%s", text);
    end
  end

  task static start;
    longint time_ps;
    time_ps = $time;
    `AFESIM_CALL(start)(chip, time_ps);
  endtask

  always @(in or wake_ps or chip)
    if (chip != 0) begin
      now_ps = $time;
      `AFESIM_CALL(step)(chip, now_ps, in, out_now, off_now, news, next_ps);
      out <= out_now;
      off <= off_now;
      if (news != 0) begin
        for (int i = 0; i < ANALOG_OUTPUTS; i++) begin
          if (news[i]) begin
            `AFESIM_CALL(read_analog)(chip, i, wave);
            waves[322*i+:322] = wave;
          end
        end
        analog_out <= waves;
        if (news[31]) `AFESIM_CALL(message)(chip, text);
        while (news[31] && text != "") begin
          violations++;
          $error("%s", text);
          `AFESIM_CALL(message)(chip, text);
        end
      end
    end

  always @(next_ps)
    if (next_ps != 0)
`ifdef VERILATOR
      fork  // it loses a non-blocking assignment that has a delay
        #(next_ps - now_ps) wake_ps = $time;
      join_none
`else
      wake_ps <= #(next_ps - now_ps) next_ps;
`endif

  // A new voltage changes no output by itself, so it need not wake the process above.
  for (genvar i = 0; i < ANALOG_INPUTS; i++) begin : g_analog
    wire [321:0] segment = analog_in[322*i+:322];
    longint time_ps;
    always @(segment or chip) begin
      time_ps = $time;
      if (chip != 0) `AFESIM_CALL(drive_analog)(chip, time_ps, i, segment);
    end
  end

`ifndef __ICARUS__
  final
    if (chip != 0) begin
      afesim_dpi_finish(chip);
      afesim_dpi_message(chip, text);
      while (text != "") begin
        $error("%s", text);
        afesim_dpi_message(chip, text);
      end
      afesim_dpi_close(chip);
    end
`endif
endmodule

// An output pin. Verilator lets a net float only where the source spells out 'z.
module afesim_driver #(
    parameter int WIDTH = 1
) (
    input  wire [WIDTH-1:0] value,
    input  wire [WIDTH-1:0] off,
    output wire [WIDTH-1:0] pin
);
  timeunit 1ps; timeprecision 1ps;
`ifdef VERILATOR
  for (genvar i = 0; i < WIDTH; i++) begin : g_bit
    assign pin[i] = off[i] ? 1'bz : value[i];
  end
`else
  assign pin = value;
`endif
endmodule

// Drives an analog net from a real variable of yours.
module afesim_source (
    input real volts,
    output logic `AFESIM_ANALOG net
);
  timeunit 1ps; timeprecision 1ps;
  always_comb net = {2'b01, 128'b0, $realtobits(volts), $realtobits(volts), 64'b0};
endmodule

// Shows the voltage that an analog net is settling to.
module afesim_probe (
    input wire `AFESIM_ANALOG net,
    output real volts
);
  timeunit 1ps; timeprecision 1ps;
  wire [63:0] level = net[191:128];
  assign volts = $bitstoreal(level);
endmodule
// verilator lint_on UNUSEDSIGNAL
// verilator lint_on DECLFILENAME
// verilator lint_on SYNCASYNCNET
// verilator lint_on UNDRIVEN
// verilator lint_on LATCH
// verilator lint_on BLKSEQ

`undef AFESIM_CALL
