#include "theory/costly_fit.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "theory/least_squares.h"

namespace swarf {
namespace {

using Ending = CostlyFit::Ending;
using Values = std::vector<double>;

/// A narrower difference would measure the noise.
constexpr double probe_width = 0.1;
constexpr double first_trust_radius = 0.4;

double length_of(const Values& values) {
  return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0));
}

double largest_size_in(const Values& values) {
  return std::abs(std::ranges::max(values, {}, [](double value) { return std::abs(value); }));
}

Values plus_multiple(Values values, double factor, const Values& others) {
  for (std::size_t i = 0; i < values.size(); ++i) values[i] += factor * others[i];
  return values;
}

class CostlySearch {
 public:
  explicit CostlySearch(const CostlyProblem& problem) : problem_(problem), count_(problem.start.size()) {}

  CostlyFit run() {
    CostlyFit fit;
    fit.best = best_ = problem_.start;
    if (measure_jacobian()) {
      fit.ending = descend();
      fit.best = best_;
      judge_parameters(fit);
    }
    fit.evaluations = known_.size();
    return fit;
  }

 private:
  bool can_afford(std::size_t evaluations) const { return known_.size() + evaluations <= problem_.most_evaluations; }

  void evaluate(std::vector<Values> points) {
    std::erase_if(points, [&](const Values& point) { return known_.contains(point); });
    if (points.empty()) return;
    const auto results = problem_.evaluate(points);
    for (std::size_t i = 0; i < points.size(); ++i) known_[points[i]] = results[i];
  }

  const Values& residuals() const { return *known_.at(best_); }

  bool move_if_better(const Values& point) {
    const bool is_better = known_.at(point) && length_of(*known_.at(point)) < length_of(residuals());
    if (is_better) best_ = point;
    return is_better;
  }

  /// False if the model fails at the point itself.
  bool measure_jacobian() {
    probed_at_ = best_;
    std::vector<Values> points(count_ + 1, best_);
    for (std::size_t j = 0; j < count_; ++j) points[j + 1][j] += best_[j] > 0.5 ? -probe_width : probe_width;
    evaluate(points);
    if (!known_.at(best_)) return false;
    jacobian_.resize(count_, Values(residuals().size()));
    for (std::size_t j = 0; j < count_; ++j) {
      Values& probe = points[j + 1];
      const double other_side = 2 * best_[j] - probe[j];
      if (!known_.at(probe) && can_afford(1)) {
        probe[j] = other_side >= 0 && other_side <= 1 ? other_side : (best_[j] + probe[j]) / 2;
        evaluate({probe});
      }
      if (!known_.at(probe)) continue;
      jacobian_[j] = plus_multiple(*known_.at(probe), -1, residuals());
      for (double& slope : jacobian_[j]) slope /= probe[j] - best_[j];
    }
    // A gain within the noise would only move a parameter that has no effect.
    const double to_beat = length_of(residuals()) - problem_.noise;
    for (const Values& point : points) {
      if (known_.at(point) && length_of(*known_.at(point)) < to_beat) move_if_better(point);
    }
    return true;
  }

  Values predicted_after(const Values& step) const {
    Values predicted = residuals();
    for (std::size_t j = 0; j < count_; ++j) predicted = plus_multiple(predicted, step[j], jacobian_[j]);
    return predicted;
  }

  /// The damping is the noise of the Jacobian: a slope below it moves nothing far.
  Values step_within(double radius) const {
    Values low;
    Values high;
    for (const double x : best_) {
      low.push_back(std::max(-x, -radius));
      high.push_back(std::min(1 - x, radius));
    }
    const Values target = plus_multiple(residuals(), -2, residuals());
    return solve_least_squares_in_box(jacobian_, target, problem_.noise / probe_width, low, high);
  }

  /// Broyden's update, which a very short step hardly makes, since its surprise is mostly noise.
  void learn_from(const Values& step, const Values& found) {
    const Values surprise = plus_multiple(found, -1, predicted_after(step));
    const double weight = 1 / (std::pow(length_of(step), 2) + std::pow(probe_width / 4, 2));
    for (std::size_t j = 0; j < count_; ++j) jacobian_[j] = plus_multiple(jacobian_[j], weight * step[j], surprise);
  }

  /// Evaluates the step, and adapts the radius to how well it was predicted.
  bool try_step(const Values& step, double predicted_gain, double& radius) {
    Values trial = plus_multiple(best_, 1, step);
    for (double& x : trial) x = x < 1e-9 ? 0 : x > 1 - 1e-9 ? 1 : x;
    evaluate({trial});
    const auto& found = known_.at(trial);
    const double gain = found ? length_of(residuals()) - length_of(*found) : 0;
    if (found) learn_from(step, *found);
    if (gain < 0.1 * predicted_gain) radius = largest_size_in(step) / 2;
    if (gain > 0.7 * predicted_gain) radius = std::max(radius, 1.5 * largest_size_in(step));
    return move_if_better(trial);
  }

  Ending descend() {
    double radius = first_trust_radius;
    int misses_in_a_row = 0;
    // A perfect fit would exceed the noise itself half of the time.
    const double within_noise = 1.5 * problem_.noise * std::sqrt(residuals().size());
    while (length_of(residuals()) > within_noise) {
      const Values step = step_within(radius);
      const double predicted_gain = length_of(residuals()) - length_of(predicted_after(step));
      const bool promises_gain = predicted_gain > problem_.noise;
      const bool is_stale = largest_size_in(plus_multiple(best_, -1, probed_at_)) > 1.5 * probe_width;
      if (misses_in_a_row >= 2 && is_stale && can_afford(count_ + 1)) {
        measure_jacobian();
        radius = first_trust_radius / 2;
        misses_in_a_row = 0;
        continue;
      }
      if (!promises_gain || misses_in_a_row >= 4) return Ending::no_gain_left;
      if (!can_afford(1)) return Ending::out_of_evaluations;
      misses_in_a_row = try_step(step, predicted_gain, radius) ? 0 : misses_in_a_row + 1;
    }
    return Ending::within_noise;
  }

  DesignMatrix columns_of(const std::vector<std::size_t>& parameters) const {
    DesignMatrix columns;
    for (const std::size_t j : parameters) columns.push_back(jacobian_[j]);
    return columns;
  }

  void judge_parameters(CostlyFit& fit) const {
    constexpr double dependence_tolerance = 0.15;
    std::vector<std::size_t> effective;
    for (std::size_t j = 0; j < count_; ++j) {
      (largest_size_in(jacobian_[j]) * probe_width > problem_.noise ? effective : fit.without_effect).push_back(j);
    }
    fit.indistinguishable = nearly_dependent_columns(columns_of(effective), dependence_tolerance);
    for (auto& set : fit.indistinguishable) {
      for (std::size_t& member : set) member = effective[member];
    }

    fit.standard_errors.assign(count_, NAN);
    std::erase_if(effective, [&](std::size_t j) { return best_[j] == 0 || best_[j] == 1; });
    const auto linear = effective.empty() ? std::nullopt : solve_least_squares(columns_of(effective), residuals());
    if (!linear) return;
    const double freedom = std::max(1.0, static_cast<double>(std::ssize(residuals()) - std::ssize(effective)));
    const double scatter = std::max(problem_.noise, length_of(residuals()) / std::sqrt(freedom));
    for (std::size_t k = 0; k < effective.size(); ++k) {
      fit.standard_errors[effective[k]] = scatter * std::sqrt(linear->unit_covariance[k][k]);
    }
  }

  const CostlyProblem& problem_;
  std::size_t count_;
  std::map<Values, CostlyProblem::Residuals> known_;
  Values best_;
  Values probed_at_;
  DesignMatrix jacobian_;
};

}  // namespace

CostlyFit fit_costly_model(const CostlyProblem& problem) { return CostlySearch(problem).run(); }

}  // namespace swarf
