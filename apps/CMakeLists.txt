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
