#pragma once

#include <filesystem>

namespace swarf {

/// A lock that the system drops when the process dies. Where a file system has no locks, it is always granted.
class FileLock {
 public:
  FileLock() = default;
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  /// False if another process holds it, even after a moment for the ranks of a killed job to end.
  bool take_alone(const std::filesystem::path& file);
  void share(const std::filesystem::path& file);

 private:
  void open(const std::filesystem::path& file);

  int descriptor_ = -1;
};

}  // namespace swarf
