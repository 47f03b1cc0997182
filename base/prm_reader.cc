#include "base/prm_reader.h"

#include <map>
#include <string>
#include <utility>

#include "base/encodings.h"
#include "base/errors.h"
#include "base/input_limits.h"
#include "base/nearest_name.h"
#include "base/string_tools.h"
#include "base/text_file.h"

namespace swarf {
namespace {

namespace fs = std::filesystem;

struct Statement {
  std::string text;
  SourceLine origin;
};

/// "\#" stands for the character itself.
std::string without_comment(std::string_view line) {
  std::size_t hash = line.find('#');
  while (hash != std::string_view::npos && hash > 0 && line[hash - 1] == '\\') hash = line.find('#', hash + 1);
  return replaced(trimmed(line.substr(0, hash)), "\\#", "#");
}

std::vector<Statement> statements_in(std::string_view text, const fs::path& file) {
  std::vector<Statement> statements;
  bool continues = false;
  int line_number = 0;
  for (const std::string_view line : split_at(text, '\n')) {
    ++line_number;
    if (line.starts_with('#')) continue;
    std::string content = without_comment(line);
    if (!continues && content.empty()) continue;
    if (statements.size() > input_limits::statements) {
      throw InputError(SourceLine{file, line_number}.text() + ": a parameter file may have at most " +
                       std::to_string(input_limits::statements) + " statements; is this the right file?");
    }
    if (!continues) statements.push_back({"", {file, line_number}});
    continues = content.ends_with('\\');
    if (continues) content.pop_back();
    statements.back().text += content;
  }
  return statements;
}

std::vector<std::string> names_in_path(std::string_view path) {
  if (trimmed(path).size() > input_limits::name_length) {
    throw InputError("a name may have at most " + std::to_string(input_limits::name_length) +
                     " characters; shorten it");
  }
  std::vector<std::string> names;
  for (const std::string_view name : split_at(path, '/')) {
    if (name.empty()) throw InputError("a name is missing");
    if (names.size() == input_limits::subsection_depth) throw InputError("the name has too many parts");
    names.emplace_back(name);
  }
  return names;
}

[[noreturn]] void refuse_unknown_statement(std::string_view text, const std::string& keyword) {
  const auto nearest = nearest_name(keyword, {"set", "subsection", "end", "include"});
  std::string cure = "a line starts with set, subsection, end, include or #";
  if (text.find('=') != std::string_view::npos) cure = "write \"set\" before it";
  if (nearest) cure = "did you mean " + in_quotes(*nearest) + "?";
  throw InputError("cannot read " + in_quotes(text) + "; " + cure);
}

class PrmReader {
 public:
  std::vector<Assignment> read(std::string_view text, const fs::path& file) && {
    read_file(text, file);
    return std::move(assignments_);
  }

 private:
  struct OpenFile {
    fs::path path;
    std::size_t outer_subsections = 0;
    std::map<std::string, SourceLine> origin_by_folded_path;
  };
  struct OpenSubsection {
    std::vector<std::string> names;
    SourceLine origin;
  };

  void read_file(std::string_view text, const fs::path& file) {
    bytes_read_ += text.size();
    if (!files_.empty() && bytes_read_ > input_limits::file_mebibytes << 20) {
      throw InputError("a case and its includes may have at most " + std::to_string(input_limits::file_mebibytes) +
                       " MiB in all; are these the right files?");
    }
    files_.push_back({file, subsections_.size(), {}});
    for (const Statement& statement : statements_in(text, file)) {
      try {
        obey(trimmed(statement.text), statement.origin);
      } catch (const InputError& error) {
        throw InputError(statement.origin.text() + ": " + error.what());
      }
    }
    if (subsections_.size() > files_.back().outer_subsections) {
      const auto& [names, origin] = subsections_.back();
      throw InputError(origin.text() + ": subsection " + in_quotes(joined(names, "/")) + " is not closed; add \"end\"");
    }
    files_.pop_back();
  }

  void obey(std::string_view text, const SourceLine& origin) {
    if (text.find(unreadable_text) != std::string_view::npos) {
      throw InputError("this line is neither in UTF-8 nor in the Western code page; save the file as UTF-8");
    }
    const std::string keyword = folded(text.substr(0, text.find_first_of(" \t")));
    const std::string_view rest = trimmed(text.substr(keyword.size()));
    if (keyword == "set") return set(parse_assignment(rest, origin));
    if (keyword == "subsection") return open_subsection(rest, origin);
    if (keyword == "end") return close_subsection(rest);
    if (keyword == "include") return include(rest, origin);
    refuse_unknown_statement(text, keyword);
  }

  void set(Assignment assignment) {
    if (assignments_.size() == input_limits::assignments) {
      throw InputError("a case may set at most " + std::to_string(input_limits::assignments) + " values");
    }
    for (auto open = subsections_.rbegin(); open != subsections_.rend(); ++open) {
      assignment.path.insert(0, joined(open->names, "/") + '/');
      assignment.subsection_origins.insert(assignment.subsection_origins.begin(), open->names.size(), open->origin);
    }
    refuse_repetition(assignment.path);
    files_.back().origin_by_folded_path.emplace(folded(assignment.path), assignment.origin);
    assignments_.push_back(std::move(assignment));
  }

  /// A file may override what it has included, but an include that undid the line above it would be a surprise.
  void refuse_repetition(const std::string& path) const {
    for (const OpenFile& file : files_) {
      const auto earlier = file.origin_by_folded_path.find(folded(path));
      if (earlier == file.origin_by_folded_path.end()) continue;
      const char* cure = &file == &files_.back() ? "remove one of the two" : "move the include above that line";
      throw InputError(path + ": already set at " + earlier->second.text() + "; " + cure);
    }
  }

  void open_subsection(std::string_view path, const SourceLine& origin) {
    if (subsections_.size() == input_limits::subsection_depth) {
      throw InputError("subsections nest at most " + std::to_string(input_limits::subsection_depth) +
                       " deep; close each with \"end\"");
    }
    subsections_.push_back({names_in_path(path), origin});
  }

  void close_subsection(std::string_view rest) {
    if (!rest.empty()) throw InputError("\"end\" stands alone; put # before " + in_quotes(rest));
    if (subsections_.size() == files_.back().outer_subsections) {
      throw InputError("this \"end\" closes no subsection; remove it");
    }
    subsections_.pop_back();
  }

  void include(std::string_view name, const SourceLine& origin) {
    if (unquoted(name).empty()) throw InputError("name a file after \"include\"");
    const fs::path file = origin.resolve(name);
    for (const OpenFile& open : files_) {
      std::error_code ignored;
      if (fs::equivalent(open.path, file, ignored)) {
        throw InputError(file.string() + " would include itself; remove this include");
      }
    }
    if (files_.size() > input_limits::include_depth || ++included_files_ > input_limits::included_files) {
      throw InputError("a case may include at most " + std::to_string(input_limits::included_files) + " files, " +
                       std::to_string(input_limits::include_depth) + " deep; merge some");
    }
    read_file(read_text_file(file), file);
  }

  std::vector<OpenFile> files_;
  std::vector<OpenSubsection> subsections_;
  std::vector<Assignment> assignments_;
  std::size_t included_files_ = 0;
  std::size_t bytes_read_ = 0;
};

}  // namespace

std::vector<Assignment> read_prm(std::string_view text, const fs::path& file) { return PrmReader().read(text, file); }

Assignment parse_assignment(std::string_view text, const SourceLine& origin) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) throw InputError("put \"=\" between the name and the value");
  const std::vector<std::string> names = names_in_path(text.substr(0, equals));
  return {joined(names, "/"), std::string(trimmed(text.substr(equals + 1))), origin,
          std::vector<SourceLine>(names.size() - 1, origin)};
}

}  // namespace swarf
