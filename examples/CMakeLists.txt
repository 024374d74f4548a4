# Also a project of its own, against an installed sidis-gpu:
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.16)
if(NOT TARGET sidis-gpu::sidis-gpu)
  project(sidis-gpu-examples LANGUAGES CXX)
  find_package(sidis-gpu 1.0 REQUIRED)
endif()

foreach(name IN ITEMS point batch events)
  add_executable(example_${name} ${name}.cpp)
  target_link_libraries(example_${name} PRIVATE sidis-gpu::sidis-gpu)
endforeach()
