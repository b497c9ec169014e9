# The golden stream without the RTL, SystemC or any C++, for tools/compilers to build four times.
get_target_property(sources sim SOURCES)
list(FILTER sources EXCLUDE REGEX "\\.cpp$|/sim/bench/engine|/sim/commands/|/sim/check/(run_page|timing)")
add_library(golden_only STATIC EXCLUDE_FROM_ALL ${sources})
find_package(PkgConfig REQUIRED)
pkg_check_modules(GOLDEN_LIBRARIES REQUIRED IMPORTED_TARGET yaml-0.1 libxxhash)
target_link_libraries(golden_only PUBLIC sim_formats PkgConfig::GOLDEN_LIBRARIES afesim_options)

# Some files also hold the co-simulation, whose calls into the RTL and SystemC the linker then drops.
target_compile_options(golden_only PRIVATE -ffunction-sections -fdata-sections)
target_link_options(golden_only INTERFACE LINKER:--gc-sections)

add_executable(golden_digests EXCLUDE_FROM_ALL golden_digests.c)
target_link_libraries(golden_digests PRIVATE golden_only)
