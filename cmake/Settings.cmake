# Compiler settings shared by every target, and the helper that adds a part to the library.
include(GNUInstallDirs)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_program(SIDIS_CCACHE ccache)
if(SIDIS_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${SIDIS_CCACHE})
  set(CMAKE_CUDA_COMPILER_LAUNCHER ${SIDIS_CCACHE})
endif()

set(sidis_cxx_flags -Wall -Wextra -Wshadow -Wno-missing-field-initializers -fno-math-errno
                    -fno-semantic-interposition)
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  list(APPEND sidis_cxx_flags -Wno-pass-failed)  # SIDIS_UNROLL is only a hint
endif()
if(SIDIS_WERROR)
  list(APPEND sidis_cxx_flags -Werror)
endif()
if(SIDIS_SANITIZE)
  list(APPEND sidis_cxx_flags -fsanitize=${SIDIS_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SIDIS_SANITIZE})
  add_compile_definitions(SIDIS_CHECKED)  # preconditions and indices
  # Checks on every pack of the stack would make the SIMD code too slow to build and run. The scalar code
  # has them, on the same formulas.
  set(sidis_light_sanitising $<$<CXX_COMPILER_ID:GNU>:--param=asan-stack=0>
                             -fno-sanitize=null,alignment,pointer-overflow,object-size,bounds)
endif()
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${sidis_cxx_flags}>")

# For code that may include the internals.
add_library(sidis_internal INTERFACE)
target_include_directories(sidis_internal INTERFACE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)

# sidis_add_part(NAME [SOURCES ...] [LIBRARIES ...]) adds objects to the library. Without SOURCES, NAME is a
# folder: the part takes every .cpp file below it, and is named after its last piece.
function(sidis_add_part name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  if(NOT arg_SOURCES)
    file(GLOB_RECURSE arg_SOURCES CONFIGURE_DEPENDS ${name}/*.cpp)
    list(FILTER arg_SOURCES EXCLUDE REGEX "/module/[^/]+$")  # a plug-in of the library, built apart
    cmake_path(GET name FILENAME name)
  endif()
  if(NOT arg_SOURCES)
    return()
  endif()
  add_library(sidis_${name} OBJECT ${arg_SOURCES})
  target_link_libraries(sidis_${name} PRIVATE sidis_internal fmt::fmt ${arg_LIBRARIES})
  target_link_libraries(sidis-gpu PRIVATE $<BUILD_INTERFACE:sidis_${name}>)
  set_property(GLOBAL APPEND PROPERTY SIDIS_PARTS sidis_${name})
endfunction()
