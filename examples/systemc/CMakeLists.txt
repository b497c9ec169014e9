cmake_minimum_required(VERSION 3.20)
project(systemc_example LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17) # Debian's SystemC links as nothing else

find_package(afesim REQUIRED)
find_package(verilator 5 REQUIRED HINTS $ENV{VERILATOR_ROOT})
find_package(PkgConfig REQUIRED)
pkg_check_modules(SYSTEMC REQUIRED IMPORTED_TARGET systemc)

add_executable(bench bench.cpp)
verilate(bench SYSTEMC SOURCES ../controller/controller.v)
target_link_libraries(bench PRIVATE afesim::afesim PkgConfig::SYSTEMC)
set_target_properties(bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0) # for a quick build
