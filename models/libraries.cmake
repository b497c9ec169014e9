# libafe as it is installed: the objects of `afe`, with every name hidden that lacks its prefix.
set(AFESIM_ABI 0 CACHE INTERNAL "The version in the names of the shared libraries")

function(afesim_export_only target prefix)
  set(script ${CMAKE_CURRENT_BINARY_DIR}/${target}.map)
  file(CONFIGURE OUTPUT ${script} CONTENT "{ global: ${prefix}*; local: *; };\n")
  target_link_options(${target} PRIVATE "LINKER:--version-script=${script}" LINKER:--as-needed
                      $<$<NOT:$<BOOL:${AFESIM_SANITIZE}>>:LINKER:--no-undefined>)
  set_target_properties(${target} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${AFESIM_ABI})
endfunction()

# An archive can hide a name only from outside one object, so all are first linked into one.
set(whole ${CMAKE_CURRENT_BINARY_DIR}/afe.o)
add_custom_command(OUTPUT ${whole}
  COMMAND ${CMAKE_LINKER} -r --whole-archive $<TARGET_FILE:afe> -o ${whole}
  COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=afe_* ${whole}
  DEPENDS afe VERBATIM)

add_library(afe_static STATIC ${whole})
add_library(afe_shared SHARED ${whole})
add_dependencies(afe_shared afe_static) # so that only one of them makes the object
afesim_export_only(afe_shared afe_)
set_target_properties(afe_shared PROPERTIES EXPORT_NAME afe)
add_library(afesim::afe ALIAS afe_shared)
add_library(afesim::afe_static ALIAS afe_static)

foreach(target afe_static afe_shared)
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${target} PRIVATE m)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME afe LINKER_LANGUAGE C
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR})
endforeach()
install(TARGETS afe_static afe_shared EXPORT afesim)
install(DIRECTORY include/ TYPE INCLUDE)
