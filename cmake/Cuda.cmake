# Turns CUDA on if nvcc is found, and sets SIDIS_HAS_CUDA.
set(SIDIS_CUDA_CODE "sm_80;sm_90" CACHE STRING "GPUs that get machine code; all others from sm_75 on use the PTX")

set(SIDIS_HAS_CUDA OFF)
if(SIDIS_CUDA)
  find_program(SIDIS_NVCC nvcc NO_CMAKE_SYSTEM_PATH)
endif()
if(SIDIS_CUDA AND (SIDIS_NVCC OR CMAKE_CUDA_COMPILER))
  if(NOT CMAKE_CUDA_COMPILER)
    set(CMAKE_CUDA_COMPILER ${SIDIS_NVCC})
  endif()
  set(CMAKE_CUDA_ARCHITECTURES OFF)  # kernels/cuda names them itself
  set(CMAKE_CUDA_STANDARD 20)
  enable_language(CUDA)
  if(NOT CMAKE_CUDA20_STANDARD_COMPILE_OPTION)  # CMake learnt the flag in 3.25.2
    set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
    set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
  endif()
  find_package(CUDAToolkit 12 REQUIRED)
  set(SIDIS_HAS_CUDA ON)
else()
  message(STATUS "Building without the CUDA backend")
endif()
