# The tests of the CUDA backend. They skip without a GPU.
add_executable(test_cuda cuda_test.cpp)
target_link_libraries(test_cuda PRIVATE sidis_test_support)
target_compile_options(test_cuda PRIVATE -O0)
add_dependencies(checks test_cuda)
add_test(NAME gpu COMMAND test_cuda)
set_tests_properties(gpu PROPERTIES LABELS gpu SKIP_REGULAR_EXPRESSION "no GPU can be used"
                                    ENVIRONMENT SIDIS_SOURCE_DIR=${PROJECT_SOURCE_DIR})

if(NOT SIDIS_HAS_CUDA)
  return()
endif()

# A second copy of the library, with the same launcher built on Thrust's host system. With its folder on
# LD_LIBRARY_PATH, any of our programs runs the CUDA backend's code on the CPU.
find_package(OpenMP REQUIRED COMPONENTS CXX)
set(launcher ${PROJECT_SOURCE_DIR}/kernels/cuda/thrust_launcher.cu)
set_source_files_properties(${launcher} PROPERTIES LANGUAGE CXX)
add_library(sidis_thrust_host SHARED ${launcher} host_system_runtime.cpp)
get_property(parts GLOBAL PROPERTY SIDIS_PARTS)
list(REMOVE_ITEM parts sidis_cuda)
target_link_libraries(sidis_thrust_host PRIVATE ${parts} sidis_internal OpenMP::OpenMP_CXX)
list(GET CUDAToolkit_INCLUDE_DIRS 0 cuda_include)
target_include_directories(sidis_thrust_host SYSTEM PRIVATE ${cuda_include}/cccl ${cuda_include})
target_compile_definitions(sidis_thrust_host PRIVATE THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_OMP)
target_compile_options(sidis_thrust_host PRIVATE -O1 -Wno-shadow)  # CUDA's headers take `half` as a global name
set(folder ${PROJECT_BINARY_DIR}/lib/thrust-host)
set_target_properties(sidis_thrust_host PROPERTIES OUTPUT_NAME sidis-gpu SOVERSION ${PROJECT_VERSION_MAJOR}
                                                   LIBRARY_OUTPUT_DIRECTORY ${folder} UNITY_BUILD OFF)
add_dependencies(checks sidis_thrust_host)

add_test(NAME thrust_host COMMAND test_cuda)
add_test(NAME thrust_host_generate
         COMMAND sidis_program generate ${PROJECT_SOURCE_DIR}/examples/cards/paper.params --backend cuda --force
                 --json -n 100000 -o ${CMAKE_CURRENT_BINARY_DIR}/events.h5)
set_tests_properties(thrust_host PROPERTIES FAIL_REGULAR_EXPRESSION SKIPPED)
set_tests_properties(thrust_host thrust_host_generate PROPERTIES PROCESSORS 2 ENVIRONMENT
    "SIDIS_SOURCE_DIR=${PROJECT_SOURCE_DIR};OMP_WAIT_POLICY=passive"
    ENVIRONMENT_MODIFICATION LD_LIBRARY_PATH=path_list_prepend:${folder})
