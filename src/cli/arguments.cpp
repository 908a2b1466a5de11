#include "cli/arguments.h"

#include <CLI/CLI.hpp>
#include <map>

#include "cli/trouble.h"
#include "sketch/parameters.h"

namespace war::cli {
namespace {

constexpr const char* kSides =
    "A database is a libpq connection string or URI, or just its name. The PG* environment\n"
    "variables, ~/.pg_service.conf and ~/.pgpass apply as they do for psql. It needs the pg_war\n"
    "extension, and is only ever read.\n\n"
    "Exit status: 0 the same, 1 different, 2 trouble.\n\n"
    "Examples:\n"
    "  pg_war diff 'host=primary dbname=shop' 'host=replica dbname=shop'\n"
    "  pg_war diff old new -t orders --exclude-columns updated_at --format sql > repair.sql\n"
    "  pg_war sketch shop -t orders -o orders.war    # then elsewhere:\n"
    "  pg_war diff orders.war shop";

void add_names(CLI::App& command, const std::string& flag, Names& names, const std::string& help) {
  const auto append = [&names](const Names& lists) {
    for (const std::string& list : lists) {
      for (std::string& name : split_names(list)) names.push_back(std::move(name));
    }
  };
  command.add_option_function<Names>(flag, append, help)
      ->type_name("COLS")
      ->allow_extra_args(false);
}

void add_selection(CLI::App& command, Arguments& arguments) {
  command
      .add_option("-t,--table", arguments.tables,
                  "Only this table; may be repeated. The default is every user table")
      ->type_name("TABLE")
      ->allow_extra_args(false);
  add_names(command, "--key", arguments.key,
            "Columns that identify a row. The default is the primary key or a unique index");
  add_names(command, "--columns", arguments.columns, "Only these columns, and the key");
  add_names(command, "--exclude-columns", arguments.excluded_columns, "Not these columns");
  command.add_option("--where", arguments.where, "Only rows that meet this condition")
      ->type_name("SQL");
  command
      .add_option("--capacity", arguments.capacity,
                  "How many differing rows a table's sketch can name (default 1000)")
      ->type_name("K")
      ->check(CLI::Range(1U, kMaxSparseCapacity).description(""));
  command
      .add_option("--scheme", arguments.scheme, "The hash to use. The default depends on the key")
      ->check(CLI::IsMember({"rlwe", "gsw", "sis"}));
  command
      .add_flag("--tracked", arguments.tracked,
                "Read the sketches that war_track keeps, and scan nothing")
      ->excludes("--key")
      ->excludes("--columns")
      ->excludes("--exclude-columns")
      ->excludes("--where")
      ->excludes("--scheme");
  command.footer(kSides);
}

}  // namespace

Names split_names(const std::string& list) {
  Names names(1);
  bool quoted = false;
  for (size_t at = 0; at < list.size(); ++at) {
    const char c = list[at];
    if (c == '"' && quoted && list[at + 1] == '"') {
      names.back() += list[++at];
    } else if (c == '"') {
      quoted = !quoted;
    } else if (c == ',' && !quoted) {
      names.emplace_back();
    } else if (c != ' ' || quoted ||
               !(names.back().empty() ||
                 list[list.find_first_not_of(' ', at) % list.size()] == ',')) {
      names.back() += c;
    }
  }
  if (quoted || std::ranges::any_of(names, &std::string::empty)) {
    throw Trouble(concat("\"", list, "\" is not a list of column names"));
  }
  return names;
}

std::optional<Arguments> parse_arguments(int argc, const char* const* argv) {
  Arguments arguments;
  CLI::App app(
      "Finds exactly the rows that differ between two PostgreSQL databases, in one scan of each.",
      "pg_war");
  app.set_version_flag("--version", "pg_war " WAR_VERSION);
  app.require_subcommand(1)->footer(kSides);

  CLI::App& diff = *app.add_subcommand("diff", "Name the rows that differ between LEFT and RIGHT");
  diff.add_option("LEFT", arguments.left, "A database, or a file from pg_war sketch")->required();
  diff.add_option("RIGHT", arguments.right, "Another")->required();
  add_selection(diff, arguments);
  diff.add_option("--max-capacity", arguments.max_capacity,
                  "Scan again with ten times the capacity, up to this (default 100000)")
      ->type_name("K")
      ->check(CLI::Range(1U, kMaxSparseCapacity).description(""));
  const std::map<std::string, Format> formats{{"text", Format::kText},
                                              {"json", Format::kJson},
                                              {"csv", Format::kCsv},
                                              {"sql", Format::kSql}};
  std::string format = "text";
  diff.add_option("--format", format, "sql prints a transaction that makes RIGHT equal to LEFT")
      ->check(CLI::IsMember(formats));

  CLI::App& sketch =
      *app.add_subcommand("sketch", "Write a database's sketches to a file, to compare elsewhere");
  sketch.add_option("CONN", arguments.left, "A database")->required();
  sketch.add_option("-o,--output", arguments.output, "The file to write")
      ->type_name("FILE")
      ->required();
  add_selection(sketch, arguments);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ExtrasError&) {
    // They are not repeated, since they may be pieces of a connection string with a password.
    throw Trouble("unknown option or too many arguments",
                  "Put each connection string in quotes, and see pg_war --help.");
  } catch (const CLI::ParseError& error) {
    const std::string message = error.what();
    throw Trouble(
        message.find_first_of("=@") == std::string::npos ? message : "an option has a bad value",
        "See pg_war --help.");
  }
  arguments.is_sketch = sketch.parsed();
  arguments.format = formats.at(format);
  arguments.max_capacity = std::max(arguments.max_capacity, arguments.capacity);
  return arguments;
}

}  // namespace war::cli
