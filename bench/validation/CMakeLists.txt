# The programs validate_NAME take minutes, so CTest leaves them; the target `validation` builds them.
add_custom_target(validation)

function(sidis_add_validation name)
  add_executable(validate_${name} ${ARGN})
  target_link_libraries(validate_${name} PRIVATE sidis-gpu sidis_internal fmt::fmt)
  add_dependencies(validation validate_${name})
endfunction()

sidis_add_validation(binning binning.cpp)
sidis_add_validation(closure closure.cpp)
sidis_add_validation(photon_errors photon_errors.cpp)
sidis_add_validation(self_check self_check.cpp random_reaction.cpp plain_sampler.cpp)
sidis_add_validation(setups random_setups.cpp random_reaction.cpp plain_sampler.cpp)
sidis_add_validation(statistics statistics.cpp)
