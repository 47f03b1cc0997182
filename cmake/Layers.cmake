add_library(swarf_options INTERFACE)
target_compile_options(swarf_options INTERFACE
  -Wall -Wextra -Wshadow -Wpedantic
  $<$<BOOL:${SWARF_WARNINGS_AS_ERRORS}>:-Werror>
  # A contraction chosen by the compiler could differ between two paths that must give the same bits.
  -ffp-contract=off
  -fno-math-errno
  # The layers also go into Python's module, and would otherwise lose their inlining for that.
  -fno-semantic-interposition)
target_include_directories(swarf_options INTERFACE ${PROJECT_SOURCE_DIR})

if(SWARF_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_options(swarf_options INTERFACE ${sanitizers} -fno-omit-frame-pointer)
  target_link_options(swarf_options INTERFACE ${sanitizers})
  # An index past a vector's size but within its capacity is memory that the sanitizer sees as valid.
  target_compile_definitions(swarf_options INTERFACE _GLIBCXX_ASSERTIONS)
endif()

# Reading these is four fifths of the time that a usual file takes to compile.
set(swarf_standard_headers <algorithm> <array> <chrono> <cmath> <filesystem> <fstream> <functional> <map> <memory>
    <numeric> <optional> <span> <sstream> <string> <variant> <vector>)

# swarf_layer(NAME [EXCEPT ...] [USES ...] [PRIVATE_USES ...])
function(swarf_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "EXCEPT;USES;PRIVATE_USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cc)
  list(REMOVE_ITEM sources ${layer_EXCEPT} "")
  # Highway includes a kernel's file again for each instruction set, so it must be a unit of its own.
  set(kernels ${sources})
  list(FILTER kernels INCLUDE REGEX "(_kernel|^block)\\.cc$")
  set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  add_library(swarf_${name} STATIC ${sources})
  target_precompile_headers(swarf_${name} PRIVATE ${swarf_standard_headers})
  set_target_properties(swarf_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(swarf_${name} PUBLIC ${layer_USES} PRIVATE swarf_options ${layer_PRIVATE_USES})
endfunction()

# swarf_apart(NAME SOURCE LIBRARY...): one file as a library of its own, so that a dependency's flags reach no other.
function(swarf_apart name source)
  add_library(swarf_${name} STATIC ${source})
  set_target_properties(swarf_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_link_libraries(swarf_${name} PRIVATE swarf_options ${ARGN})
endfunction()

# swarf_data(FOLDER NAME): installs FOLDER as share/swarf/NAME, and mirrors that in the build tree.
function(swarf_data folder name)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/swarf)
  file(CREATE_LINK ${folder} ${PROJECT_BINARY_DIR}/share/swarf/${name} SYMBOLIC)
  install(DIRECTORY ${folder}/ DESTINATION share/swarf/${name} PATTERN __pycache__ EXCLUDE)
endfunction()

# The default linker reads all of deal.II's two hundred libraries, and takes twenty times as long.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold SWARF_HAS_GOLD)
if(SWARF_HAS_GOLD)
  target_link_options(swarf_options INTERFACE -fuse-ld=gold)
endif()
