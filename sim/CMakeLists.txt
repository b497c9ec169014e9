find_package(PkgConfig REQUIRED)
find_package(verilator 5 REQUIRED HINTS $ENV{VERILATOR_ROOT})
pkg_check_modules(SIM_LIBRARIES REQUIRED IMPORTED_TARGET yaml-0.1 libxxhash libpng)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)

file(GLOB base_sources CONFIGURE_DEPENDS base/*.c)
add_library(sim_base STATIC ${base_sources})
target_include_directories(sim_base PUBLIC .)
target_compile_definitions(sim_base PUBLIC _XOPEN_SOURCE=700 AFESIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(sim_base PUBLIC afe PRIVATE afesim_options)

add_subdirectory(formats)

# Generated code, which our warnings do not apply to.
file(GLOB rtl_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.sv)
set(verilated_dir ${CMAKE_CURRENT_BINARY_DIR}/verilated)
if(AFESIM_COVERAGE)
  set(rtl_coverage --coverage-line)
endif()
# A stale build runs its old command once more before the list is renewed; -y finds new modules.
add_library(scanner_asic STATIC)
verilate(scanner_asic SOURCES ${rtl_sources} TOP_MODULE scanner_asic PREFIX Vscanner_asic
         DIRECTORY ${verilated_dir} VERILATOR_ARGS -Wall -O3 --assert --x-initial unique
         -y ${PROJECT_SOURCE_DIR}/rtl ${rtl_coverage})
target_compile_options(scanner_asic PRIVATE -fno-semantic-interposition ${afesim_vectorise})
target_include_directories(scanner_asic SYSTEM PUBLIC
  ${verilated_dir} ${VERILATOR_ROOT}/include ${VERILATOR_ROOT}/include/vltstd)

file(GLOB_RECURSE sim_sources CONFIGURE_DEPENDS
     scenario/*.c bench/*.c image_path/*.c controllers/*.c controllers/*.cpp golden/*.c check/*.c
     commands/*.c)
add_library(sim STATIC ${sim_sources})
target_link_libraries(sim PUBLIC sim_formats PkgConfig::SIM_LIBRARIES
                      PRIVATE afesim_options scanner_asic ${CMAKE_DL_LIBS})
set_source_files_properties(golden/fast_path.c check/code_meter.c bench/patterns.c bench/scene.c
                            PROPERTIES COMPILE_OPTIONS "${afesim_vectorise}")

# The program lies at the top of a build directory, but in bin/ once it is installed.
set(engine_dir ${CMAKE_INSTALL_LIBDIR}/afesim)
file(RELATIVE_PATH installed_engine_dir ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_LIBDIR}/afesim)
set_source_files_properties(bench/engine.c PROPERTIES COMPILE_DEFINITIONS
  "BUILT_ENGINES=\"${engine_dir}\";INSTALLED_ENGINES=\"${installed_engine_dir}\"")
add_library(systemc_engine MODULE bench/systemc_kernel.cpp)
target_link_libraries(systemc_engine PRIVATE sim_base afesim_options PkgConfig::SYSTEMC)
set_target_properties(systemc_engine PROPERTIES PREFIX ""
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${engine_dir})
install(TARGETS systemc_engine DESTINATION ${engine_dir})

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(afesim ${cli_sources})
target_link_libraries(afesim PRIVATE sim afesim_options)
set_target_properties(afesim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                      EXPORT_NAME program)
add_dependencies(afesim systemc_engine)
add_executable(afesim::program ALIAS afesim)

add_subdirectory(hosts)
