# The tests of the simulator itself, on kernels of their own.
find_package(GTest REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp *.cu)
add_executable(test_simulator ${sources})
target_link_libraries(test_simulator PRIVATE sidis_simulator sidis_internal fmt::fmt GTest::gmock_main)
target_include_directories(test_simulator SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
target_compile_options(test_simulator PRIVATE $<$<COMPILE_LANGUAGE:CXX>:-O0>)
set_target_properties(test_simulator PROPERTIES CUDA_RUNTIME_LIBRARY None)

# The libraries are compiled as for the product. redux needs sm_80. The second fat binary is packed with LZ4.
set(second_flags -gencode=arch=compute_80,code=compute_80)
if(CUDAToolkit_VERSION VERSION_GREATER_EQUAL 13)
  list(APPEND second_flags --compress-mode=speed)
endif()
set_source_files_properties(library_kernels.cu PROPERTIES COMPILE_OPTIONS -gencode=arch=compute_75,code=compute_75)
set_source_files_properties(kernels.cu PROPERTIES COMPILE_OPTIONS "${second_flags}")

add_dependencies(checks test_simulator)
add_test(NAME simulator_checks COMMAND test_simulator)
