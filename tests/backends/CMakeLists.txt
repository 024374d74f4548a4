# The tests of the CUDA backend. They skip without a GPU.
add_executable(test_cuda cuda_test.cpp)
target_link_libraries(test_cuda PRIVATE sidis_test_support)
target_compile_options(test_cuda PRIVATE -O0)
add_dependencies(checks test_cuda)
add_test(NAME gpu COMMAND test_cuda)
set_tests_properties(gpu PROPERTIES LABELS gpu SKIP_REGULAR_EXPRESSION "no GPU can be used"
                                    ENVIRONMENT
                     "SIDIS_SOURCE_DIR=${PROJECT_SOURCE_DIR};SIDIS_EXTERNAL_DATA=${SIDIS_EXTERNAL_DATA}")
