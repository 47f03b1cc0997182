swarf_layer(materials
  USES swarf_base
  PRIVATE_USES hwy::hwy ${CMAKE_DL_LIBS})
set_source_files_properties(flow/own_law.cc PROPERTIES COMPILE_DEFINITIONS SWARF_VERSION="${PROJECT_VERSION}")
swarf_data(${CMAKE_CURRENT_SOURCE_DIR}/library materials)
