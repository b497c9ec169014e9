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

# A script runs with support/script.sh's variables, and may skip itself with status 77.
function(afesim_test_script name label script)
  add_test(NAME ${name} COMMAND bash ${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 900 SKIP_RETURN_CODE 77
    ENVIRONMENT "AFESIM=$<TARGET_FILE:afesim>;BUILD=${PROJECT_BINARY_DIR};SANITIZED=${AFESIM_SANITIZE}")
endfunction()

add_library(test_support STATIC support/check.c support/jig.c)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC afe PRIVATE afesim_options)

afesim_test_area(models test_support)
if(AFESIM_MODELS_ONLY)
  return()
endif()

add_executable(image_to_netpbm support/image_to_netpbm.c)
target_link_libraries(image_to_netpbm PRIVATE afesim_options sim_files)

afesim_test_area(files test_support sim_files)
afesim_test_area(recording test_support sim_recording)
afesim_test_area(sim test_support sim)

add_subdirectory(compilers)
add_subdirectory(dut)
add_subdirectory(hosts)

# Each .sh file in any other folder is one test, labelled with that folder.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.sh)
list(FILTER scripts EXCLUDE REGEX "^support/")
if(AFESIM_SANITIZE)
  # These load our libraries into programs that have no sanitizer, or run none of our C at all.
  list(FILTER scripts EXCLUDE REGEX "^(hosts|install)/|^signoff/(synthesise|prove_)")
  # Its long scans take the same paths as image/calibration.
  list(FILTER scripts EXCLUDE REGEX "^image/flatness")
endif()
foreach(script IN LISTS scripts)
  get_filename_component(area ${script} DIRECTORY)
  get_filename_component(name ${script} NAME_WE)
  afesim_test_script(${area}/${name} ${area} ${CMAKE_CURRENT_SOURCE_DIR}/${script})
endforeach()

file(GLOB_RECURSE scenarios CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/scenarios/*.yaml)
foreach(scenario IN LISTS scenarios)
  string(REGEX REPLACE "\\.yaml$" "" name ${scenario})
  afesim_test_script(${name} scenarios ${CMAKE_CURRENT_SOURCE_DIR}/support/scenario.sh ${scenario})
endforeach()
