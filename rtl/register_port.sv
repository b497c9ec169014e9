// The way to the AFE's registers: a queue of frames, sent by the serial or the parallel master.
//
// A frame begins at the end of a pixel in which the window is open, and moves on one step every
// `step` pixels.
module register_port (
    input logic clk_i,
    input logic rst_ni,
    input logic last_tick_i,

    input  logic        write_i,
    input  logic [ 3:0] index_i,
    input  logic [31:0] wdata_i,
    output logic [31:0] rdata_o,

    input  logic window_i,
    output logic busy_o,

    output logic select_no,  // also the parallel port's write strobe
    output logic clock_o,
    output logic data_o,
    input  logic data_i,

    output logic        bus_request_o,
    output logic        bus_select_o,
    output logic        bus_read_o,
    output logic [15:0] bus_o,
    output logic [15:0] bus_drive_o,
    input  logic [15:0] bus_i
);

  localparam logic [3:0] RegMode = 4'd0;
  localparam logic [3:0] RegStep = 4'd1;
  localparam logic [3:0] RegFormat = 4'd2;
  localparam logic [3:0] RegSend = 4'd3;
  localparam logic [3:0] RegReceived = 4'd4;
  localparam logic [3:0] RegBusy = 4'd5;

  logic parallel_q, idle_high_q, read_q;
  logic [3:0] data_bits_q;
  logic [5:0] bits_q;
  logic [15:0] step_q, wait_q;
  logic [31:0] serial_received;
  logic [15:0] parallel_received;
  logic queued, full, begin_frame, advance, serial_busy, parallel_busy, sending;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {data_bits_q, parallel_q, idle_high_q, step_q, read_q, bits_q} <= '0;
    end else if (write_i) begin
      case (index_i)
        RegMode:   {data_bits_q, parallel_q, idle_high_q} <= wdata_i[5:0];
        RegStep:   step_q <= wdata_i[15:0];
        RegFormat: {read_q, bits_q} <= wdata_i[6:0];
        default:   ;
      endcase
    end
  end

  always_comb begin
    case (index_i)
      RegMode:     rdata_o = 32'({data_bits_q, parallel_q, idle_high_q});
      RegStep:     rdata_o = 32'(step_q);
      RegFormat:   rdata_o = 32'({read_q, bits_q});
      RegReceived: rdata_o = parallel_q ? 32'(parallel_received) : serial_received;
      RegBusy:     rdata_o = 32'({full, busy_o});
      default:     rdata_o = '0;
    endcase
  end

  logic frame_read, serial_select_n, write_n;
  logic [5:0] frame_bits;
  logic [31:0] frame_word;

  sync_fifo #(
      .Width(39),
      .AddressBits(5)
  ) u_frames (
      .clk_i,
      .rst_ni,
      .push_i (write_i && index_i == RegSend),
      .data_i ({read_q, bits_q, wdata_i}),
      .full_o (full),
      .valid_o(queued),
      .ready_i(begin_frame),
      .data_o ({frame_read, frame_bits, frame_word})
  );

  assign sending = serial_busy || parallel_busy;
  assign busy_o = queued || sending;
  assign begin_frame = last_tick_i && window_i && queued && !sending;
  assign advance = last_tick_i && sending && wait_q + 16'd1 >= step_q;
  assign select_no = serial_select_n && write_n;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) wait_q <= '0;
    else if (last_tick_i) wait_q <= sending && !advance ? wait_q + 16'd1 : '0;
  end

  serial_master u_serial (
      .clk_i,
      .rst_ni,
      .idle_high_i(idle_high_q),
      .begin_i    (begin_frame && !parallel_q),
      .bits_i     (frame_bits),
      .word_i     (frame_word),
      .advance_i  (advance),
      .busy_o     (serial_busy),
      .received_o (serial_received),
      .select_no  (serial_select_n),
      .clock_o,
      .data_o,
      .data_i
  );

  parallel_master u_parallel (
      .clk_i,
      .rst_ni,
      .begin_i    (begin_frame && parallel_q),
      .read_i     (frame_read),
      .bits_i     (frame_bits),
      .data_bits_i(data_bits_q),
      .word_i     (frame_word[15:0]),
      .advance_i  (advance),
      .busy_o     (parallel_busy),
      .received_o (parallel_received),
      .request_o  (bus_request_o),
      .select_o   (bus_select_o),
      .write_no   (write_n),
      .read_o     (bus_read_o),
      .bus_o,
      .bus_drive_o,
      .bus_i
  );

endmodule
