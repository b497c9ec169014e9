# cmake -DWORK=<directory> -P describe_design.cmake
#
# Writes ports.inc, which lists a Verilated design's ports for plugin.cpp, and warns of the # delays
# that the design has lost. The directory holds Vdut.h, and command.cmake from afesim_add_dut.
cmake_minimum_required(VERSION 3.20)
include(${WORK}/command.cmake)

# Verilator's header gives every range as descending, and the delays are warned of only on request.
# So it reads the design once more, for its syntax tree: XML in older versions, and JSON since 5.022.
if(VERILATOR_VERSION VERSION_LESS 5.022)
  set(dump --xml-only --xml-output ${WORK}/tree/design.txt)
else()
  set(dump --json-only --json-only-output ${WORK}/tree/design.txt)
endif()
file(MAKE_DIRECTORY ${WORK}/tree)
execute_process(COMMAND ${VERILATOR_COMMAND} --Mdir ${WORK}/tree ${dump} -Wwarn-ASSIGNDLY -Wwarn-STMTDLY
                WORKING_DIRECTORY ${SOURCE_DIR} RESULT_VARIABLE failed OUTPUT_QUIET ERROR_VARIABLE said)
if(failed)
  message(FATAL_ERROR "Verilator could not list the ports of ${NAME}:\n${said}")
endif()
file(READ ${WORK}/tree/design.txt tree)

# Sets `left` and `right` to the range of a vector port as it is declared, or to nothing.
function(declared_range port)
  if(tree MATCHES "topModule=\"1\">(.*)")
    string(REGEX MATCH "<var [^>]* name=\"${port}\" dtype_id=\"([0-9]+)\" dir=" found "${CMAKE_MATCH_1}")
    set(type "<basicdtype [^>]* id=\"${CMAKE_MATCH_1}\" [^>]*left=\"(-?[0-9]+)\" right=\"(-?[0-9]+)\"")
  else()
    string(REGEX MATCH "\"VAR\",\"name\":\"${port}\",[^{]*\"dtypep\":\"\\(([A-Z]+)\\)\"[^{]*\"isPrimaryIO\":true"
           found "${tree}")
    set(id ${CMAKE_MATCH_1})
    if(tree MATCHES "\"REFDTYPE\",[^{]*\"addr\":\"\\(${id}\\)\"[^{]*\"dtypep\":\"\\(([A-Z]+)\\)\"")
      set(id ${CMAKE_MATCH_1})
    endif()
    set(type "\"BASICDTYPE\",[^{]*\"addr\":\"\\(${id}\\)\"[^{]*\"range\":\"(-?[0-9]+):(-?[0-9]+)\"")
  endif()
  if(NOT found)
    message(FATAL_ERROR "The port ${port} of ${NAME} is not in Verilator's syntax tree")
  endif()
  string(REGEX MATCH "${type}" found "${tree}")
  set(left "${CMAKE_MATCH_1}" PARENT_SCOPE)
  set(right "${CMAKE_MATCH_2}" PARENT_SCOPE)
endfunction()

# The header declares each port as in VL_IN8(&name,7,0). Arrays of ports are left out.
set(pattern "VL_(IN|OUT|INOUT)(8|16|64|W)?\\(&([A-Za-z0-9_]+),(-?[0-9]+),(-?[0-9]+)")
file(READ ${WORK}/Vdut.h header)
string(REGEX MATCHALL "${pattern}" declarations "${header}")
if(NOT declarations)
  message(FATAL_ERROR "The design's top module has no ports")
endif()

set(direction_IN PORT_INPUT)
set(direction_OUT PORT_OUTPUT)
set(direction_INOUT PORT_INOUT)
foreach(declaration IN LISTS declarations)
  string(REGEX MATCH "${pattern}" unused "${declaration}")
  set(member ${CMAKE_MATCH_3})
  set(direction ${direction_${CMAKE_MATCH_1}})
  set(msb ${CMAKE_MATCH_4})
  set(lsb ${CMAKE_MATCH_5})
  string(REPLACE "__SYM__" "" name ${member}) # its prefix for a word that C++ reserves
  string(REPLACE "__05F" "_" name ${name})
  if(NOT msb EQUAL lsb AND NOT name MATCHES "__0") # an escaped name is spelt otherwise in the tree
    declared_range(${name})
    if(left EQUAL lsb AND right EQUAL msb)
      set(msb ${left})
      set(lsb ${right})
    endif()
  endif()
  string(APPEND lines "PORT(${member}, \"${name}\", ${direction}, ${msb}, ${lsb})\n")
endforeach()

string(REGEX MATCHALL "%Warning-(ASSIGN|STMT)DLY: [^\n]*:[0-9]+:[0-9]+: " places "${said}")
list(TRANSFORM places REPLACE "^%Warning-[A-Z]+: (.*):[0-9]+: $" "\\1")
string(REGEX MATCHALL "<delay loc=\"[a-z]+,[0-9]+" net_delays "${tree}") # of which 5.006 says nothing
foreach(delay IN LISTS net_delays)
  string(REGEX MATCH "\"([a-z]+),([0-9]+)" unused "${delay}")
  set(line ${CMAKE_MATCH_2})
  string(REGEX MATCH "<file id=\"${CMAKE_MATCH_1}\" filename=\"([^\"]*)\"" unused "${tree}")
  list(APPEND places "${CMAKE_MATCH_1}:${line}")
endforeach()
list(REMOVE_DUPLICATES places)

set(dropped nullptr)
if(places)
  list(LENGTH places count)
  list(SUBLIST places 0 5 places)
  list(JOIN places ", " listed)
  if(count GREATER 5)
    math(EXPR count "${count} - 5")
    string(APPEND listed " and ${count} more")
  endif()
  message(WARNING "afesim_add_dut(${NAME}) drops the design's # delays, so its edges come earlier "
                  "than in an event simulator. timing.shift can stand in for them. They are at:\n"
                  "  ${listed}")
  set(dropped "R\"places(${listed})places\"")
endif()
file(WRITE ${WORK}/ports.inc "${lines}#define DROPPED_DELAYS ${dropped}\n")
