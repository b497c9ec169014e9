# The folders here mirror the project's: tests/check tests sim/check, and tests/models tests models.
# A test is named after its file and labelled with its folder.

# Each .c file in the folder, or in one below it, is a test program that links the given libraries.
function(afesim_test_programs folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.c)
  foreach(source IN LISTS sources)
    string(REGEX REPLACE "\\.c$" "" name ${source})
    string(REPLACE / _ program test_${name})
    get_filename_component(label ${source} DIRECTORY)
    add_executable(${program} ${source})
    target_link_libraries(${program} PRIVATE afesim_options test_support ${ARGN})
    add_test(NAME ${name} COMMAND ${program})
    set_tests_properties(${name} PROPERTIES LABELS ${label} TIMEOUT 600)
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

afesim_test_programs(models)
if(AFESIM_MODELS_ONLY)
  return()
endif()

add_executable(image_to_netpbm support/image_to_netpbm.c)
target_link_libraries(image_to_netpbm PRIVATE afesim_options sim_formats)

afesim_test_programs(formats sim_formats)
foreach(layer scenario bench image_path controllers golden check commands)
  afesim_test_programs(${layer} sim)
endforeach()

add_subdirectory(compilers)
add_subdirectory(controllers/dut)
add_subdirectory(hosts)

# Each .sh file in any other folder is one test, labelled with that folder.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.sh)
list(FILTER scripts EXCLUDE REGEX "^support/")
if(AFESIM_SANITIZE)
  # These load our libraries into programs that have no sanitizer, or run none of our C at all.
  list(FILTER scripts EXCLUDE REGEX "^(hosts|install|tools)/|^rtl/(synthesise|prove_)")
  # Its long scans take the same paths as image_path/calibration.
  list(FILTER scripts EXCLUDE REGEX "^image_path/flatness")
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
