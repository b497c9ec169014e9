# cmake -DHEADER=Vdut.h -DOUTPUT=ports.inc -P list_ports.cmake
# Verilator declares each port as in VL_IN8(&name,7,0). Arrays of ports are left out.
set(pattern "VL_(IN|OUT|INOUT)(8|16|64|W)?\\(&([A-Za-z0-9_]+),(-?[0-9]+),(-?[0-9]+)")
file(READ "${HEADER}" header)
string(REGEX MATCHALL "${pattern}" declarations "${header}")
if(NOT declarations)
  message(FATAL_ERROR "The design's top module has no ports")
endif()

set(direction_IN PORT_INPUT)
set(direction_OUT PORT_OUTPUT)
set(direction_INOUT PORT_INOUT)
foreach(declaration IN LISTS declarations)
  string(REGEX MATCH "${pattern}" unused "${declaration}")
  string(REPLACE "__SYM__" "" name ${CMAKE_MATCH_3}) # its prefix for a word that C++ reserves
  string(REPLACE "__05F" "_" name ${name})
  string(APPEND lines "PORT(${CMAKE_MATCH_3}, \"${name}\", ${direction_${CMAKE_MATCH_1}}, "
                      "${CMAKE_MATCH_4}, ${CMAKE_MATCH_5})\n")
endforeach()
file(WRITE "${OUTPUT}" "${lines}")
