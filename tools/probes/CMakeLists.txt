# Functional coverage, for tools/coverage. The linker routes a few calls through the probes, so the
# models and the bench know nothing of it.
add_library(model_probe OBJECT EXCLUDE_FROM_ALL model_probe.c)
add_library(asic_probe OBJECT EXCLUDE_FROM_ALL asic_probe.c)
add_executable(coverage_goals EXCLUDE_FROM_ALL goals.c)
foreach(target model_probe asic_probe coverage_goals)
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR}/models ${PROJECT_SOURCE_DIR}/models/include ${PROJECT_SOURCE_DIR}/sim)
  target_link_libraries(${target} PRIVATE afesim_options)
  target_compile_definitions(${target} PRIVATE _XOPEN_SOURCE=700)
endforeach()
target_link_libraries(coverage_goals PRIVATE sim)

if(AFESIM_COVERAGE)
  target_compile_options(afe PRIVATE --coverage -Og)
  target_sources(afe PRIVATE $<TARGET_OBJECTS:model_probe>)
  target_link_options(afe INTERFACE --coverage 
                      LINKER:--wrap=afe_create,--wrap=afe_store_register,--wrap=afe_store_word)
  set_property(SOURCE ${PROJECT_SOURCE_DIR}/sim/controllers/asic/rtl.cpp TARGET_DIRECTORY sim
               APPEND PROPERTY COMPILE_DEFINITIONS VM_COVERAGE=1)
  target_sources(sim PRIVATE $<TARGET_OBJECTS:asic_probe>)
  target_link_options(sim INTERFACE LINKER:--wrap=violation_log_add,--wrap=rtl_clock)

  # The verdict code. What lies in models/ is already instrumented, and brings the link option.
  set(verdict_list ${PROJECT_SOURCE_DIR}/tools/mutation/verdict.txt)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${verdict_list})
  file(STRINGS ${verdict_list} verdict_files REGEX "^sim/")
  list(TRANSFORM verdict_files REPLACE " .*" "")
  list(TRANSFORM verdict_files PREPEND ${PROJECT_SOURCE_DIR}/)
  set_property(SOURCE ${verdict_files} TARGET_DIRECTORY sim sim_base sim_formats
               APPEND PROPERTY COMPILE_OPTIONS --coverage -Og)
endif()
