#include "io/checkpoint_file.h"

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <numeric>
#include <optional>
#include <system_error>

#include "io/collective.h"
#include "io/hdf5_file.h"

namespace swarf {
namespace {

/// The least user block that HDF5 allows.
constexpr std::size_t seal_size = 512;
constexpr std::size_t most_metadata_per_dataset = 1024;
constexpr int column_tag = 31;

class RawFile {
 public:
  RawFile(const std::filesystem::path& path, int flags)
      : failure_((flags == O_RDONLY ? "Cannot read " : "Cannot write ") + path.string() + ": "),
        descriptor_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail(errno);
  }
  RawFile(const RawFile&) = delete;
  RawFile& operator=(const RawFile&) = delete;
  ~RawFile() { ::close(descriptor_); }

  /// Finds a full disk before HDF5 does, which cannot close a file after that.
  void try_room(std::size_t bytes) const {
    const int cause = posix_fallocate(descriptor_, 0, static_cast<off_t>(bytes));
    if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG) fail(cause);
  }

  bool has_right_seal() const { return read(0, seal_size) == right_seal(); }

  void seal() const {
    const std::string text = right_seal();
    if (pwrite(descriptor_, text.data(), text.size(), 0) != std::ssize(text) || fsync(descriptor_) != 0) fail(errno);
  }

 private:
  [[noreturn]] void fail(int cause) const { throw RunError(failure_ + std::generic_category().message(cause) + "."); }

  std::string read(std::size_t offset, std::size_t size) const {
    std::string bytes(size, '\0');
    const ssize_t got = pread(descriptor_, bytes.data(), size, static_cast<off_t>(offset));
    if (got < 0) fail(errno);
    bytes.resize(got);
    return bytes;
  }

  std::string right_seal() const {
    std::size_t size = seal_size;
    uLong checksum = 0;
    for (std::string bytes; !(bytes = read(size, 1 << 18)).empty(); size += bytes.size()) {
      checksum = crc32_z(checksum, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
    }
    std::string text =
        "Swarf checkpoint: " + std::to_string(size) + " bytes, CRC-32 " + std::to_string(checksum) + "\n";
    text.resize(seal_size);
    return text;
  }

  std::string failure_;
  int descriptor_;
};

/// Rank 0 writes, and takes one rank's share of one column at a time. With MPI-IO, a full disk on one rank would leave
/// the others waiting.
class ColumnWriter {
 public:
  explicit ColumnWriter(MPI_Comm comm) : comm_(comm) {}

  void open(const std::filesystem::path& path, std::size_t bytes) {
    on_root([&] {
      RawFile(path, O_WRONLY | O_CREAT | O_TRUNC).try_room(bytes);
      file_.emplace(path, seal_size);
    });
  }

  void write(const std::string& name, const Archive::Column& column, std::vector<int> entries_by_rank) {
    on_root([&] {
      file_->create(name, column.type, std::accumulate(entries_by_rank.begin(), entries_by_rank.end(), std::size_t{0}));
      file_->write(name, 0, column);
    });
    std::size_t first = column.entries();
    Archive::Column share{column.type, {}};
    for (int rank = 1; rank < std::ssize(entries_by_rank); ++rank) {
      const int entries = entries_by_rank[rank];
      if (rank_in(comm_) == rank) MPI_Ssend(column.bytes.data(), entries, MPI_UINT64_T, 0, column_tag, comm_);
      if (rank_in(comm_) != 0) continue;
      share.bytes.resize(entries * share.entry_size());
      MPI_Recv(share.bytes.data(), entries, MPI_UINT64_T, rank, column_tag, comm_, MPI_STATUS_IGNORE);
      on_root([&] { file_->write(name, first, share); });
      first += entries;
    }
  }

  void close(const std::filesystem::path& path) {
    on_root([&] {
      file_->close();
      RawFile(path, O_RDWR).seal();
    });
    if (const auto failure = first_failure(failure_, comm_)) throw RunError(*failure);
  }

 private:
  /// After a failure rank 0 goes on receiving, so that all ranks reach the end.
  template <class Work>
  void on_root(const Work& work) {
    try {
      if (rank_in(comm_) == 0 && !failure_) work();
    } catch (const RunError& error) {
      failure_ = error.what();
    }
  }

  MPI_Comm comm_;
  std::optional<Hdf5File> file_;
  std::optional<std::string> failure_;
};

}  // namespace

void write_checkpoint_file(const std::filesystem::path& file, Archive& archive, MPI_Comm comm) {
  const auto columns = archive.columns();
  std::uint64_t bytes = 0;
  for (const auto& [name, column] : columns) {
    if (rank_in(comm) == 0) bytes += most_metadata_per_dataset;
    if (rank_in(comm) == 0 || Archive::is_spread(name)) bytes += column->bytes.size();
  }
  MPI_Allreduce(MPI_IN_PLACE, &bytes, 1, MPI_UINT64_T, MPI_SUM, comm);

  ColumnWriter writer(comm);
  writer.open(file, bytes);
  for (const auto& [name, column] : columns) {
    const auto entries = static_cast<int>(column->entries());
    std::vector<int> by_rank{entries};
    if (Archive::is_spread(name)) {
      by_rank.resize(ranks_in(comm));
      MPI_Allgather(&entries, 1, MPI_INT, by_rank.data(), 1, MPI_INT, comm);
    }
    writer.write(name, *column, std::move(by_rank));
  }
  writer.close(file);
}

bool is_intact_checkpoint(const std::filesystem::path& file) { return RawFile(file, O_RDONLY).has_right_seal(); }

Archive read_checkpoint_file(const std::filesystem::path& file, std::string_view group, MPI_Comm comm) {
  Archive archive(Archive::Direction::restoring);
  const std::string prefix = std::string(group) + '/';
  fail_together(comm, [&] {
    const Hdf5File source(file);
    for (const std::string& name : source.datasets()) {
      if (!name.starts_with(prefix)) continue;
      archive.column_at(name.substr(prefix.size())) =
          Archive::is_spread(name) ? source.read(name, rank_in(comm), ranks_in(comm)) : source.read(name, 0, 1);
    }
  });
  return archive;
}

}  // namespace swarf
