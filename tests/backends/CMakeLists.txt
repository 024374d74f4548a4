# The same tests for each backend beside the CPU's.
add_executable(test_backend backend_test.cpp)
target_link_libraries(test_backend PRIVATE sidis_test_support)
target_compile_options(test_backend PRIVATE -O0)
add_dependencies(test_backend sidis_program)
add_dependencies(checks test_backend)

# sidis_add_backend_test(NAME ENVIRONMENT COMMAND...)
function(sidis_add_backend_test name environment)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
                       "SIDIS_SOURCE_DIR=${PROJECT_SOURCE_DIR};SIDIS_EXTERNAL_DATA=${SIDIS_EXTERNAL_DATA};${environment}"
                       ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  if(pytest IN_LIST ARGN AND NOT SIDIS_PYTHON)
    set_tests_properties(${name} PROPERTIES DISABLED ON)
  endif()
endfunction()

set(pytest ${SIDIS_PYTHON} -B -m pytest -q -rs -p no:cacheprovider)
set(library_test $<TARGET_FILE:test_backend>)
set(commands_test ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/commands_test.py)

sidis_add_backend_test(kokkos SIDIS_BACKEND=kokkos ${library_test})
sidis_add_backend_test(kokkos_commands SIDIS_BACKEND=kokkos ${commands_test})

sidis_add_backend_test(gpu SIDIS_BACKEND=cuda ${library_test})
sidis_add_backend_test(gpu_commands SIDIS_BACKEND=cuda ${commands_test})
set_tests_properties(gpu gpu_commands PROPERTIES LABELS gpu SKIP_REGULAR_EXPRESSION "no GPU can be used")

if(NOT TARGET sidis_simulated)
  return()
endif()

# Between them, the two have each mode of the simulator on and off.
set(simulator ${PROJECT_SOURCE_DIR}/tests/simulator/run ${PROJECT_BINARY_DIR})
sidis_add_backend_test(simulated_gpu "SIDIS_BACKEND=cuda;SIM_FUSE=1;SIM_BACKWARDS=1" ${simulator} ${library_test})
sidis_add_backend_test(simulated_gpu_commands "SIDIS_BACKEND=cuda;SIM_DEVICES=2;SIM_EAGER=1" ${simulator} ${commands_test})
sidis_add_backend_test(simulated_node "" ${simulator} ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/node_test.py)
set_tests_properties(simulated_gpu simulated_gpu_commands simulated_node PROPERTIES LABELS simulated
                     FAIL_REGULAR_EXPRESSION "no GPU can be used")
