swarf_layer(theory
  USES swarf_base
  PRIVATE_USES Boost::headers Eigen3::Eigen)
