#include "mesh/partition.h"

#include <zoltan.h>

#include <memory>

#include "base/errors.h"

namespace swarf {
namespace {

const std::vector<Node>& nodes_of(void* data) { return *static_cast<const std::vector<Node>*>(data); }

int count_nodes(void* data, int* status) {
  *status = ZOLTAN_OK;
  return static_cast<int>(nodes_of(data).size());
}

int count_dimensions(void* /*data*/, int* status) {
  *status = ZOLTAN_OK;
  return 2;
}

// Zoltan's ids may be 32 bits wide, so a global id takes two of them.
void list_nodes(void* data, int /*global_words*/, int /*local_words*/, ZOLTAN_ID_PTR global, ZOLTAN_ID_PTR local,
                int /*weight_count*/, float* /*weights*/, int* status) {
  ZOLTAN_ID_TYPE index = 0;
  for (const Node& node : nodes_of(data)) {
    *global++ = static_cast<ZOLTAN_ID_TYPE>(node.id >> 32);
    *global++ = static_cast<ZOLTAN_ID_TYPE>(node.id & 0xffffffff);
    *local++ = index++;
  }
  *status = ZOLTAN_OK;
}

void locate_node(void* data, int /*global_words*/, int /*local_words*/, ZOLTAN_ID_PTR /*global*/,
                 ZOLTAN_ID_PTR local,  // NOLINT(readability-non-const-parameter): Zoltan fixes the signature
                 double* position, int* status) {
  const Node& node = nodes_of(data)[*local];
  position[0] = node.position.x;
  position[1] = node.position.y;
  *status = ZOLTAN_OK;
}

struct Transfers {
  Transfers() = default;
  Transfers(const Transfers&) = delete;
  Transfers& operator=(const Transfers&) = delete;
  ~Transfers() { Zoltan_LB_Free_Part(&global, &local, &ranks, &parts); }

  int count = 0;
  ZOLTAN_ID_PTR global = nullptr;
  ZOLTAN_ID_PTR local = nullptr;
  int* ranks = nullptr;
  int* parts = nullptr;
};

}  // namespace

std::vector<int> partition(const std::vector<Node>& nodes, const Communicator& ranks) {
  std::vector<int> owners(nodes.size(), ranks.rank());
  if (ranks.size() == 1) return owners;

  float version = 0;
  Zoltan_Initialize(0, nullptr, &version);
  const auto destroy = [](Zoltan_Struct* handle) { Zoltan_Destroy(&handle); };
  const std::unique_ptr<Zoltan_Struct, decltype(destroy)> zoltan(Zoltan_Create(ranks.handle()), destroy);
  Zoltan_Set_Param(zoltan.get(), "DEBUG_LEVEL", "0");
  Zoltan_Set_Param(zoltan.get(), "LB_METHOD", "RCB");
  Zoltan_Set_Param(zoltan.get(), "NUM_GID_ENTRIES", "2");
  Zoltan_Set_Param(zoltan.get(), "RETURN_LISTS", "EXPORT");
  void* const data = const_cast<std::vector<Node>*>(&nodes);
  Zoltan_Set_Num_Obj_Fn(zoltan.get(), count_nodes, data);
  Zoltan_Set_Obj_List_Fn(zoltan.get(), list_nodes, data);
  Zoltan_Set_Num_Geom_Fn(zoltan.get(), count_dimensions, data);
  Zoltan_Set_Geom_Fn(zoltan.get(), locate_node, data);

  int changed = 0;
  int global_words = 0;
  int local_words = 0;
  Transfers in;
  Transfers out;
  const int status =
      Zoltan_LB_Partition(zoltan.get(), &changed, &global_words, &local_words, &in.count, &in.global, &in.local,
                          &in.ranks, &in.parts, &out.count, &out.global, &out.local, &out.ranks, &out.parts);
  if (ranks.largest(status == ZOLTAN_OK || status == ZOLTAN_WARN ? 0 : 1) > 0) {
    throw RunError("Zoltan could not partition the mesh. Try fewer ranks.");
  }
  for (int i = 0; i < out.count; ++i) owners[out.local[i]] = out.ranks[i];
  return owners;
}

double load_imbalance(const Topology& topology, const Communicator& ranks) {
  double total = topology.element_count();
  ranks.take_sum({&total, 1});
  const double most = ranks.largest(topology.element_count());
  return total > 0 ? most * ranks.size() / total - 1 : 0;
}

}  // namespace swarf
