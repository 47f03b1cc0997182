#include "io/output_file.h"

#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "base/errors.h"

namespace swarf {
namespace {

[[noreturn]] void fail_to_write(const std::filesystem::path& file, int error_number) {
  throw RunError("Cannot write " + file.string() + ": " + std::generic_category().message(error_number) + ".");
}

}  // namespace

void OutputFile::Closer::operator()(std::FILE* stream) const { static_cast<void>(std::fclose(stream)); }

OutputFile::OutputFile(std::filesystem::path path) : path_(std::move(path)), stream_(std::fopen(path_.c_str(), "wbe")) {
  if (!stream_) fail_to_write(path_, errno);
  std::setbuf(stream_.get(), nullptr);
}

void OutputFile::append(std::string_view bytes) {
  if (bytes.empty()) return;
  if (std::fwrite(bytes.data(), 1, bytes.size(), stream_.get()) != bytes.size()) {
    const int cause = errno;
    // Half a row would be read as a whole one.
    if (ftruncate(fileno(stream_.get()), size_) == 0) std::fseek(stream_.get(), size_, SEEK_SET);
    fail_to_write(path_, cause);
  }
  size_ += std::ssize(bytes);
}

void OutputFile::close() {
  if (stream_ && std::fclose(stream_.release()) != 0) fail_to_write(path_, errno);
}

void replace_file(const std::filesystem::path& file, std::string_view bytes) {
  replace_file(file, [bytes](OutputFile& output) { output.append(bytes); });
}

void replace_file(const std::filesystem::path& file, const std::function<void(OutputFile&)>& write) {
  std::filesystem::path unfinished = file;
  unfinished += unfinished_suffix;
  OutputFile output(unfinished);
  try {
    write(output);
    output.close();
    if (std::rename(unfinished.c_str(), file.c_str()) != 0) fail_to_write(file, errno);
  } catch (const RunError&) {
    std::error_code ignored;
    std::filesystem::remove(unfinished, ignored);
    throw;
  }
}

}  // namespace swarf
