find_package(Iconv REQUIRED)

swarf_layer(base PRIVATE_USES Iconv::Iconv)
set_source_files_properties(version.cc PROPERTIES COMPILE_DEFINITIONS SWARF_VERSION="${PROJECT_VERSION}")
