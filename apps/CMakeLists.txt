# The CLAS12 portal takes no files, so the program carries that card.
set(clas12_card ${PROJECT_SOURCE_DIR}/examples/cards/clas12.params)
file(READ ${clas12_card} SIDIS_CLAS12_CARD)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${clas12_card})
configure_file(built_in.hpp.in built_in.hpp @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_executable(sidis_program ${sources})
set_target_properties(sidis_program PROPERTIES OUTPUT_NAME sidis-gpu)
target_include_directories(sidis_program PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(sidis_program PRIVATE sidis-gpu fmt::fmt CLI11::CLI11 nlohmann_json::nlohmann_json)

# Machines often have several Pythons, so the plotting script names one that has its packages.
function(sidis_has_plot_packages result python)
  execute_process(COMMAND ${python} -c "import h5py, matplotlib" RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(SIDIS_PYTHON python3 VALIDATOR sidis_has_plot_packages DOC "The Python that runs sidis-plot")
file(READ sidis-plot script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sidis-plot)
if(SIDIS_PYTHON)
  string(REPLACE "#!/usr/bin/env python3" "#!${SIDIS_PYTHON}" script "${script}")
endif()
file(WRITE ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/sidis-plot "${script}")
file(CHMOD ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/sidis-plot
     PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(PROGRAMS ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/sidis-plot TYPE BIN)
