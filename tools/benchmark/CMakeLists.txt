# The linker sends the bench's calls to the core through this program, which records them.
add_executable(asic_alone EXCLUDE_FROM_ALL asic_alone.c)
target_link_libraries(asic_alone PRIVATE sim afesim_options)
target_link_options(asic_alone PRIVATE LINKER:--wrap=rtl_clock LINKER:--wrap=rtl_link_clock)
