# Each file is a program, validate_NAME. They take minutes, so `checks` builds them and CTest leaves them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(validate_${name} ${source})
  target_link_libraries(validate_${name} PRIVATE sidis-gpu sidis_internal fmt::fmt)
  target_compile_options(validate_${name} PRIVATE -O0)  # the library does the work
  add_dependencies(checks validate_${name})
endforeach()
