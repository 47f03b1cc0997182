#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "base/archive.h"

namespace swarf {

/// One process's view of an HDF5 file of one-dimensional datasets. A failure is a RunError on that process alone.
class Hdf5File {
 public:
  /// Makes a new file, whose first `reserved_bytes` HDF5 leaves alone.
  Hdf5File(std::filesystem::path path, std::size_t reserved_bytes);
  /// Opens a file for reading.
  explicit Hdf5File(std::filesystem::path path);
  Hdf5File(const Hdf5File&) = delete;
  Hdf5File& operator=(const Hdf5File&) = delete;
  ~Hdf5File();

  void create(const std::string& dataset, Archive::Type type, std::size_t entries);
  void write(const std::string& dataset, std::size_t first_entry, const Archive::Column& column);
  void close();

  std::vector<std::string> datasets() const;

  /// The `share`-th of so many equal `shares` of the entries.
  Archive::Column read(const std::string& dataset, std::size_t share, std::size_t shares) const;

 private:
  std::int64_t checked(std::int64_t result) const;

  std::filesystem::path path_;
  bool is_new_;
  std::int64_t file_ = -1;
};

}  // namespace swarf
