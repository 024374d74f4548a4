sidis_add_part(kokkos SOURCES kokkos/cores.cpp kokkos/cpu_launcher.cpp kokkos/host_memory.cpp
               LIBRARIES Kokkos::kokkos Threads::Threads)

# sidis_add_loops(ISA SOURCE REGISTERS [flags...]) compiles the stages for one instruction set.
function(sidis_add_loops isa source registers)
  sidis_add_part(${isa} SOURCES ${source} LIBRARIES xsimd)
  target_compile_definitions(sidis_${isa} PRIVATE SIDIS_ISA=${isa} SIDIS_PACK_REGISTERS=${registers})
  target_compile_options(sidis_${isa} PRIVATE ${SIDIS_KERNEL_FLAGS} ${ARGN})
  set_target_properties(sidis_${isa} PROPERTIES UNITY_BUILD OFF)
endfunction()

sidis_add_loops(scalar kokkos/scalar_loops.cpp 1)
sidis_add_loops(baseline kokkos/simd_loops.cpp 2)
if(SIDIS_WIDE_SIMD AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_definitions(sidis_kokkos PRIVATE SIDIS_WIDE_SIMD)
  sidis_add_loops(avx2 kokkos/simd_loops.cpp 2 -mavx2 -mfma -mtune=skylake)
  # GCC 12 warns of its own AVX-512 headers (bug 105593); the other sets still check this source.
  sidis_add_loops(avx512 kokkos/simd_loops.cpp 2 -mavx512f -mavx512dq -mavx512vl -mfma -mtune=skylake-avx512
                  -mprefer-vector-width=512 -Wno-uninitialized $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()

sidis_add_part(cuda SOURCES cuda/absent.cpp)
