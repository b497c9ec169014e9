# Readers of recorded waveforms, as simulators and logic analysers write them.
pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)

file(GLOB recording_sources CONFIGURE_DEPENDS *.c)
add_library(sim_recording STATIC ${recording_sources})
target_link_libraries(sim_recording PUBLIC sim_files PRIVATE afesim_options PkgConfig::ZLIB)
