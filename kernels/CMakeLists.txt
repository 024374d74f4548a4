sidis_add_part(kokkos LIBRARIES Kokkos::kokkos)
