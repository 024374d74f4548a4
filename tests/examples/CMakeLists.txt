# These only show that the examples run; the tests of the library check the digits.
function(sidis_test_example name expected)
  add_dependencies(checks example_${name})
  add_test(NAME example_${name} COMMAND example_${name} ${ARGN})
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

set(point_result "corrected/born = 0[.]9[34]")
sidis_test_example(point "${point_result}")
sidis_test_example(batch "z = 0.7 .* factor = 0[.]89")
sidis_test_example(events "mean z = 0[.]43.*cross section = 2[.]6" ${PROJECT_SOURCE_DIR}/examples/cards/paper.params)

add_dependencies(checks sidis_program)
add_test(NAME install COMMAND ${CMAKE_COMMAND}
         -DBUILD=${PROJECT_BINARY_DIR} -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/scratch
         -DPREFIX=${CMAKE_INSTALL_PREFIX} -DBIN=${CMAKE_INSTALL_FULL_BINDIR} -DDOC=${CMAKE_INSTALL_FULL_DOCDIR}
         -DGENERATOR=${CMAKE_GENERATOR} -DCOMPILER=${CMAKE_CXX_COMPILER} -DSANITIZE=${SIDIS_SANITIZE}
         -DHAS_ROOT=$<TARGET_EXISTS:sidis-gpu-root> -DEXPECTED=${point_result}
         -P ${CMAKE_CURRENT_SOURCE_DIR}/install_test.cmake)
