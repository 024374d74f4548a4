find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
# Found by its header, because Debian's package file asks for a library that does not exist.
find_path(SIDIS_XSIMD_INCLUDE xsimd/xsimd.hpp REQUIRED)
add_library(sidis::xsimd INTERFACE IMPORTED)
target_include_directories(sidis::xsimd INTERFACE ${SIDIS_XSIMD_INCLUDE})
find_package(HDF5 1.10 REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(deflate REQUIRED IMPORTED_TARGET libdeflate)
pkg_check_modules(yaml REQUIRED IMPORTED_TARGET yaml-cpp)

find_package(Kokkos REQUIRED)
if(TARGET trilinos_kokkoscore)  # Debian's package names an include folder that does not exist
  find_path(SIDIS_KOKKOS_INCLUDE Kokkos_Core.hpp HINTS ${Kokkos_INCLUDE_DIRS} PATH_SUFFIXES trilinos REQUIRED)
  set_target_properties(Kokkos::kokkos PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${SIDIS_KOKKOS_INCLUDE}
                                                  INTERFACE_LINK_LIBRARIES trilinos_kokkoscore)
  # It also names libdl by a path that a sysroot does not move.
  set_target_properties(trilinos_kokkoscore PROPERTIES INTERFACE_LINK_LIBRARIES ${CMAKE_DL_LIBS})
endif()
