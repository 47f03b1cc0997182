#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "base/vec2.h"

namespace swarf {

/// A run's state as a tree of named columns. One function both saves and restores a type: its member `keep(Archive&)`,
/// or else `keep_fields(Archive&, T&)`. A name that the archive lacks leaves its value as it is, so a release that adds
/// a field still reads older checkpoints. The names are the file format, and must not change.
class Archive {
 public:
  enum class Direction { saving, restoring };
  enum class Type { none, real, integer, text };

  /// Each `keep` of one name adds the next entry, or takes it.
  struct Column {
    Type type = Type::none;
    std::string bytes;
    std::size_t taken = 0;

    std::size_t entry_size() const { return type == Type::text ? 1 : 8; }
    std::size_t entries() const { return bytes.size() / entry_size(); }
  };

  explicit Archive(Direction direction) : direction_(direction) {}

  bool is_restoring() const { return direction_ == Direction::restoring; }

  Archive& group(std::string_view name);

  /// A value that is the same on every rank.
  template <class Value>
  void keep(std::string_view name, Value& value) {
    Archive& own = group(name);
    if constexpr (std::is_same_v<Value, double>) {
      own.transfer(Type::real, &value, sizeof value);
    } else if constexpr (std::is_integral_v<Value>) {
      auto wide = static_cast<std::int64_t>(value);
      own.transfer(Type::integer, &wide, sizeof wide);
      value = static_cast<Value>(wide);
    } else if constexpr (requires { value.keep(own); }) {
      value.keep(own);
    } else {
      keep_fields(own, value);
    }
  }

  /// This rank's share of a table. A row keeps an "id" and other single numbers, and may come back on any rank.
  template <class Row>
  void keep_rows(std::string_view name, std::vector<Row>& rows) {
    Archive& table = group(name);
    if (is_restoring()) {
      rows.resize(table.group(rows_name).group("id").column_.entries());
    } else {
      // A rank without rows must have the columns too.
      Row blank{};
      table.keep(rows_name, blank);
      for (const auto& named : table.columns()) named.second->bytes.clear();
    }
    for (Row& row : rows) table.keep(rows_name, row);
  }

  /// Whether each rank has its own share of the column at this path.
  static bool is_spread(std::string_view path);

  /// By their paths, such as "solver/steps", in alphabetical order.
  std::vector<std::pair<std::string, Column*>> columns();
  Column& column_at(std::string_view path);

  friend void keep_fields(Archive& archive, std::string& text);

 private:
  static constexpr std::string_view rows_name = "distributed";

  void transfer(Type type, void* data, std::size_t size);

  Direction direction_;
  Column column_;
  std::map<std::string, std::unique_ptr<Archive>, std::less<>> groups_;
};

void keep_fields(Archive& archive, Vec2& vector);

template <class Item>
void keep_fields(Archive& archive, std::vector<Item>& items) {
  std::size_t count = items.size();
  archive.keep("count", count);
  items.resize(count);
  for (Item& item : items) archive.keep("items", item);
}

/// With its length, so that a later release may add to its end.
template <class Item, std::size_t size>
void keep_fields(Archive& archive, std::array<Item, size>& items) {
  std::vector<Item> list(items.begin(), items.end());
  keep_fields(archive, list);
  std::copy_n(list.begin(), std::min(size, list.size()), items.begin());
}

}  // namespace swarf
