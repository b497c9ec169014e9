# A project of its own, which tools/fuzz builds: libFuzzer needs Clang, and none of the RTL.
cmake_minimum_required(VERSION 3.20)
project(afesim_fuzz LANGUAGES C)
set(root ${PROJECT_SOURCE_DIR}/../..)

find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET
                  yaml-0.1 jansson libxxhash libpng libjpeg libtiff-4 zlib)

set(sanitizers address,undefined,float-cast-overflow)
add_compile_options(-std=c11 -O1 -gline-tables-only -fsanitize=fuzzer-no-link,${sanitizers}
                    -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,${sanitizers})

file(GLOB_RECURSE sources CONFIGURE_DEPENDS
     ${root}/models/*.c ${root}/sim/base/*.c ${root}/sim/formats/*.c ${root}/sim/scenario/*.c)
list(FILTER sources EXCLUDE REGEX "/formats/(pages/|traces/|streams/pixels)")
add_library(readers STATIC ${sources})
target_include_directories(readers PUBLIC ${root}/models ${root}/models/include ${root}/sim)
target_compile_definitions(readers PUBLIC _XOPEN_SOURCE=700)
target_link_libraries(readers PUBLIC PkgConfig::LIBRARIES m)

foreach(name capture netpbm scenario)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE readers)
endforeach()

# One reader takes all three formats. Each has its own name here, for its own seeds and corpus.
foreach(name csv fst vcd)
  add_executable(${name} recording.c)
  target_link_libraries(${name} PRIVATE readers)
endforeach()
