# libafe: the chips, in C11 with nothing but libc.
file(GLOB_RECURSE afe_sources CONFIGURE_DEPENDS *.c)
add_library(afe STATIC ${afe_sources})
target_include_directories(afe PUBLIC include .)
target_link_libraries(afe PUBLIC m PRIVATE afesim_options)
target_compile_options(afe PRIVATE ${afesim_vectorise})
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Tuning only, so the code still runs anywhere. Without it GCC reads tables lane by lane.
  target_compile_options(afe PRIVATE -mtune=skylake-avx512 -mprefer-vector-width=512)
endif()

include(libraries.cmake)
