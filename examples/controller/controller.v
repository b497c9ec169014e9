// A controller for a VSP3210 behind a three-row colour CCD, with fixed timing and no register bus.
//
// A pixel takes 24 clocks of 20 ns. Before each line it writes the AFE's seven registers.
module controller #(
    parameter DUMMY = 8,  // the sensor's line, in elements
    parameter FIRST_ACTIVE = 18,
    parameter ACTIVE = 32,
    parameter LENGTH = 52
) (
    input wire       clk,
    input wire       rst_n,
    input wire       enable,  // lines follow each other while it is high
    input wire [5:0] gain,

    output reg ccd_sh,
    output reg ccd_rs,
    output reg ccd_phi1,
    output reg ccd_phi2,

    output reg        afe_clp,
    output reg        afe_ck1,
    output reg        afe_ck2,
    output reg        afe_adcck,
    output reg        afe_sd,
    output reg        afe_sclk,
    output reg        afe_wrt,
    input  wire [7:0] afe_data,

    output reg        pixel_valid,
    output reg [15:0] pixel_code,
    output reg [ 1:0] pixel_colour,
    output reg        pixel_first,
    output reg        pixel_last
);
  localparam GATE = 4;  // pixels ahead of element 0
  localparam LATENCY = 8;  // ADCCK rises from the one that converts to the one that sends
  // An element's three conversions begin in the pixel after its own.
  localparam FIRST_CODE = 3 * (GATE + FIRST_ACTIVE + 1) + LATENCY;
  localparam LAST_CODE = FIRST_CODE + 3 * ACTIVE - 1;
  localparam LAST_PIXEL = GATE + LENGTH + 3;

  localparam IDLE = 2'd0, WRITING = 2'd1, SCANNING = 2'd2;
  reg  [ 1:0] state;
  reg  [ 9:0] step;  // register, bit, and clock within the bit
  reg  [ 4:0] tick;
  reg  [15:0] pixel;
  wire        scanning = state == SCANNING;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      state <= IDLE;
      step  <= 0;
      tick  <= 0;
      pixel <= 0;
    end else if (state == IDLE) begin
      if (enable) state <= WRITING;
    end else if (state == WRITING) begin
      step <= step == 895 ? 0 : step + 1;
      if (step == 895) state <= SCANNING;
    end else begin
      tick <= tick == 23 ? 0 : tick + 1;
      if (tick == 23) pixel <= pixel == LAST_PIXEL ? 0 : pixel + 1;
      if (tick == 23 && pixel == LAST_PIXEL) state <= IDLE;
    end

  // Register 0 asks for two bytes per code, 1 to 3 are offsets, and 4 to 6 are gains.
  wire [ 2:0] address = step[9:7];
  wire [ 3:0] slot = step[6:3];
  wire [ 9:0] data = address == 0 ? 10'h080 : address <= 3 ? 10'd560 : {4'b0, gain};
  wire [15:0] frame = {address, data, 3'b0};
  wire        shifting = state == WRITING && slot < 13;

  wire        phi1 = scanning && pixel >= GATE && tick >= 6 && tick < 18;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {ccd_sh, ccd_rs, ccd_phi1, ccd_phi2} <= 4'b0001;
      {afe_clp, afe_ck1, afe_ck2, afe_adcck} <= 4'b0000;
      {afe_sd, afe_sclk, afe_wrt} <= 3'b001;
    end else begin
      ccd_sh    <= scanning && pixel == 1;
      ccd_rs    <= scanning && tick >= 2 && tick < 6;
      ccd_phi1  <= phi1;
      ccd_phi2  <= !phi1;
      afe_clp   <= scanning && pixel >= GATE + 2 && pixel < GATE + DUMMY - 2;
      afe_ck1   <= scanning && tick >= 14 && tick < 17;
      afe_ck2   <= scanning && tick >= 19 && tick < 21;
      afe_adcck <= scanning && !tick[2];
      afe_sd    <= shifting && frame[15-slot];
      afe_sclk  <= shifting && step[2];
      afe_wrt   <= !(state == WRITING && slot < 14);
    end

  // Each byte is taken in the middle of its ADCCK phase.
  wire [17:0] code_number = 3 * {2'b0, pixel} + {16'b0, tick[4:3]};
  wire taken = scanning && tick[2:0] == 6 && code_number >= FIRST_CODE && code_number <= LAST_CODE;
  reg [7:0] high_byte;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) pixel_valid <= 0;
    else pixel_valid <= taken;

  always @(posedge clk) begin
    if (tick[2:0] == 2) high_byte <= afe_data;
    if (taken) begin
      pixel_code   <= {high_byte, afe_data};
      pixel_colour <= code_number == FIRST_CODE || pixel_colour == 2 ? 0 : pixel_colour + 1;
      pixel_first  <= code_number == FIRST_CODE;
      pixel_last   <= code_number == LAST_CODE;
    end
  end
endmodule
