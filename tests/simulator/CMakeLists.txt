# The simulator of docs/simulator.md. Its targets exist without SIDIS_TESTS too, so that `run` serves any build.
pkg_check_modules(fat_binary_codecs IMPORTED_TARGET libzstd liblz4)
if(NOT fat_binary_codecs_FOUND)
  message(STATUS "Building without the GPU simulator, which needs libzstd-dev and liblz4-dev")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp ptx/*.cpp device/*.cpp runtime/*.cpp)
file(GLOB instructions CONFIGURE_DEPENDS instructions/*.cpp)
add_library(sidis_simulator OBJECT ${sources} ${instructions})
target_link_libraries(sidis_simulator PRIVATE sidis_internal fmt::fmt PkgConfig::fat_binary_codecs)
target_include_directories(sidis_simulator SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
# It is optimised in any build type, and fuses only what the PTX fuses.
target_compile_options(sidis_simulator PRIVATE -O2 -ftree-vectorize -fpeel-loops -fopenmp-simd -fno-trapping-math -ffp-contract=off)
set_target_properties(sidis_simulator PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${sources} PROPERTIES UNITY_GROUP core)
set_source_files_properties(${instructions} PROPERTIES UNITY_GROUP instructions)

# A second copy of the library, from the same objects, with the simulator in place of NVIDIA's runtime.
get_property(parts GLOBAL PROPERTY SIDIS_PARTS)
list(REMOVE_ITEM parts sidis_cuda)
add_library(sidis_simulated SHARED $<TARGET_OBJECTS:sidis_cuda>)
target_link_libraries(sidis_simulated PRIVATE ${parts} sidis_simulator)
target_link_options(sidis_simulated PRIVATE LINKER:--no-undefined)  # names a call that the simulator lacks
set_target_properties(sidis_simulated PROPERTIES OUTPUT_NAME sidis-gpu SOVERSION ${PROJECT_VERSION_MAJOR}
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/simulator CUDA_RUNTIME_LIBRARY None)
add_dependencies(sidis_simulated sidis-gpu)  # `run` takes it for stale if it is the older
if(TARGET sidis-gpu-root)  # the library looks for this module beside itself
  add_custom_command(TARGET sidis_simulated POST_BUILD COMMAND ${CMAKE_COMMAND} -E create_symlink
      ../$<TARGET_FILE_NAME:sidis-gpu-root> $<TARGET_FILE_DIR:sidis_simulated>/$<TARGET_FILE_NAME:sidis-gpu-root>)
endif()

if(SIDIS_TESTS)
  add_dependencies(checks sidis_simulated)
  add_subdirectory(checks)
endif()
