#include "base/archive.h"

#include "base/errors.h"

namespace swarf {

Archive& Archive::group(std::string_view name) {
  auto found = groups_.find(name);
  if (found == groups_.end()) found = groups_.emplace(name, std::make_unique<Archive>(direction_)).first;
  return *found->second;
}

void Archive::transfer(Type type, void* data, std::size_t size) {
  if (!is_restoring()) {
    column_.type = type;
    column_.bytes.append(static_cast<const char*>(data), size);
    return;
  }
  if (column_.type == Type::none) return;
  if (column_.type != type || size > column_.bytes.size() - column_.taken) {
    throw InputError("The checkpoint does not fit this case and release. Start afresh with --force.");
  }
  column_.taken += column_.bytes.copy(static_cast<char*>(data), size, column_.taken);
}

bool Archive::is_spread(std::string_view path) {
  return path.find('/' + std::string(rows_name) + '/') != std::string_view::npos;
}

std::vector<std::pair<std::string, Archive::Column*>> Archive::columns() {
  std::vector<std::pair<std::string, Column*>> found;
  for (const auto& [name, inner] : groups_) {
    if (inner->column_.type != Type::none) found.emplace_back(name, &inner->column_);
    for (const auto& [path, column] : inner->columns()) found.emplace_back(name + '/' + path, column);
  }
  return found;
}

Archive::Column& Archive::column_at(std::string_view path) {
  const std::size_t slash = path.find('/');
  Archive& inner = group(path.substr(0, slash));
  return slash == std::string_view::npos ? inner.column_ : inner.column_at(path.substr(slash + 1));
}

void keep_fields(Archive& archive, std::string& text) {
  std::size_t length = text.size();
  archive.keep("length", length);
  text.resize(length);
  archive.group("text").transfer(Archive::Type::text, text.data(), length);
}

void keep_fields(Archive& archive, Vec2& vector) {
  archive.keep("x", vector.x);
  archive.keep("y", vector.y);
}

}  // namespace swarf
