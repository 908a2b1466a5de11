#include "cli/side.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <future>
#include <iostream>
#include <mutex>

#include "cli/quoting.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

bool means_a_file(const std::string& target) {
  std::error_code ignored;
  const auto status = std::filesystem::status(target, ignored);
  if (exists(status) && !is_directory(status)) return true;
  return target.find_first_of("=:@") == std::string::npos &&
         (target.find('/') != std::string::npos || target.ends_with(".war"));
}

// A file has no search path, so a bare name may be in any one schema.
std::vector<TableName> resolve_in(const SketchFile& file, const std::string& pattern) {
  std::string folded = pattern;
  for (char& c : folded) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  for (const std::string& spelling :
       {pattern.find('"') == std::string::npos ? folded : pattern, pattern}) {
    std::vector<const TableSketch*> found;
    for (const TableSketch& sketch : file.tables) {
      const auto& [schema, name] = sketch.table.name;
      for (const std::string& last : {name, sql_name(name)}) {
        if (contains({last, concat(schema, ".", last), concat(sql_name(schema), ".", last)},
                     spelling))
          found.push_back(&sketch);
      }
    }
    if (found.size() > 1)
      throw Trouble(concat("the file has several tables named ", pattern), "Add the schema.");
    if (!found.empty()) return found[0]->family;
  }
  return {};
}

// A line on a terminal that says what is going on and for how long.
class Progress {
 public:
  explicit Progress(const std::string& activity) : activity_(printable(activity).substr(0, 66)) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() {
    if (shown_) std::cerr << "\r\033[K";
  }

  void show() {
    if (isatty(STDERR_FILENO) == 0) return;
    const auto tenths =
        (std::chrono::steady_clock::now() - start_) / std::chrono::milliseconds(100);
    std::cerr << concat("\r\033[K", activity_, ", ", tenths / 10, ".", tenths % 10, " s");
    shown_ = true;
  }

 private:
  std::string activity_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool shown_ = false;
};

}  // namespace

Side Side::open(const std::string& name, const std::string& target) {
  if (means_a_file(target)) return {name, nullptr, SketchFile::load(target)};
  return connect(name, target);
}

Side Side::connect(const std::string& name, const std::string& target) {
  Side side{name, nullptr, std::nullopt};
  side.database = std::make_unique<Database>(name, target);
  return side;
}

std::vector<TableName> Side::tables() const {
  if (database) return database->user_tables();
  std::vector<TableName> names;
  for (const TableSketch& sketch : file->tables) names.push_back(sketch.table.name);
  return names;
}

std::vector<TableName> Side::resolve(const std::string& pattern) const {
  std::vector<TableName> found = database ? database->resolve(pattern) : resolve_in(*file, pattern);
  if (!found.empty()) return found;
  throw Trouble(concat(name, ": table ", pattern, " does not exist"),
                database
                    ? "Check its spelling, and add its schema if that is not on the search path."
                    : "Write the file again with this table.");
}

bool Side::has(const TableName& table) const {
  return database ? database->has(table) : stored(table) != nullptr;
}

Table Side::describe(const TableName& table) const {
  return database ? database->describe(table) : stored(table)->table;
}

const TableSketch* Side::stored(const TableName& table) const {
  if (!file) return nullptr;
  const auto found = std::ranges::find(file->tables, table,
                                       [](const TableSketch& sketch) { return sketch.table.name; });
  return found == file->tables.end() ? nullptr : &*found;
}

size_t Side::bytes_moved() const {
  if (database) return database->connection().bytes_moved();
  size_t bytes = 0;
  for (const TableSketch& sketch : file->tables) bytes += sketch.bytes.size();
  return bytes;
}

void on_each_side(std::span<Side> sides, const std::string& activity,
                  const std::function<void(size_t)>& work) {
  std::mutex lock;
  std::exception_ptr first_failure;
  std::vector<std::future<void>> running;
  for (size_t side = 0; side < sides.size(); ++side) {
    running.push_back(std::async(std::launch::async, [&, side] {
      try {
        work(side);
      } catch (...) {
        const std::lock_guard hold(lock);
        if (!first_failure) first_failure = std::current_exception();
      }
    }));
  }
  Progress progress(activity);
  for (size_t side = 0; side < sides.size(); ++side) {
    while (running[side].wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
      progress.show();
      const std::lock_guard hold(lock);
      if (first_failure && sides[side].database) sides[side].database->connection().cancel();
    }
  }
  if (first_failure) std::rethrow_exception(first_failure);
}

}  // namespace war::cli
