#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <vector>

#include "base/encodings.h"

namespace swarf {

/// A mesh file, a line at a time, in any encoding. Whatever goes wrong is an InputError that names the file and line.
class MeshLines {
 public:
  explicit MeshLines(const std::filesystem::path& file);

  /// Goes to the next line that is not blank; false at the end.
  bool next();

  /// Likewise, where the file must go on.
  void need_next();

  std::string_view text() const { return text_; }
  long number() const { return number_; }
  long file_size() const { return file_size_; }

  /// The line's words, between commas or spaces. Nothing between two commas is "0", as in Abaqus.
  std::size_t size() const { return words_.size(); }
  std::string_view word(std::size_t index) const;
  long whole(std::size_t index) const;
  double real(std::size_t index) const;

  [[noreturn]] void refuse(const std::string& fault_and_cure) const { refuse_at(number_, fault_and_cure); }

  /// Line 0 stands for the whole file.
  [[noreturn]] void refuse_at(long line, const std::string& fault_and_cure) const;

 private:
  bool read_line();
  void split_into_words();

  std::string name_;
  std::ifstream stream_;
  long file_size_ = 0;
  Encoding encoding_;
  bool is_after_carriage_return_ = false;
  std::string buffer_;
  std::string_view text_;
  std::vector<std::string_view> words_;
  long number_ = 0;
};

}  // namespace swarf
