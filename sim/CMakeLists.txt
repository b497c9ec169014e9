find_package(PkgConfig REQUIRED)
find_package(verilator 5 REQUIRED HINTS $ENV{VERILATOR_ROOT})

add_library(sim_base STATIC base/memory.c base/problem.c)
target_include_directories(sim_base PUBLIC .)
target_compile_definitions(sim_base PUBLIC _XOPEN_SOURCE=700)
target_link_libraries(sim_base PUBLIC afe PRIVATE afesim_options)

add_subdirectory(files)
