add_executable(test_hosts_library library.c)
add_executable(test_hosts_four_state four_state.cpp)
target_compile_definitions(test_hosts_library PRIVATE _XOPEN_SOURCE=700)
target_compile_options(test_hosts_four_state PRIVATE -O0 -g0)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)
target_link_libraries(test_hosts_four_state PRIVATE PkgConfig::SYSTEMC)

foreach(name library four_state)
  target_link_libraries(test_hosts_${name} PRIVATE afesim_options afesim::afesim test_support)
  add_test(NAME hosts/${name}
           COMMAND test_hosts_${name} ${PROJECT_SOURCE_DIR}/examples/controller/board.yaml)
  set_tests_properties(hosts/${name} PROPERTIES LABELS hosts TIMEOUT 600)
endforeach()
