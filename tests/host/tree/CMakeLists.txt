# A program of its own, since it must be built to ROOT's C++ standard.
if(TARGET sidis::root AND TARGET sidis::hepmc3)
  add_executable(tree_to_text tree_to_text.cpp)
  target_link_libraries(tree_to_text PRIVATE sidis::root sidis::hepmc3)
  target_compile_options(tree_to_text PRIVATE -O0)
  set_target_properties(tree_to_text PROPERTIES CXX_STANDARD ${SIDIS_ROOT_STANDARD})
  add_dependencies(test_run tree_to_text)
  target_compile_definitions(test_run PRIVATE SIDIS_HAS_TREE_READER)
endif()
