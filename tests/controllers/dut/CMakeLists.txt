# The example designs, and a copy of the controller with faults that an input selects.
set(examples ${PROJECT_SOURCE_DIR}/examples/controller)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${examples}/controller.v)
file(READ ${examples}/controller.v text)

function(rewrite old new)
  string(FIND "${text}" "${old}" at)
  if(at LESS 0)
    message(FATAL_ERROR "controller.v no longer has: ${old}")
  endif()
  string(REPLACE "${old}" "${new}" text "${text}")
  set(text "${text}" PARENT_SCOPE)
endfunction()

function(add_fault number right wrong)
  rewrite("${right}" "(fault == ${number} ? (${wrong}) : (${right}))")
  set(text "${text}" PARENT_SCOPE)
endfunction()

rewrite("input wire [5:0] gain," "input wire [5:0] gain, input wire [4:0] fault, inout wire spare,")
rewrite("endmodule" "always @(posedge clk) assert (!(fault == 1 && pixel_valid));\nendmodule")
add_fault(2 "{high_byte, afe_data}" "{afe_data, high_byte}")
add_fault(3 "3 * {2'b0, pixel}" "3 * {2'b0, pixel} - 18'd3")
add_fault(4 "tick >= 6 && tick < 18" "tick >= 6 && tick < 16")
add_fault(5 "tick >= 19 && tick < 21" "tick >= 19 && tick < 23")
add_fault(6 "pixel == 1" "pixel == 0 || pixel == 2")
add_fault(7 "code_number <= LAST_CODE" "code_number <= LAST_CODE + 1")
add_fault(8 "code_number >= FIRST_CODE" "1'b0")
add_fault(9 "scanning && !tick[2]" "1'b0")
add_fault(10 "pixel_colour + 1" "pixel_colour + 2'd2")
add_fault(11 "tick >= 14 && tick < 17" "tick >= 14 - 5'(high_byte[0]) && tick < 17")
add_fault(12 "pixel >= GATE + 2 && pixel < GATE + DUMMY - 2" "1'b0")
add_fault(13 "10'h080" "10'h081")
rewrite("reg [7:0] high_byte;" "reg [7:0] high_byte; reg warm;
  always @(posedge clk) warm <= rst_n && (warm || pixel == LAST_PIXEL);")
add_fault(14 "code_number >= FIRST_CODE" "code_number >= FIRST_CODE && warm") # drops line 0

# What happens late. `since` counts the clocks after the third line's last sample, at 24 to a pixel.
rewrite("endmodule" [[
  reg [1:0] lines_done;
  reg [15:0] since;
  always @(posedge clk) begin
    lines_done <= !rst_n ? 0 : lines_done + 2'(pixel_valid && pixel_last && lines_done < 3);
    since <= lines_done < 3 ? 0 : since + 1;
    if (fault == 16 && since == 60 * 24) $error("a late error");
    if (fault == 17 && since == 40 * 24) $finish;
    if (fault == 18 && since == 10 * 24) $finish;
  end
  final if (fault == 15) $fatal(1, "<b>%0d words are left", 3);
  final if (fault == 22) assert (lines_done == 0);
endmodule]])
rewrite("pixel_valid <= taken" "pixel_valid <= taken || (fault == 19 && since == 50 * 24)")
rewrite("{4'b0, gain}" "{4'b0, gain ^ 6'(fault == 20 && lines_done == 3)}")

# The page ends after three lines, or after four.
rewrite("endmodule" [[
  reg [2:0] page_lines;
  always @(posedge clk) page_lines <= !rst_n ? 0 : page_lines + 3'(pixel_valid && pixel_last);
  wire page_is_over = fault == 25 && page_lines == 3 || fault == 26 && page_lines == 4;
endmodule]])

# Habits: the clamp stops after the first line, and the second line's exposure is 24 clocks longer.
rewrite("afe_clp   <= scanning" "afe_clp   <= !(fault == 23 && warm) && scanning")
rewrite("if (enable) state <= WRITING;" "if (enable && !page_is_over && !(fault == 24 && lines_done == 1 && idle < 24)) state <= WRITING;")
rewrite("endmodule" [[
  reg [7:0] idle;
  always @(posedge clk) idle <= rst_n && state == IDLE ? idle + 1 : 0;
endmodule]])

# Amid each line, it writes offset_red one code higher. That is under the limit of analog error.
rewrite("  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {ccd_sh" [[  wire [15:0] amid = 24 * pixel + 16'(tick) - 24 * 30;
  wire [15:0] other_frame = {3'd1, 10'd561, 3'b0};
  wire writes_amid = fault == 21 && scanning && amid < 112;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      {ccd_sh]])
rewrite("shifting && frame[15-slot]" "writes_amid ? other_frame[15-amid[6:3]] : shifting && frame[15-slot]")
rewrite("shifting && step[2]" "writes_amid ? amid < 104 && amid[2] : shifting && step[2]")
rewrite("!(state == WRITING && slot < 14)" "!(state == WRITING && slot < 14) && !writes_amid")

# A copy of WRT, which is low in the cycle of reset that `fault` counts from 24.
rewrite("inout wire spare," "inout wire spare, output wire restless_wrt,")
rewrite("endmodule" [[
  reg [4:0] cycle = 24;
  always @(posedge clk) if (!rst_n) cycle <= cycle + 1;
  assign restless_wrt = afe_wrt && (rst_n || cycle != fault);
endmodule]])
file(CONFIGURE OUTPUT faulty.sv CONTENT "${text}" @ONLY)

set_property(DIRECTORY APPEND PROPERTY COMPILE_OPTIONS -O0 -g0)
afesim_add_dut(faulty TOP controller SOURCES ${CMAKE_CURRENT_BINARY_DIR}/faulty.sv
               VERILATOR_ARGS -Wno-WIDTH)
afesim_add_dut(apb_controller TOP apb_controller
               SOURCES ${examples}/apb_controller.v ${examples}/controller.v)
afesim_add_dut(odd_ranges TOP odd_ranges SOURCES odd_ranges.sv ${examples}/controller.v)
afesim_add_dut(link_reader TOP link_reader SOURCES link_reader.sv)
