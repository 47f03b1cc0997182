cmake_minimum_required(VERSION 3.20)
project(Swarf VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Thermomechanical finite elements for metal cutting")

option(SWARF_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(SWARF_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(SWARF_PYTHON_MODULE "Build swarf.run() for Python, if pybind11 is there" ON)
option(BUILD_TESTING "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

# Each may use only those before it; tests/layout reads this line.
set(swarf_layers base materials mesh contact theory solver io cutting studies cli python)
foreach(layer ${swarf_layers})
  add_subdirectory(${layer})
endforeach()
include(cmake/Install.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
