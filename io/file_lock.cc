#include "io/file_lock.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <thread>

namespace swarf {

FileLock::~FileLock() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void FileLock::open(const std::filesystem::path& file) {
  if (descriptor_ < 0) descriptor_ = ::open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
}

bool FileLock::take_alone(const std::filesystem::path& file) {
  open(file);
  const auto end_of_patience = std::chrono::steady_clock::now() + std::chrono::seconds(3);
  while (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    if (std::chrono::steady_clock::now() > end_of_patience) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
  return true;
}

void FileLock::share(const std::filesystem::path& file) {
  open(file);
  flock(descriptor_, LOCK_SH | LOCK_NB);
}

}  // namespace swarf
