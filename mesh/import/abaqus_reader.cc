#include <cmath>
#include <numbers>
#include <set>
#include <unordered_map>
#include <utility>

#include "base/string_tools.h"
#include "mesh/import/mesh_draft.h"

namespace swarf {
namespace {

/// A line such as "*Nset, nset=Top, generate", with the keyword and the names of its options folded.
struct Keyword {
  std::string name;
  std::map<std::string, std::string> options;

  std::string option(const std::string& key) const { return options.contains(key) ? options.at(key) : ""; }
};

struct Members {
  std::string name;
  std::vector<long> numbers;
  std::vector<std::array<long, 2>> edges;
  long line = 0;
  bool is_only_surface = false;
};

/// By whether it is the assembly's, and by folded name: a part and its assembly often both have a "Set-1".
using Sets = std::map<std::pair<bool, std::string>, Members>;

class AbaqusReader {
 public:
  explicit AbaqusReader(MeshLines& lines) : lines_(lines) {}

  MeshDraft read() && {
    advance();
    while (!lines_.text().empty()) {
      if (lines_.text().starts_with('*')) {
        obey(read_keyword());
      } else {
        advance();
      }
    }
    for (auto& [key, set] : element_sets_) replace_elements_by_nodes(set);
    for (Sets* sets : {&element_sets_, &node_sets_, &surfaces_}) export_sets(*sets);
    return std::move(draft_);
  }

 private:
  void advance() {
    while (lines_.next() && lines_.text().starts_with("**")) continue;
  }

  template <class Visit>
  void for_data(Visit visit) {
    for (advance(); !lines_.text().empty() && !lines_.text().starts_with('*'); advance()) visit();
  }

  Keyword read_keyword() {
    const std::vector<std::string_view> pieces = split_at(lines_.text().substr(1), ',');
    Keyword keyword{folded(pieces.front()), {}};
    for (std::size_t i = 1; i < pieces.size(); ++i) {
      const std::vector<std::string_view> halves = split_at(pieces[i], '=');
      keyword.options[folded(halves.front())] = unquoted(halves.back());
    }
    return keyword;
  }

  void obey(const Keyword& keyword) {
    const std::string& name = keyword.name;
    if (name == "include" || (keyword.options.contains("input") && (name == "node" || name == "element"))) {
      lines_.refuse("other files are not read; put the nodes, elements and sets in one file");
    }
    if (std::set<std::string>{"ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy"}.contains(name)) {
      lines_.refuse(in_quotes(lines_.word(0)) + " is not read; write the mesh with every node and element listed");
    }
    if (name == "system") {
      return for_data([&] { lines_.refuse("*System is not read; give the nodes in global coordinates"); });
    }
    if ((name == "part" && ++parts_ > 1) || (name == "instance" && !instance_.empty())) {
      lines_.refuse("this is a second " + name + "; export the workpiece alone, and give rigid tools as Tool NAME");
    }
    if (name == "assembly" || name == "endinstance") in_assembly_ = true;
    if (name == "instance") return read_instance(keyword);
    // The assembly's own nodes and elements are reference points and connectors, with numbers of their own.
    if (name == "node" && !in_assembly_) return read_nodes(keyword);
    if (name == "element" && !in_assembly_) return read_elements(keyword);
    if (name == "nset") return read_set(keyword, node_sets_);
    if (name == "elset") return read_set(keyword, element_sets_);
    if (name == "surface") return read_surface(keyword);
    advance();
  }

  void read_instance(const Keyword& keyword) {
    instance_ = keyword.options.contains("name") ? keyword.option("name") : "instance";
    in_assembly_ = false;
    for_data([&] {
      constexpr std::size_t rotation_words = 7;
      const Vec2 given{lines_.real(0), lines_.real(1)};
      if (lines_.size() < rotation_words) {
        shift_ = given;
        return;
      }
      if (given != Vec2{lines_.real(3), lines_.real(4)}) lines_.refuse("the instance is tilted; turn it about z only");
      pivot_ = given;
      turn_ = (lines_.real(5) > lines_.real(2) ? 1 : -1) * lines_.real(6) * std::numbers::pi / 180;
    });
    for (MeshDraft::Point& point : draft_.points) place(point.position);
  }

  void place(Vec2& position) const {
    const Vec2 arm = position + shift_ - pivot_;
    position = pivot_ + std::cos(turn_) * arm - std::sin(turn_) * right_of(arm);
  }

  Members& members_of(Sets& sets, const std::string& name) {
    Members& members = sets[{in_assembly_, folded(name)}];
    MeshDraft::check_set_count(sets.size(), lines_);
    if (members.name.empty()) members = {name, {}, {}, lines_.number()};
    return members;
  }

  void read_nodes(const Keyword& keyword) {
    const std::string system = folded(keyword.option("system"));
    if (!system.empty() && system != "r") lines_.refuse("the nodes are not Cartesian; give them as x and y");
    Members& set = members_of(node_sets_, keyword.option("nset"));
    for_data([&] {
      draft_.add_point(lines_.whole(0), lines_, 1);
      place(draft_.points.back().position);
      set.numbers.push_back(lines_.whole(0));
    });
  }

  void read_elements(const Keyword& keyword) {
    const std::string type = keyword.option("type");
    const auto is = [key = folded(type)](std::initializer_list<const char*> families) {
      return std::ranges::any_of(families, [&](const char* family) { return key.starts_with(family); });
    };
    // Gmsh writes its curves as trusses, and any quadrilateral as CPS4.
    const bool is_edge = is({"t2d2", "t3d2"});
    const bool is_quadrilateral = is({"cpe4", "cpeg4", "cps4", "cax4", "dc2d4", "dcax4"});
    if (is({"cax4", "dcax4"})) draft_.made_for = Geometry::axisymmetric;
    if (is({"cpe4"})) draft_.made_for = Geometry::plane_strain;
    const char* cure = is({"cpe3", "cps3", "cax3", "dc2d3", "dcax3", "cpe6", "cps6", "cax6"})
                           ? ", a triangle; mesh with quadrilaterals only"
                       : is({"cpe8", "cps8", "cax8", "dc2d8", "dcax8", "t3d3", "m3d9"})
                           ? ", which is quadratic; mesh with linear elements"
                       : is({"c3d", "dc3d"}) ? ", which is three-dimensional; mesh a section in the x-y plane"
                                             : ", which is not read; use CPE4 or CAX4 of any variant";
    Members& set = members_of(element_sets_, keyword.option("elset"));
    for_data([&] {
      const long number = lines_.whole(0);
      if (!is_edge && !is_quadrilateral) {
        lines_.refuse("element " + std::to_string(number) + " is " + in_quotes(type) + cure);
      }
      if (is_quadrilateral) draft_.add_element(lines_, 1);
      std::vector<long>& nodes = nodes_of_element_[number];
      if (!nodes.empty()) lines_.refuse("element " + std::to_string(number) + " is defined twice; renumber the mesh");
      for (std::size_t word = 1; word <= (is_edge ? 2U : 4U); ++word) nodes.push_back(lines_.whole(word));
      set.numbers.push_back(number);
    });
  }

  /// What a word stands for: a number, or an earlier set. Either may start with the instance's name.
  std::vector<long> numbers_of(std::string_view word, const Sets& sets, bool is_of_part) {
    std::string key = folded(unquoted(word));
    if (const std::string prefix = folded(instance_) + '.'; key.starts_with(prefix)) {
      key.erase(0, prefix.size());
      is_of_part = true;
    }
    constexpr std::size_t most_digits = 18;
    if (!key.empty() && key.size() <= most_digits && key.find_first_not_of("0123456789") == std::string::npos) {
      return is_of_part ? std::vector{std::stol(key)} : std::vector<long>{};
    }
    const auto found = sets.find({!is_of_part, key});
    if (key.empty() || found == sets.end()) {
      lines_.refuse("there is no set " + in_quotes(word) + " before this line; define it first");
    }
    draft_.count_set_members(std::ssize(found->second.numbers), lines_);
    return found->second.numbers;
  }

  void read_set(const Keyword& keyword, Sets& sets) {
    Members& set = members_of(sets, keyword.option(keyword.name));
    const bool is_of_part = !in_assembly_ || keyword.options.contains("instance");
    if (keyword.name == "nset" && keyword.options.contains("elset")) {
      Members elements{"", numbers_of(keyword.option("elset"), element_sets_, is_of_part), {}, lines_.number()};
      replace_elements_by_nodes(elements);
      set.numbers.insert(set.numbers.end(), elements.numbers.begin(), elements.numbers.end());
    }
    for_data([&] {
      if (keyword.options.contains("generate")) {
        if (is_of_part) generate(set.numbers);
        return;
      }
      for (const std::string_view word : split_at(lines_.text(), ',')) {
        if (word.empty()) continue;
        for (const long number : numbers_of(word, sets, is_of_part)) set.numbers.push_back(number);
      }
    });
  }

  void generate(std::vector<long>& numbers) {
    const long first = lines_.whole(0);
    const long last = lines_.whole(1);
    const long stride = lines_.size() > 2 ? lines_.whole(2) : 1;
    if (first < 1 || last < first || stride < 1) lines_.refuse("write first, last and step, rising from 1 or more");
    const long count = (last - first) / stride + 1;
    draft_.count_set_members(count, lines_);
    for (long i = 0; i < count; ++i) numbers.push_back(first + i * stride);
  }

  const std::vector<long>& nodes_of(long element, long line) const {
    const auto found = nodes_of_element_.find(element);
    if (found != nodes_of_element_.end()) return found->second;
    lines_.refuse_at(line, "element " + std::to_string(element) + " is not defined; export the whole mesh again");
  }

  void read_surface(const Keyword& keyword) {
    const std::string type = folded(keyword.option("type"));
    if (!type.empty() && type != "element" && type != "node") return advance();
    Members& surface = members_of(surfaces_, keyword.option("name"));
    for_data([&] {
      const std::vector<std::string_view> words = split_at(lines_.text(), ',');
      const std::string face = words.size() > 1 ? folded(words[1]) : "";
      for (const long number : numbers_of(words[0], type == "node" ? node_sets_ : element_sets_, !in_assembly_)) {
        if (type == "node") {
          surface.numbers.push_back(number);
        } else if (!face.empty()) {
          add_face(nodes_of(number, lines_.number()), face, surface);
        } else {
          add_free_faces(nodes_of(number, lines_.number()), surface);
        }
      }
    });
  }

  static void add_free_faces(const std::vector<long>& nodes, Members& surface) {
    for (std::size_t i = 0; i < nodes.size(); ++i) surface.edges.push_back({nodes[i], nodes[(i + 1) % nodes.size()]});
    surface.is_only_surface = true;
  }

  void add_face(const std::vector<long>& nodes, const std::string& face, Members& surface) const {
    if (nodes.size() != 4 || face.size() != 2 || face < "s1" || face > "s4") {
      lines_.refuse(in_quotes(lines_.text()) + " names no face of a quadrilateral; write S1, S2, S3 or S4 after it");
    }
    const int side = face[1] - '1';
    surface.edges.push_back({nodes[side], nodes[(side + 1) % 4]});
  }

  void replace_elements_by_nodes(Members& set) const {
    for (const long element : std::exchange(set.numbers, {})) {
      const std::vector<long>& nodes = nodes_of(element, set.line);
      if (nodes.size() == 2) set.edges.push_back({nodes[0], nodes[1]});
      set.numbers.insert(set.numbers.end(), nodes.begin(), nodes.end());
    }
  }

  /// A later kind of set takes the place of an earlier one with its name.
  void export_sets(Sets& sets) {
    for (auto& [key, set] : sets) {
      if (set.name.empty()) continue;
      const auto in_assembly = [&, name = key.second](const Sets& kind) { return kind.contains({true, name}); };
      const bool is_hidden =
          !key.first && (in_assembly(node_sets_) || in_assembly(element_sets_) || in_assembly(surfaces_));
      const std::string name = is_hidden ? instance_ + '.' + set.name : set.name;
      const std::string& spelling = spellings_.emplace(folded(name), name).first->second;
      draft_.sets[spelling] = {std::move(set.numbers), std::move(set.edges), set.line, set.is_only_surface};
    }
  }

  MeshLines& lines_;
  MeshDraft draft_;
  std::unordered_map<long, std::vector<long>> nodes_of_element_;
  Sets node_sets_;
  Sets element_sets_;
  Sets surfaces_;
  std::map<std::string, std::string> spellings_;
  int parts_ = 0;
  bool in_assembly_ = false;
  std::string instance_;
  Vec2 shift_;
  Vec2 pivot_;
  double turn_ = 0;
};

}  // namespace

MeshDraft read_abaqus(MeshLines& lines) { return AbaqusReader(lines).read(); }

}  // namespace swarf
