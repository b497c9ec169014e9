# libafe: the chips, in C11 with nothing but libc.
file(GLOB_RECURSE afe_sources CONFIGURE_DEPENDS *.c)
add_library(afe STATIC ${afe_sources})
target_include_directories(afe PUBLIC include .)
target_link_libraries(afe PUBLIC m PRIVATE afesim_options)
target_compile_options(afe PRIVATE ${afesim_vectorise})

include(libraries.cmake)
