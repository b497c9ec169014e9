# find_package(afesim) gives the targets afesim::afe and afesim::afe_static. Unless only the models
# are installed, it also gives afesim::afesim, afesim::program and afesim_add_dut.
include(${CMAKE_CURRENT_LIST_DIR}/afesimTargets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/plugin/add_dut.cmake OPTIONAL)
