// swarf._core, whose types are in _core.pyi. Texts cross as bytes, since a file's name need not be UTF-8.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "base/errors.h"
#include "base/share_folder.h"
#include "base/stopwatch.h"
#include "base/version.h"
#include "python/binding/session.h"

namespace swarf {
namespace {

namespace py = pybind11;

/// Called without Python's lock. An exception that Python raises meanwhile is kept, and interrupts the run.
class PythonListener final : public Console {
 public:
  explicit PythonListener(py::object print) : print_(std::move(print)) {}

  void say(const std::string& text) override {
    if (print_.is_none()) return;
    in_python([&] { print_(py::bytes(text)); });
  }
  void warn(const std::string& text) override { say("Warning: " + text); }
  void say_alone(const std::string& text) override { say(text); }

  bool is_interrupted() {
    // Waiting for the lock at every step would slow a run beside another thread.
    constexpr double seconds_between_looks = 0.05;
    if (since_look_.seconds() > seconds_between_looks) {
      in_python([] {
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      });
      since_look_ = Stopwatch();
    }
    return raised_ != nullptr;
  }

  void raise_if_interrupted() const {
    if (raised_) std::rethrow_exception(raised_);
  }

 private:
  template <class Call>
  void in_python(const Call& call) {
    const py::gil_scoped_acquire lock;
    try {
      if (!raised_) call();
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
    }
  }

  py::object print_;
  std::exception_ptr raised_;
  Stopwatch since_look_;
};

py::dict arrays_of(const std::vector<FieldArray>& fields) {
  py::dict arrays;
  for (const FieldArray& field : fields) {
    std::vector<py::ssize_t> shape{std::ssize(field.values) / field.components};
    if (field.components > 1) shape.push_back(field.components);
    arrays[field.name.c_str()] = py::array_t<double>(shape, field.values.data());
  }
  return arrays;
}

py::tuple piece_of(const FieldPiece& piece) {
  std::vector<double> points;
  for (const Vec2 point : piece.points) points.insert(points.end(), {point.x, point.y});
  return py::make_tuple(py::array_t<double>({std::ssize(piece.points), py::ssize_t{2}}, points.data()),
                        py::array_t<int>(std::ssize(piece.corners), piece.corners.data()),
                        py::array_t<int>(std::ssize(piece.cell_ends), piece.cell_ends.data()),
                        arrays_of(piece.point_data), arrays_of(piece.cell_data));
}

py::tuple run(std::optional<std::filesystem::path> case_file, std::vector<std::string> overrides,
              std::optional<std::filesystem::path> folder, bool force, bool resume, std::string simd,
              py::object print) {
  const RunRequest request{std::move(case_file), std::move(overrides), std::move(folder), force, resume,
                           std::move(simd)};
  PythonListener listener(std::move(print));
  RunReply reply;
  bool is_refused = false;
  try {
    const py::gil_scoped_release unlocked;
    reply = run_in_process(request, listener, [&] { return listener.is_interrupted(); });
  } catch (const Interruption&) {
    // The listener has the exception that caused it.
  } catch (const InputError& error) {
    is_refused = true;
    reply.error = error.what();
  } catch (const RunError& error) {
    reply.error = error.what();
  }
  listener.raise_if_interrupted();

  py::dict texts;
  for (const auto& [name, text] : reply.outputs.texts) texts[name.c_str()] = py::bytes(text);
  py::object frame = py::none();
  if (const auto& last = reply.outputs.last_frame)
    frame = py::make_tuple(last->time, piece_of(last->workpiece), piece_of(last->tool));
  return py::make_tuple(is_refused, py::bytes(reply.error), texts, frame, reply.wants_report);
}

}  // namespace
}  // namespace swarf

PYBIND11_MODULE(_core, core) {
  core.def("version", swarf::version);
  core.def("use_share_folder", swarf::use_share_folder);
  core.def("run", swarf::run);
  core.def("end_session", swarf::end_session);
}
