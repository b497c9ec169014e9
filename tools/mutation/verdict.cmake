# afesim and the C tests around the mutated copies that tools/mutate --verdict has written. Only
# those copies are compiled anew; they stand ahead of the real libraries when a program is linked.
add_library(mutant_selector OBJECT EXCLUDE_FROM_ALL selector.c)
target_compile_definitions(mutant_selector PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(mutant_selector PRIVATE afesim_options)

set(home ${PROJECT_BINARY_DIR}/verdict_mutants)
file(GLOB_RECURSE copies CONFIGURE_DEPENDS RELATIVE ${home}/source ${home}/source/*.c)
if(NOT copies)
  return()
endif()

get_target_property(cli_sources afesim SOURCES)
foreach(copy IN LISTS copies)
  set_source_files_properties(${home}/source/${copy} PROPERTIES COMPILE_OPTIONS
                              "-w;-g0;-include;${CMAKE_CURRENT_SOURCE_DIR}/selector.h"
                              OBJECT_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/selector.h)
  if(copy MATCHES "^sim/cli/")
    list(REMOVE_ITEM cli_sources ${PROJECT_SOURCE_DIR}/${copy})
    list(APPEND cli_sources ${home}/source/${copy})
  else()
    list(APPEND library_sources ${home}/source/${copy})
  endif()
endforeach()

add_library(verdict_objects OBJECT EXCLUDE_FROM_ALL ${library_sources})
target_link_libraries(verdict_objects PRIVATE sim afesim_options)
set_target_properties(verdict_objects PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

function(add_mutated_program name)
  add_executable(mutated_${name} EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(mutated_${name} PRIVATE
                        verdict_objects mutant_selector test_support sim afesim_options)
  target_link_options(mutated_${name} PRIVATE -s) # a smaller program is quicker to link and hash
  set_target_properties(mutated_${name} PROPERTIES OUTPUT_NAME ${name}
                        RUNTIME_OUTPUT_DIRECTORY ${home} EXPORT_COMPILE_COMMANDS OFF)
endfunction()

add_mutated_program(afesim ${cli_sources})
# It looks for the SystemC engine beside itself.
string(REGEX REPLACE "/.*" "" libraries ${CMAKE_INSTALL_LIBDIR})
file(CREATE_LINK ../${libraries} ${home}/${libraries} SYMBOLIC)
# What the test scripts take from the build directory.
add_dependencies(mutated_afesim systemc_engine faulty apb_controller odd_ranges link_reader)

file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/tests
     ${PROJECT_SOURCE_DIR}/tests/*.c)
list(FILTER tests INCLUDE REGEX "^(models|bench|controllers|golden|check|commands)/")
foreach(test IN LISTS tests)
  string(REGEX REPLACE "\\.c$" "" name ${test})
  string(REPLACE / _ name ${name})
  add_mutated_program(${name} ${PROJECT_SOURCE_DIR}/tests/${test})
endforeach()
