cmake_minimum_required(VERSION 3.20)
project(afesim VERSION 0.1.0 LANGUAGES C)

option(AFESIM_WERROR "Treat warnings as errors" OFF)
option(AFESIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(AFESIM_COVERAGE "Instrument the RTL, models and verdict code, for tools/coverage" OFF)
option(AFESIM_MODELS_ONLY "Build only libafe and its tests" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17) # Debian's SystemC links as nothing else
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON) # the same objects go into the shared libraries
if(NOT CMAKE_BUILD_TYPE)
  # Optimised, with the assertions kept: a model's bug must stop the run.
  add_compile_options(-O2 -g)
endif()

if(AFESIM_SANITIZE)
  add_compile_options(-O1 -fsanitize=address,undefined,float-cast-overflow
                      -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# For our own code. Fused multiply-adds would make the bits depend on the machine.
add_library(afesim_options INTERFACE)
target_compile_options(afesim_options INTERFACE
  -ffp-contract=off -fno-math-errno -fno-trapping-math -fno-semantic-interposition
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
  -Wno-missing-field-initializers
  $<$<BOOL:${AFESIM_WERROR}>:-Werror>)

# For files with loops over a whole line. GCC vectorises few loops below -O3.
if(NOT CMAKE_BUILD_TYPE STREQUAL Debug AND NOT AFESIM_SANITIZE)
  set(afesim_vectorise -O3)
endif()
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Tuning only, so the code still runs anywhere.
  list(APPEND afesim_vectorise -mtune=skylake-avx512 -mprefer-vector-width=512)
endif()

include(GNUInstallDirs)
add_subdirectory(models)
if(NOT AFESIM_MODELS_ONLY)
  enable_language(CXX)
  add_subdirectory(sim)
  add_subdirectory(tools/benchmark)
  add_subdirectory(tools/mutation)
  add_subdirectory(tools/probes)
endif()
add_subdirectory(tools/package)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  enable_testing()
  add_subdirectory(tests)
endif()
