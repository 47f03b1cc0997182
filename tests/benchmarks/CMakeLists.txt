swarf_pytest(benchmarks ${CMAKE_CURRENT_SOURCE_DIR})
