find_package(benchmark REQUIRED)

add_executable(bench_stages chain.cpp main.cpp peak.cpp stages.cpp writers.cpp)
target_link_libraries(bench_stages PRIVATE sidis-gpu sidis_internal benchmark::benchmark)
target_compile_definitions(bench_stages PRIVATE SIDIS_CARDS="${PROJECT_SOURCE_DIR}/examples/cards")
target_compile_options(bench_stages PRIVATE -O0)  # the library does the work
set_source_files_properties(peak.cpp PROPERTIES COMPILE_OPTIONS "-O2;-ffp-contract=fast" SKIP_UNITY_BUILD_INCLUSION ON)
add_dependencies(checks bench_stages)

add_test(NAME benchmarks_run COMMAND bench_stages --benchmark_min_time=0.001
                                     "--benchmark_filter=^[^c].*/paper/(scalar|host)|^compaction/paper/scalar")
