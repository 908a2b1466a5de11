#include "cli/commands.h"

#include <algorithm>
#include <chrono>
#include <iostream>
#include <set>

#include "cli/quoting.h"
#include "cli/repair.h"
#include "cli/report.h"
#include "cli/sketcher.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

// A table's name on each side that has it. Each side reads a -t by its own search path.
using Pairing = std::array<std::optional<TableName>, 2>;

std::vector<Pairing> pair_tables(const Arguments& arguments, std::span<Side> sides) {
  std::vector<Pairing> pairs;
  std::set<TableName> names;
  for (const std::string& pattern : arguments.tables) {
    Pairing pair;
    for (size_t side = 0; side < sides.size(); ++side) {
      const std::vector<TableName> family = sides[side].resolve(pattern);
      pair[side] = family[0];
      names.insert(family.begin() + 1, family.end());
    }
    if (std::ranges::count(pairs, pair) == 0) pairs.push_back(pair);
  }
  // A file of chosen tables says nothing of the others.
  const auto is_partial = [](const Side& side) { return side.file && !side.file->whole_database; };
  for (Side& side : sides) {
    if (!arguments.tables.empty() || (!is_partial(side) && std::ranges::any_of(sides, is_partial)))
      continue;
    for (const TableName& name : side.tables()) names.insert(name);
  }
  for (const TableName& name : names) {
    Pairing pair;
    for (size_t side = 0; side < sides.size(); ++side) {
      if (sides[side].has(name)) pair[side] = name;
      if (!pair[side] && is_partial(sides[side])) sides[side].resolve(name.sql());
    }
    if (std::ranges::count(pairs, pair) == 0) pairs.push_back(pair);
  }
  return pairs;
}

// A misspelt name would otherwise compare too little, or too much, in silence.
void require_named_columns(const Arguments& arguments, std::span<Side> sides,
                           const std::vector<Pairing>& pairs) {
  std::set<std::string> unseen(arguments.columns.begin(), arguments.columns.end());
  unseen.insert(arguments.excluded_columns.begin(), arguments.excluded_columns.end());
  for (const Pairing& pair : pairs) {
    for (size_t side = 0; side < sides.size() && !unseen.empty(); ++side) {
      if (!pair[side]) continue;
      for (const Column& column : sides[side].describe(*pair[side]).columns)
        unseen.erase(column.name);
    }
  }
  if (!unseen.empty())
    throw Trouble(concat("column ", plain_name(*unseen.begin()), " does not exist"),
                  "Column names are case-sensitive.");
}

std::vector<Pairing> select_tables(const Arguments& arguments, std::span<Side> sides) {
  std::vector<Pairing> pairs = pair_tables(arguments, sides);
  require_named_columns(arguments, sides, pairs);
  on_each_side(sides, "waiting for locks", [&](size_t side) {
    if (!sides[side].database) return;
    sides[side].database->connection().restart();
    for (const Pairing& pair : pairs) {
      if (pair[side]) sides[side].database->hold(*pair[side]);
    }
  });
  return pairs;
}

std::string kilobytes(size_t bytes) { return concat((bytes + 999) / 1000, " kB"); }

// Writes each table's outcome as it comes, and the summary.
class DiffRun {
 public:
  DiffRun(const Arguments& arguments, std::span<Side> sides)
      : arguments_(arguments),
        sides_(sides),
        notes_(arguments.format == Format::kText ? std::cout : std::cerr) {
    if (arguments.format == Format::kSql) repair_.emplace(sides);
    if (arguments.format == Format::kCsv) std::cout << kCsvHeader;
  }

  void add(const Pairing& pair) {
    ++tables_;
    if (!pair[kLeft] || !pair[kRight]) {
      const std::string note =
          concat(pair[pair[kLeft] ? kLeft : kRight]->text(), ": the table is only on the ",
                 pair[kLeft] ? "left" : "right");
      notes_ << printable(note) << '\n';
      if (repair_) repair_->add_note(note);
      ++differing_;
      return;
    }
    try {
      write(compare_table(arguments_, sides_, {*pair[kLeft], *pair[kRight]}));
    } catch (const Error& error) {
      complain(pair[kLeft]->text(), error);
      ++failed_;
    }
  }

  Status finish(std::chrono::steady_clock::duration time) {
    if (repair_ && failed_ == 0) repair_->write(std::cout);
    const auto tenths = time / std::chrono::milliseconds(100);
    notes_ << concat(counted(tables_, "table"), ": ", differing_, " different",
                     failed_ == 0 ? "" : concat(", ", failed_, " FAILED"), ". Moved ",
                     kilobytes(sides_[kLeft].bytes_moved()), " for the left and ",
                     kilobytes(sides_[kRight].bytes_moved()), " for the right, in ", tenths / 10,
                     ".", tenths % 10, " s.\n");
    return failed_ > 0 ? kTrouble : differing_ > 0 ? kDifferent : kSame;
  }

 private:
  void write(const Comparison& comparison) {
    write_heading(notes_, arguments_, comparison);
    if (comparison.differs()) ++differing_;
    switch (arguments_.format) {
      case Format::kText:
        return write_text(std::cout, comparison);
      case Format::kJson:
        return write_json(std::cout, comparison);
      case Format::kCsv:
        return write_csv(std::cout, comparison);
      case Format::kSql:
        return repair_->add(comparison);
    }
  }

  const Arguments& arguments_;
  std::span<Side> sides_;
  // Other formats keep standard output for their records alone.
  std::ostream& notes_;
  std::optional<RepairScript> repair_;
  size_t tables_ = 0;
  size_t differing_ = 0;
  size_t failed_ = 0;
};

}  // namespace

void complain(const std::string& subject, const Error& error) {
  std::cerr << "pg_war: " << printable(concat(subject, subject.empty() ? "" : ": ", error.what()))
            << '\n';
  for (const std::string* more : {&error.detail(), &error.hint()}) {
    if (!more->empty()) std::cerr << "  " << printable(*more) << '\n';
  }
}

Status run_diff(const Arguments& arguments) {
  const auto start = std::chrono::steady_clock::now();
  std::array sides{Side::open("left", arguments.left), Side::open("right", arguments.right)};
  const std::vector<Pairing> pairs = select_tables(arguments, sides);
  DiffRun run(arguments, sides);
  for (const Pairing& pair : pairs) run.add(pair);
  return run.finish(std::chrono::steady_clock::now() - start);
}

Status run_sketch(const Arguments& arguments) {
  std::array sides{Side::connect("database", arguments.left)};
  SketchFile file{arguments.tables.empty(), {}};
  for (const Pairing& pair : select_tables(arguments, sides)) {
    Sketcher sketcher(arguments, sides, {sides[0].describe(pair[0].value())});
    std::string bytes = std::move(sketcher.sketch(arguments.capacity)[0]);
    const auto& [plan, reason] = sketcher.planned();
    std::cerr << printable(concat(pair[0]->text(), ": ", kilobytes(bytes.size()), " (",
                                  plan.key_text(), "; scheme ", plan.scheme, ": ", reason, ")"))
              << '\n';
    file.tables.push_back(
        {sketcher.tables()[0], plan, std::move(bytes), sides[0].resolve(pair[0]->sql())});
  }
  file.save(arguments.output);
  return kSame;
}

}  // namespace war::cli
