#include "cli/sketch_file.h"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <set>

#include "cli/trouble.h"
#include "sketch/format.h"
#include "support/envelope.h"

namespace war::cli {
namespace {

constexpr Envelope kEnvelope{"PGWF", 1, "sketch file"};

void put_text(ByteWriter& out, const std::string& text) {
  out.put<uint32_t>(static_cast<uint32_t>(text.size()));
  out.put_bytes(bytes_of(text));
}

std::string get_bytes(ByteReader& in) { return std::string(text_of(in.take(in.get<uint32_t>()))); }

// A zero byte would cut a statement short.
std::string get_text(ByteReader& in) {
  std::string text = get_bytes(in);
  in.require(text.find('\0') == std::string::npos, "It has a name with a zero byte.");
  return text;
}

bool get_flag(ByteReader& in) { return in.get_code<uint8_t>("flag", 0, 1) == 1; }

template <class Item, class Put>
void put_list(ByteWriter& out, const std::vector<Item>& items, Put put) {
  out.put<uint32_t>(static_cast<uint32_t>(items.size()));
  for (const Item& item : items) put(out, item);
}

template <class Get>
auto get_list(ByteReader& in, Get get) {
  std::vector<decltype(get(in))> items;
  for (auto count = in.get<uint32_t>(); count > 0; --count) items.push_back(get(in));
  return items;
}

void put_names(ByteWriter& out, const Names& names) { put_list(out, names, put_text); }
Names get_names(ByteReader& in) { return get_list(in, get_text); }

void put_column(ByteWriter& out, const Column& column) {
  put_text(out, column.name);
  put_text(out, column.type);
  out.put_code(column.type_class);
  out.put_code(column.generated);
}

Column get_column(ByteReader& in) {
  return {get_text(in), get_text(in),
          in.get_code("column class", Column::Class::kOther, Column::Class::kBytea), get_flag(in)};
}

void put_table_name(ByteWriter& out, const TableName& name) {
  put_text(out, name.schema);
  put_text(out, name.name);
}

TableName get_table_name(ByteReader& in) { return {get_text(in), get_text(in)}; }

void put_table(ByteWriter& out, const TableSketch& sketch) {
  put_table_name(out, sketch.table.name);
  put_list(out, sketch.table.columns, put_column);
  put_list(out, sketch.table.unique_keys, put_names);
  out.put_code(sketch.table.partitioned);
  put_names(out, sketch.plan.columns);
  put_names(out, sketch.plan.key);
  out.put_code(sketch.plan.key_is_row);
  put_text(out, sketch.plan.where);
  put_text(out, sketch.plan.scheme);
  put_text(out, sketch.bytes);
  put_list(out, sketch.family, put_table_name);
}

TableSketch get_table(ByteReader& in) {
  TableSketch sketch{
      {get_table_name(in), get_list(in, get_column), get_list(in, get_names), get_flag(in)},
      {get_names(in), get_names(in), get_flag(in), get_text(in), get_text(in)},
      get_bytes(in),
      get_list(in, get_table_name)};
  in.require(!sketch.family.empty() && sketch.family[0] == sketch.table.name,
             "A table is not in its own family.");
  const Plan& plan = sketch.plan;
  const Sketch rows = war::decode(bytes_of(sketch.bytes), Kind::kRows);
  in.require(rows.form() == Form::kEmpty ? scheme_named(plan.scheme).has_value()
                                         : plan.scheme == info(rows.parameters.hash.scheme).name,
             "It names another scheme than its sketch has.");
  in.require(std::ranges::all_of(plan.columns,
                                 [&](const auto& name) { return sketch.table.column(name); }) &&
                 std::ranges::all_of(
                     plan.key, [&](const auto& name) { return contains(plan.columns, name); }),
             "It sketches a column that its table does not have.");
  in.require(plan.key_is_row ? !plan.key.empty() : plan.key.size() <= 1, "Its key is impossible.");
  return sketch;
}

[[noreturn]] void fail(const char* action, const std::string& path) {
  throw Trouble(concat("could not ", action, " \"", path, "\": ", std::strerror(errno)));
}

}  // namespace

Bytes SketchFile::encode() const {
  ByteWriter out = kEnvelope.begin(0);
  out.put_code(whole_database);
  put_list(out, tables, put_table);
  return Envelope::seal(std::move(out));
}

SketchFile SketchFile::decode(ByteView bytes) {
  ByteReader in = kEnvelope.open(bytes);
  SketchFile file{get_flag(in), get_list(in, get_table)};
  in.require_end();
  std::set<TableName> names;
  for (const TableSketch& sketch : file.tables)
    in.require(names.insert(sketch.table.name).second, "It has a table twice.");
  return file;
}

void SketchFile::save(const std::string& path) const {
  // A device, a pipe or a link is written through, not replaced.
  const auto status = std::filesystem::symlink_status(path);
  const bool replace = !exists(status) || is_regular_file(status);
  const std::string written = replace ? concat(path, ".", getpid(), ".tmp") : path;
  const Bytes bytes = encode();
  std::ofstream file(written, std::ios::binary);
  file << text_of(bytes);
  file.close();
  if (file && (!replace || std::rename(written.c_str(), path.c_str()) == 0)) return;
  const int reason = errno;
  if (replace) std::remove(written.c_str());
  errno = reason;
  fail("write", path);
}

SketchFile SketchFile::load(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 65536> piece{};
  // Something else is given up at once, however long it is.
  while (file && (bytes.empty() || bytes.starts_with(kEnvelope.magic))) {
    file.read(piece.data(), piece.size());
    bytes.append(piece.data(), static_cast<size_t>(file.gcount()));
  }
  if (!file && !file.eof()) fail("read", path);
  try {
    return decode(bytes_of(bytes));
  } catch (const Error& error) {
    throw Trouble(concat("\"", path, "\" is not a whole sketch file. ", error.detail()),
                  "Write it with pg_war sketch, and copy it as a binary file.");
  }
}

}  // namespace war::cli
