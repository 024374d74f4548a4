cmake_minimum_required(VERSION 3.25)
project(sidis-gpu VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Polarised SIDIS cross sections and events with QED radiative corrections")

option(SIDIS_CUDA "Build the CUDA backend if nvcc is found" ON)
option(SIDIS_MPI "Run across nodes if MPI is found" ON)
option(SIDIS_HEPMC3 "Write HepMC3 files if the library is found" ON)
option(SIDIS_ROOT "Write ROOT files if ROOT is found" ON)
option(SIDIS_TESTS "Define the tests, examples and benchmarks; the target `checks` builds them" ON)
option(SIDIS_WERROR "Treat compiler warnings as errors" OFF)
set(SIDIS_SIMD "baseline;avx2;avx512" CACHE STRING "SIMD levels to build besides the scalar code")
set(SIDIS_KERNEL_FLAGS "-O2;-ffp-contract=fast" CACHE STRING "Flags of the per-point code, in any build type")
set(SIDIS_SANITIZE "" CACHE STRING "Sanitisers, as for -fsanitize=")

include(cmake/Settings.cmake)
include(cmake/Cuda.cmake)
include(cmake/Dependencies.cmake)
include(cmake/OptionalDependencies.cmake)

add_library(sidis-gpu SHARED)
add_library(sidis-gpu::sidis-gpu ALIAS sidis-gpu)
target_compile_features(sidis-gpu PUBLIC cxx_std_20)
target_include_directories(sidis-gpu PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(sidis-gpu PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

add_subdirectory(kernels)
add_subdirectory(host)
add_subdirectory(apps)
include(cmake/Install.cmake)

if(SIDIS_TESTS)
  enable_testing()
  add_custom_target(checks)
  add_subdirectory(examples EXCLUDE_FROM_ALL)
  add_subdirectory(tests EXCLUDE_FROM_ALL)
  add_subdirectory(bench/stages EXCLUDE_FROM_ALL)
  add_subdirectory(bench/validation EXCLUDE_FROM_ALL)
endif()
