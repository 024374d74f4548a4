sidis_add_part(text)

sidis_add_part(card)

sidis_add_part(hdf5 LIBRARIES HDF5::HDF5)

sidis_add_part(grids LIBRARIES PkgConfig::xxhash)
sidis_add_part(prokudin)
sidis_add_part(sf)
sidis_add_part(model LIBRARIES HDF5::HDF5 Threads::Threads ${CMAKE_DL_LIBS})
foreach(part IN ITEMS grids prokudin sf model)
  target_compile_options(sidis_${part} PRIVATE -O2)  # every run waits for these tables
endforeach()

sidis_add_part(sampling LIBRARIES Threads::Threads)

sidis_add_part(events LIBRARIES HDF5::HDF5 PkgConfig::xxhash)

sidis_add_part(run)
