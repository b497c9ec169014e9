# afesim_add_dut(<name> TOP <module> SOURCES <file>... [INCLUDE_DIRS <directory>...]
#                [VERILATOR_ARGS <argument>...])
#
# Builds <name>.so, the plug-in that a scenario names in dut.plugin.
function(afesim_add_dut name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" TOP "SOURCES;INCLUDE_DIRS;VERILATOR_ARGS")
  if(NOT arg_TOP OR NOT arg_SOURCES OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Usage: afesim_add_dut(<name> TOP <module> SOURCES <file>...)")
  endif()
  if(NOT CMAKE_CXX_COMPILER_LOADED)
    message(FATAL_ERROR "afesim_add_dut needs CXX among the project's LANGUAGES")
  endif()
  find_package(verilator 5 REQUIRED HINTS $ENV{VERILATOR_ROOT})
  set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  set(work ${CMAKE_CURRENT_BINARY_DIR}/${name}.verilated)

  add_library(${name} MODULE ${here}/plugin.cpp ${work}/ports.inc)
  set(options --assert --no-timing --x-assign unique --x-initial unique --timescale-override /1ps
              -Wno-fatal ${arg_VERILATOR_ARGS})
  verilate(${name} SOURCES ${arg_SOURCES} TOP_MODULE ${arg_TOP} PREFIX Vdut DIRECTORY ${work}
    INCLUDE_DIRS ${arg_INCLUDE_DIRS} VERILATOR_ARGS ${options})

  # The design is described as it is first configured, and again whenever it is Verilated anew.
  list(TRANSFORM arg_INCLUDE_DIRS PREPEND "-y;")
  set(command ${VERILATOR_BIN} --top ${arg_TOP} ${arg_INCLUDE_DIRS} ${options} ${arg_SOURCES})
  file(CONFIGURE OUTPUT ${work}/command.cmake @ONLY CONTENT "set(NAME [==[@name@]==])
set(SOURCE_DIR [==[@CMAKE_CURRENT_SOURCE_DIR@]==])
set(VERILATOR_VERSION [==[@verilator_VERSION@]==])
set(VERILATOR_COMMAND [==[@command@]==])
")
  set(describe ${CMAKE_COMMAND} -DWORK=${work} -P ${here}/describe_design.cmake)
  if(NOT EXISTS ${work}/ports.inc)
    execute_process(COMMAND ${describe} COMMAND_ERROR_IS_FATAL ANY)
  endif()
  add_custom_command(OUTPUT ${work}/ports.inc COMMAND ${describe}
    DEPENDS ${work}/Vdut.cpp ${work}/command.cmake ${here}/describe_design.cmake VERBATIM)
  target_compile_definitions(${name} PRIVATE PLUGIN_TOP="${arg_TOP}")

  # Verilator's own library takes longer to compile than a small design, so plug-ins share it.
  if(NOT TARGET afesim_verilated)
    add_library(afesim_verilated STATIC)
    target_include_directories(afesim_verilated PRIVATE
      ${VERILATOR_ROOT}/include ${VERILATOR_ROOT}/include/vltstd)
  endif()
  get_target_property(own ${name} SOURCES)
  set(shared ${own})
  list(FILTER own EXCLUDE REGEX "/include/verilated[a-z_]*\\.cpp$")
  list(REMOVE_ITEM shared ${own})
  target_sources(afesim_verilated PRIVATE ${shared})
  target_link_libraries(${name} PRIVATE afesim_verilated)
  set_target_properties(${name} PROPERTIES SOURCES "${own}" PREFIX "" UNITY_BUILD ON
                        UNITY_BUILD_BATCH_SIZE 16)

  foreach(target ${name} afesim_verilated)
    target_compile_features(${target} PRIVATE cxx_std_17)
    target_compile_options(${target} PRIVATE "-include${here}/messages.h")
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON
                          CXX_VISIBILITY_PRESET hidden)
  endforeach()
endfunction()
