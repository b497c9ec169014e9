include(verdict.cmake)

# afesim around the design that tools/mutate has written. Only that design and its bridge are
# compiled anew; they stand ahead of the real ones when the program is linked.
set(design ${PROJECT_BINARY_DIR}/mutants/mutants.sv)
if(NOT EXISTS ${design})
  return()
endif()

find_package(verilator 5 REQUIRED HINTS $ENV{VERILATOR_ROOT})
add_library(mutant_asic OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/sim/controllers/asic/rtl.cpp)
verilate(mutant_asic SOURCES ${design} TOP_MODULE scanner_asic PREFIX Vscanner_asic
         OPT_FAST -O1 OPT_SLOW -O0 OPT_GLOBAL -O1
         VERILATOR_ARGS -Wno-lint -Wno-style --assert --x-initial unique)
target_include_directories(mutant_asic PRIVATE ${PROJECT_SOURCE_DIR}/sim)
target_compile_options(mutant_asic PRIVATE -g0)

get_target_property(cli_sources afesim SOURCES)
add_executable(afesim_mutants EXCLUDE_FROM_ALL ${cli_sources} $<TARGET_OBJECTS:mutant_asic>)
target_link_libraries(afesim_mutants PRIVATE sim afesim_options)
add_executable(registers_mutants EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tests/controllers/asic/registers.c
               $<TARGET_OBJECTS:mutant_asic>)
target_link_libraries(registers_mutants PRIVATE test_support sim afesim_options)
set_target_properties(mutant_asic afesim_mutants registers_mutants PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} EXPORT_COMPILE_COMMANDS OFF)
