# Installation and packages. The installed tree can be moved as a whole.
include(CMakePackageConfigHelpers)

# The program finds the library relative to itself, and the library finds the ROOT module beside itself.
# Dependencies outside the system's folders are found where they were at build time.
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_property(TARGET sidis_program APPEND PROPERTY INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
set_target_properties(sidis-gpu sidis_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

install(TARGETS sidis_program)
install(TARGETS sidis-gpu EXPORT sidis-gpu)
install(DIRECTORY include/sidis TYPE INCLUDE)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(FILES README.md TYPE DOC OPTIONAL)

# Every dependency is private to the shared library, so the exported target is the whole package file.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sidis-gpu)
install(EXPORT sidis-gpu NAMESPACE sidis-gpu:: FILE sidis-gpuConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(sidis-gpuConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/sidis-gpuConfigVersion.cmake DESTINATION ${package_folder})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  find_program(SIDIS_SHLIBDEPS dpkg-shlibdeps)
  if(SIDIS_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
  endif()
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/[.]git/" "^${PROJECT_SOURCE_DIR}/build/" "^${PROJECT_BINARY_DIR}/")
  set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CPACK_PACKAGE_FILE_NAME ${PROJECT_NAME}-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_PACKAGE_CONTACT "The sidis-gpu maintainers")
  set(CPACK_PACKAGE_DESCRIPTION "The event generator sidis-gpu, and its C++ library with headers and examples.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-h5py, python3-matplotlib")
  include(CPack)
endif()
