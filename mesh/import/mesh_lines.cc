#include "mesh/import/mesh_lines.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "base/errors.h"
#include "base/string_tools.h"
#include "base/text_file.h"

namespace swarf {
namespace {

constexpr std::uintmax_t most_mebibytes = 512;
constexpr std::size_t longest_line = 1 << 20;
constexpr const char* not_text = "this is not plain text; export the mesh as ASCII";

template <class Number>
bool parse(std::string_view word, Number& value) {
  if (word.starts_with('+')) word.remove_prefix(1);
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return error == std::errc{} && end == word.data() + word.size();
}

}  // namespace

MeshLines::MeshLines(const std::filesystem::path& file) : name_(file.string()) {
  std::error_code error;
  const std::uintmax_t bytes = std::filesystem::file_size(file, error);
  if (error) refuse("cannot open the file: " + error.message());
  if (bytes > most_mebibytes << 20) {
    refuse("a mesh file may have at most " + std::to_string(most_mebibytes) + " MiB; coarsen the mesh");
  }
  stream_.open(file, std::ios::binary);
  if (!stream_) refuse("cannot open the file; check its permissions");
  file_size_ = static_cast<long>(bytes);
  std::string start(4, ' ');
  stream_.rdbuf()->sgetn(start.data(), std::ssize(start));
  stream_.seekg(0);
  encoding_ = encoding_of(start);
}

/// Leaves the bytes of the next line in the buffer; false at the end.
bool MeshLines::read_line() {
  buffer_.clear();
  std::streambuf& source = *stream_.rdbuf();
  while (source.sgetc() != std::streambuf::traits_type::eof()) {
    unsigned code = 0;
    for (int i = 0; i < encoding_.unit_size; ++i) {
      const auto byte = static_cast<unsigned char>(source.sbumpc());
      buffer_ += static_cast<char>(byte);
      code |= unsigned{byte} << 8 * (encoding_.is_big_endian ? encoding_.unit_size - 1 - i : i);
    }
    const bool completes_line_end = std::exchange(is_after_carriage_return_, code == '\r') && code == '\n';
    if (code == '\n' || code == '\r') {
      buffer_.resize(buffer_.size() - encoding_.unit_size);
      if (!completes_line_end) return true;
    }
    if (buffer_.size() > longest_line) refuse_at(number_ + 1, not_text);
  }
  return !buffer_.empty();
}

void MeshLines::split_into_words() {
  constexpr std::string_view separators = ", \t";
  for (std::size_t start = text_.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text_.find_first_of(separators, start);
    words_.push_back(text_.substr(start, end - start));
    start = text_.find_first_not_of(separators, end);
    if (start == std::string_view::npos) return;
    for (auto commas = std::ranges::count(text_.substr(end, start - end), ','); commas > 1; --commas) {
      words_.emplace_back("0");
    }
  }
}

bool MeshLines::next() {
  words_.clear();
  while (words_.empty() && read_line()) {
    ++number_;
    const auto is_plain = [](unsigned char byte) { return byte == '\t' || (byte >= ' ' && byte < 0x80); };
    try {
      if (encoding_.unit_size > 1) buffer_ = decoded(buffer_, encoding_);
      if (!std::ranges::all_of(buffer_, is_plain)) buffer_ = normalize_text(buffer_);
    } catch (const InputError&) {
      refuse(not_text);
    }
    text_ = trimmed(buffer_);
    split_into_words();
  }
  if (words_.empty()) text_ = {};
  return !words_.empty();
}

void MeshLines::need_next() {
  if (!next()) refuse("the file ends too early; export it again");
}

std::string_view MeshLines::word(std::size_t index) const {
  if (index >= words_.size()) refuse(in_quotes(text_) + " has too few numbers; export the mesh again");
  return words_[index];
}

long MeshLines::whole(std::size_t index) const {
  long value = 0;
  if (!parse(word(index), value)) refuse(in_quotes(word(index)) + " is not a whole number; export the mesh again");
  return value;
}

double MeshLines::real(std::size_t index) const {
  double value = 0;
  // Fortran writes the exponent with a D.
  const bool is_read = parse(word(index), value) || parse(replaced(folded(word(index)), "d", "e"), value);
  if (!is_read || !std::isfinite(value)) refuse(in_quotes(word(index)) + " is not a number; export the mesh again");
  return value;
}

void MeshLines::refuse_at(long line, const std::string& fault_and_cure) const {
  throw InputError(name_ + (line > 0 ? ":" + std::to_string(line) : "") + ": " + fault_and_cure);
}

}  // namespace swarf
