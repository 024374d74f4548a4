sidis_add_part(kokkos SOURCES backend.cpp cores.cpp LIBRARIES Kokkos::kokkos Threads::Threads)
target_compile_options(sidis_kokkos PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${SIDIS_KERNEL_FLAGS}>")

# Whatever includes the headers of a Kokkos for CUDA must go through nvcc.
if("CUDA" IN_LIST Kokkos_DEVICES)
  if(NOT SIDIS_HAS_CUDA OR NOT Kokkos_COMPILE_LANGUAGE STREQUAL CUDA)
    message(FATAL_ERROR "A Kokkos for CUDA needs nvcc on the PATH and SIDIS_CUDA on, and must have been "
                        "built with -DKokkos_ENABLE_COMPILE_AS_CMAKE_LANGUAGE=ON.")
  endif()
  set_source_files_properties(backend.cpp cores.cpp PROPERTIES LANGUAGE CUDA)
  set_target_properties(sidis_kokkos PROPERTIES UNITY_BUILD OFF)
endif()
