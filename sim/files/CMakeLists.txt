# Readers and writers of images, captures, pixel streams and traces.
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

add_library(sim_files STATIC
  encoding.c file_type.c output.c text_lines.c tiff_stream.c
  capture.c capture_binary.c capture_blocks.c capture_cells.c capture_columns.c capture_makers.c
  capture_merge.c capture_rawfile.c capture_settings.c capture_survey.c capture_table.c
  capture_time.c
  image.c image_jpeg.c image_netpbm.c image_png.c image_tiff.c
  pixels.c pixels_binary.c pixels_netpbm.c pixels_png.c pixels_text.c stream_reader.c pixels_tiff.c
  trace.c trace_fst.c trace_vcd.c
  text_index.c)
target_link_libraries(sim_files PUBLIC sim_base
                      PRIVATE afesim_options fst PkgConfig::LIBPNG PkgConfig::JPEG_TIFF)

# The tests read files back with the same libraries.
target_include_directories(sim_files SYSTEM INTERFACE ${fst_dir} ${LIBPNG_INCLUDE_DIRS})
set_source_files_properties(pixels_binary.c PROPERTIES COMPILE_OPTIONS "${afesim_vectorise}")
