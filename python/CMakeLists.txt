# The package is pure Python but for one module, without which it still draws reports and opens earlier runs.
set(package ${PROJECT_BINARY_DIR}/python/swarf)
set(installed_package lib/swarf/python/swarf)

file(MAKE_DIRECTORY ${package})
file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/swarf swarf/*.py swarf/*.pyi swarf/py.typed)
foreach(entry ${entries} report)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/swarf/${entry} ${package}/${entry} SYMBOLIC)
endforeach()
install(DIRECTORY swarf/ DESTINATION ${installed_package} PATTERN __pycache__ EXCLUDE)
swarf_data(${CMAKE_CURRENT_SOURCE_DIR}/launcher report)

if(NOT SWARF_PYTHON_MODULE)
  return()
endif()

# The python3 on the PATH may not be the one that has the system's NumPy.
if(NOT Python3_EXECUTABLE)
  foreach(candidate python3 /usr/bin/python3)
    execute_process(COMMAND ${candidate} -c "import numpy, sys; print(sys.executable, end='')"
                    OUTPUT_VARIABLE found ERROR_QUIET)
    if(found)
      set(Python3_EXECUTABLE ${found} CACHE FILEPATH "The Python that the module is built for")
      break()
    endif()
  endforeach()
endif()
find_package(Python3 3.9 QUIET COMPONENTS Interpreter Development.Module)
if(Python3_FOUND)
  find_package(pybind11 2.9 CONFIG QUIET)
endif()
if(NOT pybind11_FOUND)
  message(NOTICE "swarf.run() is left out of the Python package: it needs pybind11, and the headers of Python 3.9 or later.")
  return()
endif()

pybind11_add_module(swarf_python MODULE NO_EXTRAS binding/module.cc binding/session.cc)
target_link_libraries(swarf_python PRIVATE swarf_studies swarf_options)
target_compile_options(swarf_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_options(swarf_python PRIVATE LINKER:-Bsymbolic-functions)
set_target_properties(swarf_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS swarf_python LIBRARY DESTINATION ${installed_package})

install(CODE "set(python [[${Python3_EXECUTABLE}]])
              set(version ${Python3_VERSION_MAJOR}.${Python3_VERSION_MINOR})
              set(package ${installed_package})")
install(SCRIPT ${PROJECT_SOURCE_DIR}/cmake/LinkPythonPackage.cmake)
