swarf_layer(cli
  EXCEPT main.cc
  USES swarf_studies
  PRIVATE_USES Boost::program_options nlohmann_json::nlohmann_json)
# Nothing here is hot.
target_compile_options(swarf_cli PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(swarf main.cc)
target_link_libraries(swarf PRIVATE swarf_cli swarf_options)
set_target_properties(swarf PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_custom_command(TARGET swarf POST_BUILD
  COMMAND swarf --manual-page > swarf.1
  COMMAND swarf --bash-completion > swarf.bash
  WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
