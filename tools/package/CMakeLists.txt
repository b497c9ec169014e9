# What other builds need to find afesim, and the Debian package. Each target installs itself.
include(CMakePackageConfigHelpers)
set(cmake_dir ${CMAKE_INSTALL_LIBDIR}/cmake/afesim)
set(pc_dir ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

write_basic_package_version_file(afesimConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES afesimConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/afesimConfigVersion.cmake
        DESTINATION ${cmake_dir})
install(EXPORT afesim NAMESPACE afesim:: FILE afesimTargets.cmake DESTINATION ${cmake_dir})

# The installed files find everything from their own place, so the tree can be moved.
file(RELATIVE_PATH to_prefix /${pc_dir} /)
string(REGEX REPLACE "/$" "" prefix "\${pcfiledir}/${to_prefix}")
set(program "\${prefix}/${CMAKE_INSTALL_BINDIR}/afesim")
set(rtldir "\${prefix}/${CMAKE_INSTALL_DATADIR}/afesim/rtl")
configure_file(afe.pc.in afe.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/afe.pc DESTINATION ${pc_dir})
if(AFESIM_MODELS_ONLY)
  return()
endif()
configure_file(afesim.pc.in afesim.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/afesim.pc DESTINATION ${pc_dir})

set(prefix ${PROJECT_BINARY_DIR})
set(program ${PROJECT_BINARY_DIR}/afesim)
set(rtldir ${PROJECT_SOURCE_DIR}/rtl)
set(source_includes
    " -I${PROJECT_SOURCE_DIR}/models/include -I${PROJECT_SOURCE_DIR}/sim/hosts/include")
configure_file(afesim.pc.in ${PROJECT_BINARY_DIR}/afesim-uninstalled.pc @ONLY)

install(TARGETS afesim EXPORT afesim)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/sim/formats/plugin DESTINATION ${cmake_dir})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/scenarios ${PROJECT_SOURCE_DIR}/examples
                  ${PROJECT_SOURCE_DIR}/rtl
        DESTINATION ${CMAKE_INSTALL_DATADIR}/afesim USE_SOURCE_PERMISSIONS
        PATTERN build EXCLUDE PATTERN sim_build EXCLUDE PATTERN __pycache__ EXCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

add_custom_command(OUTPUT afesim.1
  COMMAND ${CMAKE_COMMAND} -DAFESIM=$<TARGET_FILE:afesim> -DOUTPUT=afesim.1
          -P ${CMAKE_CURRENT_SOURCE_DIR}/man_page.cmake
  DEPENDS afesim man_page.cmake afesim.1.in VERBATIM)
add_custom_target(afesim_man_page ALL DEPENDS afesim.1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/afesim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The afesim developers")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "cycle-accurate simulator of CCD analog front ends")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Simulates a scanner's sensor, analog front end and ASIC, pin by pin.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "cmake, g++, make, pkg-config, verilator")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "iverilog, libsystemc-dev, python3-numpy")
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
