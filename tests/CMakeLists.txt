# Each .c file in an area's folder is one test program, labelled with that area.
function(afesim_test_area area)
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.c)
  foreach(source IN LISTS sources)
    get_filename_component(name ${source} NAME_WE)
    add_executable(test_${area}_${name} ${source})
    target_link_libraries(test_${area}_${name} PRIVATE afesim_options ${ARGN})
    add_test(NAME ${area}/${name} COMMAND test_${area}_${name})
    set_tests_properties(${area}/${name} PROPERTIES LABELS ${area} TIMEOUT 600)
  endforeach()
endfunction()

add_library(test_support STATIC support/check.c support/jig.c)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC afe PRIVATE afesim_options)

afesim_test_area(models test_support)

if(NOT AFESIM_MODELS_ONLY)
  afesim_test_area(files test_support sim_files)
endif()
