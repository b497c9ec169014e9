# Readers and writers of images, captures, recordings, pixel streams, traces and pages.
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(LIBPNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(JPEG_TIFF REQUIRED IMPORTED_TARGET libjpeg libtiff-4>=4.5)
pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)

# GTKWave's FST library, as Verilator ships it. It loads unaligned words on purpose.
set(fst_dir ${VERILATOR_ROOT}/include/gtkwave)
add_library(fst STATIC ${fst_dir}/fstapi.c ${fst_dir}/lz4.c ${fst_dir}/fastlz.c)
target_include_directories(fst SYSTEM PUBLIC ${fst_dir})
target_compile_definitions(fst PRIVATE _GNU_SOURCE FST_CONFIG_INCLUDE="fst_config.h")
target_compile_options(fst PRIVATE -w -fno-sanitize=undefined)
target_link_libraries(fst PUBLIC PkgConfig::ZLIB)

file(GLOB_RECURSE format_sources CONFIGURE_DEPENDS *.c)
add_library(sim_formats STATIC ${format_sources})
target_link_libraries(sim_formats PUBLIC sim_base PkgConfig::JANSSON
                      PRIVATE afesim_options fst PkgConfig::LIBPNG PkgConfig::JPEG_TIFF)

# The tests read files back with the same libraries.
target_include_directories(sim_formats SYSTEM INTERFACE ${fst_dir} ${LIBPNG_INCLUDE_DIRS})
set_source_files_properties(streams/pixels_binary.c
                            PROPERTIES COMPILE_OPTIONS "${afesim_vectorise}")

include(plugin/add_dut.cmake)
