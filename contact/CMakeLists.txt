swarf_layer(contact
  USES swarf_mesh
  PRIVATE_USES Boost::headers)
# Boost.Geometry 1.74 includes headers that Boost itself has deprecated.
set_source_files_properties(contact_search.cc PROPERTIES COMPILE_DEFINITIONS BOOST_ALLOW_DEPRECATED_HEADERS)
