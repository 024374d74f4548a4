sidis_add_part(cpu SOURCES cpu/cpu_launcher.cpp cpu/host_memory.cpp)

# sidis_add_loops(ISA SOURCE REGISTERS [flags...]) compiles the stages for one instruction set.
function(sidis_add_loops isa source registers)
  if(NOT isa IN_LIST SIDIS_SIMD AND NOT isa STREQUAL scalar)
    return()
  endif()
  string(TOUPPER ${isa} upper)
  target_compile_definitions(sidis_cpu PRIVATE SIDIS_HAS_${upper})
  sidis_add_part(${isa} SOURCES ${source} LIBRARIES sidis::xsimd)
  target_compile_definitions(sidis_${isa} PRIVATE SIDIS_ISA=${isa} SIDIS_PACK_REGISTERS=${registers})
  target_compile_options(sidis_${isa} PRIVATE ${SIDIS_KERNEL_FLAGS} ${ARGN})
  if(NOT isa STREQUAL scalar)
    target_compile_options(sidis_${isa} PRIVATE ${sidis_light_sanitising})
    set_property(GLOBAL APPEND PROPERTY SIDIS_PACK_LEVELS ${isa})
  endif()
  set_target_properties(sidis_${isa} PROPERTIES UNITY_BUILD OFF)
endfunction()

sidis_add_loops(scalar cpu/scalar_loops.cpp 1)
sidis_add_loops(baseline cpu/simd_loops.cpp 2)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # GCC 12 warns of its own intrinsics (bug 105593); the baseline still checks this source.
  set(wide -mfma -Wno-uninitialized $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  sidis_add_loops(avx2 cpu/simd_loops.cpp 2 ${wide} -mavx2 -mtune=skylake)
  sidis_add_loops(avx512 cpu/simd_loops.cpp 4 ${wide} -mavx512f -mavx512cd -mavx512dq -mavx512vl
                  -mtune=skylake-avx512 -mprefer-vector-width=512)
endif()

add_subdirectory(cuda)
add_subdirectory(kokkos)
