# The fuzzer, with only the parsers' sources; tests/fuzz/run builds it. The main build does not read this file.
cmake_minimum_required(VERSION 3.25)
project(sidis-fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)

find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(yaml REQUIRED IMPORTED_TARGET yaml-cpp)

set(sanitisers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
# Tracing each comparison of two characters would cost most of the time; the dictionaries stand in for it.
add_compile_options(${sanitisers} -fno-sanitize-coverage=trace-cmp -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS)
add_link_options(${sanitisers})
include_directories(${root} ${root}/include)
link_libraries(fmt::fmt PkgConfig::xxhash PkgConfig::yaml)

add_executable(fuzz entry.cpp ${root}/host/base/results/warning_log.cpp ${root}/host/models/sets/user_table.cpp
               ${root}/host/models/exclusive/maid_rows.cpp ${root}/kernels/cpu/host_memory.cpp)
foreach(pattern IN ITEMS host/base/text/*.cpp host/base/card/*.cpp host/models/grids/*.cpp tests/fuzz/*_target.cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${root}/${pattern})
  cmake_path(GET pattern PARENT_PATH folder)
  string(MAKE_C_IDENTIFIER ${folder} part)
  add_library(${part} OBJECT ${sources})
  set_target_properties(${part} PROPERTIES UNITY_BUILD ON)
  target_link_libraries(fuzz PRIVATE ${part})
endforeach()
