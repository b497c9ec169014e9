cmake_minimum_required(VERSION 3.20)
project(c_examples LANGUAGES C)

find_package(afesim REQUIRED)

add_executable(models models.c)
target_link_libraries(models PRIVATE afesim::afe)

add_executable(scan scan.c)
target_link_libraries(scan PRIVATE afesim::afesim)
