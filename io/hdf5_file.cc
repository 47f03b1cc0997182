#include "io/hdf5_file.h"

#include <hdf5.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "base/errors.h"

namespace swarf {
namespace {

/// HDF5 crashes as it shuts down if a file could not be closed. Started before MPI and in this way, it never does.
[[maybe_unused]] const bool hdf5_has_started = H5dont_atexit() >= 0 && H5open() >= 0;

/// Releases an identifier of any kind.
struct Hdf5Handle {
  explicit Hdf5Handle(hid_t identifier) : id(identifier) {}
  Hdf5Handle(const Hdf5Handle&) = delete;
  Hdf5Handle& operator=(const Hdf5Handle&) = delete;
  ~Hdf5Handle() { H5Idec_ref(id); }

  hid_t id;
};

hid_t native_type(Archive::Type type) {
  if (type == Archive::Type::real) return H5T_NATIVE_DOUBLE;
  return type == Archive::Type::integer ? H5T_NATIVE_INT64 : H5T_NATIVE_UCHAR;
}

hid_t access_properties() {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
  // Many parallel file systems refuse locks.
  H5Pset_file_locking(access, false, true);
#endif
  errno = 0;
  return access;
}

}  // namespace

Hdf5File::Hdf5File(std::filesystem::path path, std::size_t reserved_bytes) : path_(std::move(path)), is_new_(true) {
  const Hdf5Handle access(access_properties());
  const Hdf5Handle creation(checked(H5Pcreate(H5P_FILE_CREATE)));
  checked(H5Pset_userblock(creation.id, reserved_bytes));
  file_ = checked(H5Fcreate(path_.c_str(), H5F_ACC_TRUNC, creation.id, access.id));
}

Hdf5File::Hdf5File(std::filesystem::path path) : path_(std::move(path)), is_new_(false) {
  const Hdf5Handle access(access_properties());
  file_ = checked(H5Fopen(path_.c_str(), H5F_ACC_RDONLY, access.id));
}

Hdf5File::~Hdf5File() {
  if (file_ >= 0) H5Fclose(file_);
}

std::int64_t Hdf5File::checked(std::int64_t result) const {
  const int cause = std::exchange(errno, 0);
  if (result >= 0) return result;
  throw RunError((is_new_ ? "Cannot write " : "Cannot read ") + path_.string() + ": " +
                 (cause != 0 ? std::generic_category().message(cause) : "HDF5 reports an error") + ".");
}

void Hdf5File::create(const std::string& dataset, Archive::Type type, std::size_t entries) {
  const hsize_t size = entries;
  const Hdf5Handle space(checked(H5Screate_simple(1, &size, nullptr)));
  const Hdf5Handle link(checked(H5Pcreate(H5P_LINK_CREATE)));
  checked(H5Pset_create_intermediate_group(link.id, 1));
  const Hdf5Handle made(
      checked(H5Dcreate2(file_, dataset.c_str(), native_type(type), space.id, link.id, H5P_DEFAULT, H5P_DEFAULT)));
}

void Hdf5File::write(const std::string& dataset, std::size_t first_entry, const Archive::Column& column) {
  const hsize_t first = first_entry;
  const hsize_t count = column.entries();
  if (count == 0) return;
  const Hdf5Handle data(checked(H5Dopen2(file_, dataset.c_str(), H5P_DEFAULT)));
  const Hdf5Handle in_file(checked(H5Dget_space(data.id)));
  const Hdf5Handle in_memory(checked(H5Screate_simple(1, &count, nullptr)));
  checked(H5Sselect_hyperslab(in_file.id, H5S_SELECT_SET, &first, nullptr, &count, nullptr));
  checked(H5Dwrite(data.id, native_type(column.type), in_memory.id, in_file.id, H5P_DEFAULT, column.bytes.data()));
  // Small writes are buffered, and the handle's release could not report that they failed.
  checked(H5Dflush(data.id));
}

void Hdf5File::close() { checked(H5Fclose(std::exchange(file_, -1))); }

std::vector<std::string> Hdf5File::datasets() const {
  std::vector<std::string> names;
  const auto note = [](hid_t /*group*/, const char* name, const H5L_info_t* /*link*/, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  checked(H5Lvisit(file_, H5_INDEX_NAME, H5_ITER_INC, note, &names));
  std::erase_if(names, [&](const std::string& name) {
    return H5Iget_type(Hdf5Handle(checked(H5Oopen(file_, name.c_str(), H5P_DEFAULT))).id) != H5I_DATASET;
  });
  return names;
}

Archive::Column Hdf5File::read(const std::string& dataset, std::size_t share, std::size_t shares) const {
  const Hdf5Handle data(checked(H5Dopen2(file_, dataset.c_str(), H5P_DEFAULT)));
  const Hdf5Handle type(checked(H5Dget_type(data.id)));
  const Hdf5Handle in_file(checked(H5Dget_space(data.id)));
  const hsize_t entries = checked(H5Sget_simple_extent_npoints(in_file.id));
  const hsize_t first = entries * share / shares;
  const hsize_t count = entries * (share + 1) / shares - first;

  Archive::Column column;
  column.type = H5Tget_class(type.id) == H5T_FLOAT ? Archive::Type::real
                : H5Tget_size(type.id) == 1        ? Archive::Type::text
                                                   : Archive::Type::integer;
  if (count == 0) return column;
  column.bytes.resize(count * column.entry_size());
  const Hdf5Handle in_memory(checked(H5Screate_simple(1, &count, nullptr)));
  checked(H5Sselect_hyperslab(in_file.id, H5S_SELECT_SET, &first, nullptr, &count, nullptr));
  checked(H5Dread(data.id, native_type(column.type), in_memory.id, in_file.id, H5P_DEFAULT, column.bytes.data()));
  return column;
}

}  // namespace swarf
