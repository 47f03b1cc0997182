# One test for each file, so that they can run side by side.
file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file ${files})
  cmake_path(GET file STEM name)
  string(REPLACE test_ cli_ name ${name})
  swarf_pytest(${name} ${file} CMAKE=${CMAKE_COMMAND})
endforeach()

# Ranks that wait for each other at every step crawl if they must share the cores with another test.
set_tests_properties(cli_checkpoints cli_cut_heat cli_hard_cuts cli_implicit_cut cli_remeshing cli_repeatability
                     PROPERTIES PROCESSORS 4)
