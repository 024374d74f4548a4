cmake_minimum_required(VERSION 3.25)
project(gaussian-ww LANGUAGES CXX)

if(NOT TARGET sidis-gpu::sidis-gpu)
  find_package(sidis-gpu REQUIRED)
endif()

add_library(gaussian_ww MODULE gaussian_ww.cpp)
target_link_libraries(gaussian_ww PRIVATE sidis-gpu::sidis-gpu)
