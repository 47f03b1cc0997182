#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

namespace swarf {

/// A file written by one rank. Every failure is a RunError on that rank alone, which names the file and the cause.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);

  /// Hands `bytes` to the operating system at once, so that they outlive a killed job. A failure leaves none of them.
  void append(std::string_view bytes);
  /// Network file systems may report a full disk only here.
  void close();

 private:
  struct Closer {
    void operator()(std::FILE* stream) const;
  };

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, Closer> stream_;
  long size_ = 0;
};

/// Ends the name of a file that `replace_file` has not finished.
inline constexpr std::string_view unfinished_suffix = ".part";

/// Writes `bytes` beside `file` and renames them over it. A failure leaves the earlier content.
void replace_file(const std::filesystem::path& file, std::string_view bytes);
void replace_file(const std::filesystem::path& file, const std::function<void(OutputFile&)>& write);

}  // namespace swarf
