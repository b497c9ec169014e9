# Our models for other people's benches. The build directory is laid out as an installation is.
add_library(afesim_library SHARED
            library/chip.c library/dpi.c library/session.c library/stream.c)
add_library(afesim::afesim ALIAS afesim_library)
target_include_directories(afesim_library PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include;${PROJECT_BINARY_DIR}/include>"
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/models/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(afesim_library PRIVATE sim afesim_options)
afesim_export_only(afesim_library afesim_)
set_target_properties(afesim_library PROPERTIES OUTPUT_NAME afesim EXPORT_NAME afesim
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR})
install(TARGETS afesim_library EXPORT afesim)

find_path(AFESIM_VPI_INCLUDE vpi_user.h PATH_SUFFIXES iverilog DOC "Icarus Verilog's headers")
if(AFESIM_VPI_INCLUDE)
  add_library(afesim_vpi MODULE vpi.c)
  target_include_directories(afesim_vpi SYSTEM PRIVATE ${AFESIM_VPI_INCLUDE})
  target_link_libraries(afesim_vpi PRIVATE afesim_library sim_base afesim_options)
  set_target_properties(afesim_vpi PROPERTIES PREFIX "" OUTPUT_NAME afesim SUFFIX .vpi
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}/afesim
    INSTALL_RPATH $ORIGIN/..)
  install(TARGETS afesim_vpi DESTINATION ${CMAKE_INSTALL_LIBDIR}/afesim)
else()
  message(STATUS "Icarus Verilog is not installed, so afesim.vpi is left out")
endif()

add_executable(afesim_wrapper_writer
  wrappers/main.c wrappers/python.c wrappers/systemc.c wrappers/systemverilog.c)
target_include_directories(afesim_wrapper_writer PRIVATE ..)
target_link_libraries(afesim_wrapper_writer PRIVATE afe afesim_options)

set(sv_dir ${CMAKE_INSTALL_DATADIR}/afesim/sv)
set(python_dir lib/python3/dist-packages/afesim)

function(afesim_write_wrappers language directory name)
  set(file ${PROJECT_BINARY_DIR}/${directory}/${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${directory})
  add_custom_command(OUTPUT ${file} COMMAND afesim_wrapper_writer ${language} ${file}
                     DEPENDS afesim_wrapper_writer)
  install(FILES ${file} DESTINATION ${directory})
  set(wrappers ${wrappers} ${file} PARENT_SCOPE)
endfunction()

afesim_write_wrappers(systemverilog ${sv_dir} afesim_parts.sv)
afesim_write_wrappers(systemc include/afesim systemc.h)
afesim_write_wrappers(python ${python_dir} parts.py)
add_custom_target(afesim_wrappers ALL DEPENDS ${wrappers})
add_dependencies(afesim_library afesim_wrappers)

function(afesim_stage directory)
  foreach(file IN LISTS ARGN)
    configure_file(${file} ${PROJECT_BINARY_DIR}/${directory}/ COPYONLY)
  endforeach()
  install(FILES ${ARGN} DESTINATION ${directory})
endfunction()

file(RELATIVE_PATH python_to_library /${python_dir} /${CMAKE_INSTALL_LIBDIR}/libafesim.so.${AFESIM_ABI})
file(CONFIGURE OUTPUT _location.py CONTENT [["""Where libafesim lies, from this folder."""

LIBRARY = "@python_to_library@"
]])
file(GLOB python_files CONFIGURE_DEPENDS python/afesim/*.py python/afesim/py.typed)
afesim_stage(${python_dir} ${python_files} ${CMAKE_CURRENT_BINARY_DIR}/_location.py)
afesim_stage(${sv_dir} sv/afesim_core.sv)
install(DIRECTORY include/ TYPE INCLUDE)
