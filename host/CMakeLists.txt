sidis_add_part(base/text)
sidis_add_part(base/card)
sidis_add_part(base/hdf5 LIBRARIES HDF5::HDF5)
sidis_add_part(base/results)
sidis_add_part(base/farm LIBRARIES Threads::Threads)
if(TARGET MPI::MPI_CXX)
  target_link_libraries(sidis_farm PRIVATE MPI::MPI_CXX)
  target_compile_definitions(sidis_farm PRIVATE SIDIS_HAS_MPI)
endif()

sidis_add_part(models/grids LIBRARIES PkgConfig::xxhash PkgConfig::yaml)
sidis_add_part(models/prokudin)
sidis_add_part(models/sf)
sidis_add_part(models/exclusive LIBRARIES PkgConfig::xxhash)
sidis_add_part(models/sets LIBRARIES HDF5::HDF5 PkgConfig::xxhash ${CMAKE_DL_LIBS})

sidis_add_part(engine LIBRARIES Threads::Threads)

sidis_add_part(tasks/sampling)
sidis_add_part(tasks/evaluate)
sidis_add_part(tasks/points)
sidis_add_part(tasks/library)
target_compile_options(sidis_library PRIVATE ${SIDIS_KERNEL_FLAGS})

sidis_add_part(tasks/asymmetry)

if(SIDIS_SANITIZE OR SIDIS_QUICK_BUILD)  # optimising all of these takes minutes, so only the evolution is
  target_compile_options(sidis_prokudin PRIVATE -O1)
else()
  foreach(part IN ITEMS grids prokudin exclusive sets)
    target_compile_options(sidis_${part} PRIVATE -O2)  # every run waits for these tables
  endforeach()
  target_compile_options(sidis_sf PRIVATE -O3)         # to vectorise the numerical convolution
  target_compile_options(sidis_asymmetry PRIVATE -O3)  # the fit works event by event
endif()

sidis_add_part(io LIBRARIES HDF5::HDF5 PkgConfig::xxhash PkgConfig::deflate ${CMAKE_DL_LIBS})
set_source_files_properties(io/events/split_checksum.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                                                          COMPILE_OPTIONS -O3)  # keeps the lanes in registers
if(TARGET PkgConfig::isal)
  target_link_libraries(sidis_io PRIVATE PkgConfig::isal)
  target_compile_definitions(sidis_io PRIVATE SIDIS_HAS_ISAL)
endif()
set(root_module "")
if(TARGET sidis::root)
  add_library(sidis-gpu-root MODULE io/root/module/baskets.cpp io/root/module/hepmc3_branches.cpp
                                    io/root/module/module.cpp
                                    io/root/module/objects.cpp)
  target_link_libraries(sidis-gpu-root PRIVATE sidis_internal sidis::root)
  set_target_properties(sidis-gpu-root PROPERTIES CXX_STANDARD ${SIDIS_ROOT_STANDARD}
                                                  INSTALL_RPATH ${SIDIS_ROOT_LIBRARIES})
  add_dependencies(sidis-gpu sidis-gpu-root)
  install(TARGETS sidis-gpu-root LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR})
  set(root_module $<TARGET_FILE_NAME:sidis-gpu-root>)
endif()
target_compile_definitions(sidis_io PRIVATE SIDIS_VERSION="${PROJECT_VERSION}"
                                            SIDIS_ROOT_MODULE="${root_module}")

sidis_add_part(run LIBRARIES HDF5::HDF5 PkgConfig::xxhash)
