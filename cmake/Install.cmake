# What `cmake --install` and CPack deliver, beside the data that each layer names with swarf_data.

# The program lends its symbols to users' flow laws, so they link no library.
set_target_properties(swarf PROPERTIES ENABLE_EXPORTS ON INSTALL_RPATH_USE_LINK_PATH ON)
target_include_directories(swarf INTERFACE $<INSTALL_INTERFACE:include>)
target_compile_features(swarf INTERFACE cxx_std_20)
target_compile_definitions(swarf INTERFACE SWARF_VERSION="${PROJECT_VERSION}")
target_compile_options(swarf INTERFACE -ffp-contract=off -fno-math-errno)
install(TARGETS swarf EXPORT SwarfTargets RUNTIME DESTINATION bin)

# Users' code depends on whatever is listed here, so add to it with care.
foreach(header base/table.h materials/block.h materials/dual.h materials/flow/formula.h materials/flow_law.h
               materials/own_flow_law.h materials/wide_vectors.h)
  get_filename_component(folder ${header} DIRECTORY)
  # Users include them as <swarf/...>, so they must name each other likewise.
  file(READ ${header} text)
  string(REPLACE "#include \"" "#include \"swarf/" text "${text}")
  file(GENERATE OUTPUT include/swarf/${header} CONTENT "${text}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  install(FILES ${PROJECT_BINARY_DIR}/include/swarf/${header} DESTINATION include/swarf/${folder})
endforeach()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(SwarfConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT SwarfTargets NAMESPACE Swarf:: DESTINATION lib/cmake/Swarf)
install(FILES cmake/package/SwarfConfig.cmake ${PROJECT_BINARY_DIR}/SwarfConfigVersion.cmake
        DESTINATION lib/cmake/Swarf)

install(DIRECTORY examples/ DESTINATION share/swarf/examples PATTERN build EXCLUDE PATTERN *-results EXCLUDE)
install(PROGRAMS scripts/paraview_film.py DESTINATION share/swarf)
install(FILES README.md DESTINATION share/doc/swarf)
install(DIRECTORY docs DESTINATION share/doc/swarf)
# The manual links to these.
install(DIRECTORY benchmarks examples DESTINATION share/doc/swarf
        FILES_MATCHING PATTERN *.md PATTERN *.png PATTERN *.prm PATTERN *.slurm PATTERN optimise*.py PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE PATTERN *-results EXCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/swarf.1 DESTINATION share/man/man1)
install(FILES ${PROJECT_BINARY_DIR}/swarf.bash DESTINATION share/bash-completion/completions RENAME swarf)

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_NAME swarf)
set(CPACK_PACKAGE_CONTACT "The Swarf maintainers" CACHE STRING "The Maintainer field of the Debian package")
set(CPACK_STRIP_FILES ON)
# The place of the Python package depends on the true prefix.
set(CPACK_SET_DESTDIR ON)
set(CPACK_INSTALL_PREFIX /usr)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Simulates the chip, the forces, the heat and the vibration of the tool, in two
dimensions, on a laptop or a cluster.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS mpi-default-bin)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-matplotlib, python3-numpy, python3-vtk9 | python3-paraview")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, cmake, g++, paraview, python3-scipy")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/cmake/package/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
