swarf_apart(formula general/formula.cc swarf_solver dealii::dealii)

swarf_layer(studies
  EXCEPT general/formula.cc
  USES swarf_cutting
  PRIVATE_USES swarf_formula nlohmann_json::nlohmann_json Eigen3::Eigen)
# Studies only direct the layers beneath them, and are a third of the build.
target_compile_options(swarf_studies PRIVATE $<$<CONFIG:Release>:-O1>)
