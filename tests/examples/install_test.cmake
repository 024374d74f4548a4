# Installs under SCRATCH, away from the configured prefix, and uses the result as a user would.
function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${SCRATCH} COMMAND_ERROR_IS_FATAL ANY
                  OUTPUT_VARIABLE output ECHO_OUTPUT_VARIABLE)
  set(output "${output}" PARENT_SCOPE)
endfunction()

file(REMOVE_RECURSE ${SCRATCH})
file(MAKE_DIRECTORY ${SCRATCH})
# Naming the component spares the manifest of a real installation.
run(${CMAKE_COMMAND} -E env DESTDIR=${SCRATCH} ${CMAKE_COMMAND} --install ${BUILD} --component Unspecified)

set(program ${SCRATCH}${BIN}/sidis-gpu)
set(examples ${SCRATCH}${DOC}/examples)
file(GET_RUNTIME_DEPENDENCIES EXECUTABLES ${program} PRE_INCLUDE_REGEXES sidis-gpu PRE_EXCLUDE_REGEXES .
     RESOLVED_DEPENDENCIES_VAR library)
cmake_path(IS_PREFIX SCRATCH "${library}" installed)
if(NOT installed)
  message(FATAL_ERROR "the installed program loads '${library}'")
endif()

set(events events.h5)
if(HAS_ROOT)
  set(events events.root)
endif()
run(${program} generate ${examples}/cards/paper.params -n 1000 --set phys.rc_method=none -o ${events} --json)
string(JSON written GET "${output}" events)
if(NOT written EQUAL 1000 OR NOT EXISTS ${SCRATCH}/${events})
  message(FATAL_ERROR "the installed program did not write 1000 events")
endif()

if(SANITIZE)
  set(flags -fsanitize=${SANITIZE})
endif()
run(${CMAKE_COMMAND} -S ${examples} -B user -G ${GENERATOR} -DCMAKE_PREFIX_PATH=${SCRATCH}${PREFIX}
    -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_CXX_FLAGS=${flags})
run(${CMAKE_COMMAND} --build user --target example_point)
run(${SCRATCH}/user/example_point)
if(NOT output MATCHES "${EXPECTED}")
  message(FATAL_ERROR "the separate project did not print '${EXPECTED}'")
endif()
file(REMOVE_RECURSE ${SCRATCH})
