# A test that links sidis_test_plugins finds libNAME.so in SIDIS_PLUGIN_FOLDER.
add_library(sidis_test_plugins INTERFACE)
target_compile_definitions(sidis_test_plugins INTERFACE SIDIS_PLUGIN_FOLDER="${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")

add_subdirectory(${PROJECT_SOURCE_DIR}/examples/plugin example)
add_dependencies(sidis_test_plugins gaussian_ww)

foreach(name IN ITEMS prokudin proton_only other_abi)
  add_library(plugin_${name} MODULE ${name}.cpp)
  target_link_libraries(plugin_${name} PRIVATE sidis-gpu)
  add_dependencies(sidis_test_plugins plugin_${name})
endforeach()
