cmake_minimum_required(VERSION 3.20)
project(controller LANGUAGES CXX)

find_package(afesim REQUIRED)
afesim_add_dut(controller TOP controller SOURCES controller.v)
afesim_add_dut(apb_controller TOP apb_controller SOURCES apb_controller.v controller.v)
