swarf_layer(solver
  USES swarf_materials swarf_contact swarf_theory Boost::headers
  PRIVATE_USES hwy::hwy dealii::dealii Eigen3::Eigen)
# Sacado without Kokkos cannot share a unit with deal.II.
set_source_files_properties(implicit/implicit_element.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# The kernels use operators and structs of vectors, which vectors of unknown size do not have.
target_compile_definitions(swarf_solver PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
