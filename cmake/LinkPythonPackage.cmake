# Runs at installation. Links the package into the folder that Python searches under this prefix, if it searches any.
get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
execute_process(COMMAND ${python} -c "import site; print(*site.getsitepackages(), sep=';', end='')"
                OUTPUT_VARIABLE searched)
set(site "${prefix}/lib/python${version}/site-packages")
foreach(folder IN LISTS searched)
  string(FIND "${folder}" "${prefix}/lib" start)
  if(start EQUAL 0)
    set(site "${folder}")
    break()
  endif()
endforeach()

file(RELATIVE_PATH target "${site}" "${prefix}/${package}")
file(MAKE_DIRECTORY "$ENV{DESTDIR}${site}")
file(CREATE_LINK "${target}" "$ENV{DESTDIR}${site}/swarf" SYMBOLIC)
list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${site}/swarf")
message(STATUS "Installing: $ENV{DESTDIR}${site}/swarf")
