#include "solver/heat/gauss_points.h"

#include <deal.II/base/multithread_info.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/fe/fe_q.h>

namespace swarf {
namespace {

std::array<GaussPoint, 4> tabulate() {
  dealii::MultithreadInfo::set_thread_limit(1);
  const dealii::FE_Q<2> element(1);
  const dealii::QGauss<2> rule(2);
  constexpr std::array<unsigned, 4> vertex_of_corner{0, 1, 3, 2};
  std::array<GaussPoint, 4> points;
  for (unsigned q = 0; q < points.size(); ++q) {
    points[q].weight = rule.weight(q);
    for (int corner = 0; corner < 4; ++corner) {
      const auto gradient = element.shape_grad(vertex_of_corner[corner], rule.point(q));
      points[q].values[corner] = element.shape_value(vertex_of_corner[corner], rule.point(q));
      points[q].gradients[corner] = {gradient[0], gradient[1]};
    }
  }
  return points;
}

}  // namespace

const std::array<GaussPoint, 4>& gauss_points() {
  static const std::array<GaussPoint, 4> points = tabulate();
  return points;
}

}  // namespace swarf
