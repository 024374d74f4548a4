if(NOT SIDIS_HAS_CUDA)
  sidis_add_part(cuda SOURCES absent.cpp)
  return()
endif()

# The runtime is linked statically and loads the driver itself, so the program starts without one.
sidis_add_part(cuda SOURCES faults.cpp probe.cpp runtime.cpp launcher.cu LIBRARIES CUDA::cudart_static)
set_target_properties(sidis_cuda PROPERTIES UNITY_BUILD OFF)

# One PTX serves every architecture, so the slow front end runs once.
set(code compute_75 ${SIDIS_CUDA_CODE})
list(JOIN code "," code)
set(nvcc_flags "-gencode=arch=compute_75,code=[${code}]" -Xcompiler=-Wall,-Wextra,-Wno-missing-field-initializers)
if(SIDIS_WERROR)
  list(APPEND nvcc_flags --Werror=all-warnings -Xptxas=--warn-on-spills)
endif()
target_compile_options(sidis_cuda PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:${nvcc_flags}>")
