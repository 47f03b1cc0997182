if(TARGET swarf_python)
  swarf_pytest(python ${CMAKE_CURRENT_SOURCE_DIR})
endif()
