find_package(GTest REQUIRED)

add_library(swarf_test_main STATIC main.cc)
target_link_libraries(swarf_test_main PUBLIC GTest::gmock GTest::gtest MPI::MPI_CXX swarf_options)
target_compile_options(swarf_test_main PUBLIC $<$<CONFIG:Release>:-O0>)
target_precompile_headers(swarf_test_main PRIVATE ${swarf_standard_headers} <gmock/gmock.h>)

# Open MPI's switches for more ranks than cores and for root; other MPIs ignore them.
set(mpi_environment OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    OMPI_MCA_mpi_yield_when_idle=1
    # On one machine there is no network to look for, which would take a quarter of a second at each start.
    OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader)

# swarf_tests(NAME SOURCES ... USES ... [RANKS n [SERIAL_ONLY ...]]): one executable per layer, since MPI is slow to
# start. SERIAL_ONLY has patterns of tests with many steps, each of which is dear when ranks share a core.
function(swarf_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 tests "" "RANKS" "SOURCES;USES;SERIAL_ONLY")
  add_executable(${name}_tests ${tests_SOURCES})
  set_target_properties(${name}_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(${name}_tests PRIVATE swarf_test_main ${tests_USES})
  target_precompile_headers(${name}_tests REUSE_FROM swarf_test_main)
  target_compile_definitions(${name}_tests PRIVATE SWARF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME ${name} COMMAND ${name}_tests)
  if(tests_RANKS)
    list(JOIN tests_SERIAL_ONLY ":" left_out)
    add_test(NAME ${name}_on_${tests_RANKS}_ranks
             COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${tests_RANKS} $<TARGET_FILE:${name}_tests>
                     --gtest_filter=-${left_out})
    set_tests_properties(${name}_on_${tests_RANKS}_ranks PROPERTIES
                         ENVIRONMENT "${mpi_environment}" PROCESSORS ${tests_RANKS} TIMEOUT 120)
  endif()
endfunction()

# Another python3 on the PATH would not see Debian's modules.
find_program(SWARF_TEST_PYTHON python3 HINTS /usr/bin DOC "A Python with pytest, matplotlib and vtkmodules")

# swarf_pytest(NAME FOLDER [VARIABLE=VALUE...]): runs the Python tests in a folder or file, with more environment if given.
function(swarf_pytest name folder)
  add_test(NAME ${name} COMMAND ${SWARF_TEST_PYTHON} -B -m pytest -q -p no:cacheprovider
           --basetemp ${CMAKE_CURRENT_BINARY_DIR}/${name}.tmp ${folder})
  set(environment ${mpi_environment} ${ARGN}
      SWARF=${PROJECT_BINARY_DIR}/swarf
      MPIEXEC=${MPIEXEC_EXECUTABLE}
      PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support:${PROJECT_BINARY_DIR}/python)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 600)
endfunction()

# The studies are tested through the command and through Python.
foreach(folder base materials mesh contact theory solver io cutting cli python report parsers layout benchmarks)
  add_subdirectory(${folder})
endforeach()
