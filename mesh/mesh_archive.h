#pragma once

#include <algorithm>
#include <vector>

#include "base/archive.h"
#include "mesh/communicator.h"
#include "mesh/depth_profile.h"
#include "mesh/mesh.h"

// Saves what is distributed, and restores it on any number of ranks. All calls are collective.
namespace swarf {

void keep_fields(Archive& archive, ElementState& state);
void keep_fields(Archive& archive, LayerRow& row);

/// Deleted elements are kept too. A restored mesh is partitioned afresh.
/// Saving empties `mesh`, since three copies of it would set the peak of memory.
void keep_mesh(Archive& archive, LocalMesh& mesh, const Communicator& ranks);

template <class Value>
struct ValueById {
  Id id = 0;
  Value value{};

  void keep(Archive& archive) {
    archive.keep("id", id);
    archive.keep("value", value);
  }
};

/// Sets `values[i]` from the row of `ids[i]`, whichever rank has it. Without such a row the value stays.
template <class Value>
void look_up(const std::vector<ValueById<Value>>& rows, const std::vector<Id>& ids, std::vector<Value>& values,
             const Communicator& ranks) {
  using Lists = std::vector<std::vector<ValueById<Value>>>;
  const auto meeting_rank = [&](Id id) { return static_cast<std::uint64_t>(id) % ranks.size(); };
  Lists answers(ranks.size());
  Lists questions(ranks.size());
  for (const auto& row : rows) answers[meeting_rank(row.id)].push_back(row);
  for (std::size_t i = 0; i < ids.size(); ++i) questions[meeting_rank(ids[i])].push_back({ids[i], values[i]});

  std::map<Id, Value> known;
  for (const auto& list : ranks.exchange(std::move(answers))) {
    for (const auto& row : list) known[row.id] = row.value;
  }
  questions = ranks.exchange(std::move(questions));
  for (auto& list : questions) {
    for (auto& question : list) {
      if (const auto found = known.find(question.id); found != known.end()) question.value = found->second;
    }
  }
  for (const auto& list : ranks.exchange(std::move(questions))) {
    for (const auto& reply : list) values[std::ranges::lower_bound(ids, reply.id) - ids.begin()] = reply.value;
  }
}

/// Values by local node. Ghosts are restored to those of their owners.
template <class Value>
void keep_at_nodes(Archive& archive, std::string_view name, const Topology& topology, std::vector<Value>& values,
                   const Communicator& ranks) {
  std::vector<ValueById<Value>> rows;
  for (int node = 0; node < topology.node_count() && !archive.is_restoring(); ++node) {
    if (topology.owns_node(node)) rows.push_back({topology.node_ids[node], values[node]});
  }
  archive.keep_rows(name, rows);
  if (archive.is_restoring()) look_up(rows, topology.node_ids, values, ranks);
}

}  // namespace swarf
