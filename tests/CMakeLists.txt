find_package(GTest REQUIRED)

set(SIDIS_EXTERNAL_DATA "" CACHE PATH
    "Folder with data/ww-sidis, data/lhapdf, reference/exclusive/maid and reference/sidisgen; tests that need them skip without it")

add_library(sidis_test_support INTERFACE)
target_link_libraries(sidis_test_support INTERFACE sidis-gpu sidis_internal fmt::fmt GTest::gmock_main)

# sidis_add_tests(FOLDER [libraries...]) makes one program, test_NAME, of a folder's .cpp files.
function(sidis_add_tests folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/per_isa/[^/]+$")  # built apart, for each instruction set
  if(NOT sources)
    return()
  endif()
  cmake_path(GET folder FILENAME name)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE sidis_test_support ${ARGN})
  target_compile_options(test_${name} PRIVATE -O0)  # the library does the work; this halves the build
  add_dependencies(checks test_${name})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
      "SIDIS_SOURCE_DIR=${PROJECT_SOURCE_DIR};SIDIS_EXTERNAL_DATA=${SIDIS_EXTERNAL_DATA}")
endfunction()

sidis_add_tests(support)
sidis_add_tests(kernels)
add_subdirectory(kernels/cpu/per_isa)
add_subdirectory(backends)

sidis_add_tests(host/base/text)
sidis_add_tests(host/base/card)

add_subdirectory(plugins)
sidis_add_tests(host/models/grids)
sidis_add_tests(host/models/prokudin)
sidis_add_tests(host/models/sf)
sidis_add_tests(host/models/sets HDF5::HDF5 sidis_test_plugins)
sidis_add_tests(fuzz)

sidis_add_tests(host/engine)

sidis_add_tests(host/tasks/sampling)
sidis_add_tests(host/tasks/evaluate sidis_test_plugins)
sidis_add_tests(host/tasks/points)
sidis_add_tests(host/tasks/library)
sidis_add_tests(host/tasks/asymmetry)

sidis_add_tests(host/io HDF5::HDF5 PkgConfig::xxhash)
sidis_add_tests(host/run HDF5::HDF5 $<TARGET_NAME_IF_EXISTS:sidis::hepmc3>)
add_dependencies(test_run sidis_program)
target_compile_definitions(test_run PRIVATE SIDIS_PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
add_subdirectory(host/tree)
if(TARGET MPI::MPI_CXX AND MPIEXEC_EXECUTABLE)
  target_compile_definitions(test_run PRIVATE SIDIS_MPIEXEC="${MPIEXEC_EXECUTABLE}")
endif()

sidis_add_tests(apps nlohmann_json::nlohmann_json)
add_dependencies(test_apps sidis_program)
target_compile_definitions(test_apps PRIVATE SIDIS_PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

# For builds that can afford few tests, such as those under an emulator. The total is 1.369 nb, +- 0.011 here.
add_test(NAME program_runs COMMAND sidis_program generate ${PROJECT_SOURCE_DIR}/examples/cards/paper.params
         --set phys.sf_set=toy --set mc.seed=1 -n 1000 --force -o ${CMAKE_CURRENT_BINARY_DIR}/program_runs.h5)
set_tests_properties(program_runs PROPERTIES PASS_REGULAR_EXPRESSION "events +1000.*total +1[.](3[3-9]|40)")

add_subdirectory(examples)

# Without a Python that has the plotting packages, CTest lists this one as not run.
add_test(NAME plots COMMAND ${SIDIS_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/apps/plot_test.py)
set_tests_properties(plots PROPERTIES DISABLED $<NOT:$<BOOL:${SIDIS_PYTHON}>>
                     ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})

# It builds the program a second time.
add_test(NAME new_rows COMMAND ${SIDIS_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/tables/new_rows_test.py)
set_tests_properties(new_rows PROPERTIES DISABLED $<NOT:$<BOOL:${SIDIS_PYTHON}>> PROCESSORS 2
                     ENVIRONMENT SIDIS_SCRATCH=${CMAKE_CURRENT_BINARY_DIR}/new-rows
                     ENVIRONMENT_MODIFICATION PATH=path_list_prepend:${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
