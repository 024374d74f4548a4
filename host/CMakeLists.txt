sidis_add_part(text)

sidis_add_part(card)

sidis_add_part(hdf5 LIBRARIES HDF5::HDF5)

sidis_add_part(model LIBRARIES HDF5::HDF5 PkgConfig::xxhash ${CMAKE_DL_LIBS})

sidis_add_part(sampling LIBRARIES Threads::Threads)

sidis_add_part(events LIBRARIES HDF5::HDF5 PkgConfig::xxhash)

sidis_add_part(run)
