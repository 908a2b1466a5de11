// Creating, exporting, importing and dropping sampled hash keys.
#include "key_store.h"
#include "options.h"
#include "query.h"
#include "support/envelope.h"

namespace war::pg {
namespace {

constexpr int64_t kDefaultKeyBits = 32;

std::string name_argument(FunctionCallInfo fcinfo) {
  return std::string(text_of(payload(required(fcinfo, 0, "the hash key's name"))));
}

QueryArgument text_argument(std::string_view text) {
  return {TEXTOID, varlena_datum(bytes_of(text))};
}

std::string new_name(FunctionCallInfo fcinfo) {
  std::string name = name_argument(fcinfo);
  if (name.empty() || name == kBuiltinKeyName) {
    throw Error(ErrorCode::kBadParameter, concat("a hash key cannot be named \"", name, "\""));
  }
  if (read_row("SELECT FROM @.war_hash_keys WHERE name = $1", {text_argument(name)})) {
    throw Error(ErrorCode::kDuplicateHashKey, concat("hash key \"", name, "\" already exists"));
  }
  return name;
}

Datum store(std::string_view name, const ExportedKey& key) {
  const HashSpec hash = key.manifest.hash();
  if (const std::optional<std::string> other = name_of_key(hash)) {
    throw Error(ErrorCode::kDuplicateHashKey,
                concat("this hash key already exists as \"", *other, "\""));
  }
  const QueryArgument id{BYTEAOID, varlena_datum(hash.key)};
  write_rows(
      "INSERT INTO @.war_hash_keys (name, id, scheme, key_bits, manifest) VALUES ($1, $2, $3, $4, "
      "$5)",
      {text_argument(name),
       id,
       text_argument(info(hash.scheme).name),
       {INT4OID, Int32GetDatum(hash.key_width)},
       {BYTEAOID, varlena_datum(key.manifest.hashes())}});
  for (size_t number = 0; number < key.manifest.part_count(); ++number) {
    const ScratchContext scratch;
    write_rows("INSERT INTO @.war_hash_key_parts (id, number, part) VALUES ($1, $2, $3)",
               {id,
                {INT4OID, Int32GetDatum(static_cast<int32_t>(number))},
                {BYTEAOID, varlena_datum(key.part(number))}});
  }
  return varlena_datum(bytes_of(to_hex(hash.key)));
}

Datum create_key(FunctionCallInfo fcinfo) {
  const std::string name = new_name(fcinfo);
  const Options options(fcinfo, 1, {"scheme", "key_bits"});
  KeyManifest manifest(options.scheme().value_or(Scheme::kRlwe),
                       options.integer("key_bits").value_or(kDefaultKeyBits));
  ByteWriter parts;
  parts.reserve(manifest.part_count() * kKeyPartBytes);
  for (size_t number = 0; number < manifest.part_count(); ++number) {
    const Bytes part = sample_key_part();
    manifest.add_part(part);
    parts.put_bytes(part);
  }
  return store(name, {std::move(manifest), parts.view()});
}

Datum import_key(FunctionCallInfo fcinfo) {
  const std::string name = new_name(fcinfo);
  return store(name, ExportedKey::read(payload(required(fcinfo, 1, "the hash key"))));
}

Datum export_key(FunctionCallInfo fcinfo) {
  const HashSpec hash = key_named(name_argument(fcinfo));
  const KeyManifest manifest = read_manifest(hash);
  ByteWriter out = manifest.begin_export();
  for (size_t number = 0; number < manifest.part_count(); ++number) {
    const ScratchContext scratch;
    const ByteView part = read_part(manifest, hash.key, number);
    const InContext outer(scratch.parent());
    out.put_bytes(part);
  }
  return varlena_datum(Envelope::seal(std::move(out)));
}

// A damaged key can be dropped too.
Datum drop_key(FunctionCallInfo fcinfo) {
  const std::string name = name_argument(fcinfo);
  const auto row =
      write_rows("DELETE FROM @.war_hash_keys WHERE name = $1 RETURNING id", {text_argument(name)});
  if (!row) reject_unknown_key_name(name);
  write_rows("DELETE FROM @.war_hash_key_parts WHERE id = $1", {{BYTEAOID, (*row)[0].value()}});
  return 0;
}

}  // namespace

// The three that write run with a fixed search path.
WAR_FUNCTION(war_hash_key_create, create_key(fcinfo))
WAR_FUNCTION(war_hash_key_import, import_key(fcinfo))
WAR_FUNCTION(war_hash_key_drop, drop_key(fcinfo))
WAR_FUNCTION(war_hash_key_export, export_key(fcinfo))

}  // namespace war::pg
