#include "key_store.h"

#include <vector>

#include "query.h"

namespace war::pg {
namespace {

// What was last read, good until the statement ends or its transaction writes something.
template <class Question, class Answer>
class StatementMemo {
 public:
  template <class Read>
  const Answer& get(const Question& question, Read read) {
    const Moment now{GetCurrentStatementStartTimestamp(), GetCurrentCommandId(false),
                     GetCurrentSubTransactionId(), GetTopTransactionIdIfAny()};
    if (!answer_ || now != moment_ || question != question_) {
      answer_.reset();
      const ScratchContext scratch;
      question_ = question;
      moment_ = now;
      answer_ = read();
    }
    return *answer_;
  }

 private:
  using Moment = std::tuple<TimestampTz, CommandId, SubTransactionId, TransactionId>;

  Moment moment_;
  Question question_;
  std::optional<Answer> answer_;
};

const std::vector<uint8_t>& part_hashes(const HashSpec& hash) {
  static StatementMemo<HashSpec, std::vector<uint8_t>> memo;
  return memo.get(hash, [&] {
    const auto row =
        read_row("SELECT manifest FROM @.war_hash_keys WHERE id OPERATOR(pg_catalog.=) $1",
                 {{BYTEAOID, varlena_datum(hash.key)}});
    if (!row) reject_missing_key(hash);
    const KeyManifest manifest(hash, payload((*row)[0].value()));
    return std::vector<uint8_t>(manifest.hashes().begin(), manifest.hashes().end());
  });
}

void load(const HashSpec& hash, size_t number, RingPair& out) {
  const ScratchContext scratch;
  read_key_part(read_part(read_manifest(hash), hash.key, number), out);
}

HashSpec look_up(std::string_view name) {
  const auto row = read_row(
      "SELECT id, scheme, key_bits FROM @.war_hash_keys WHERE name OPERATOR(pg_catalog.=) $1",
      {{TEXTOID, varlena_datum(bytes_of(name))}});
  if (!row) reject_unknown_key_name(name);
  const ByteView id = payload((*row)[0].value());
  const std::optional<Scheme> scheme = scheme_named(text_of(payload((*row)[1].value())));
  HashSpec hash{
      scheme.value_or(Scheme::kRlwe), {}, static_cast<uint8_t>(DatumGetInt32((*row)[2].value()))};
  std::ranges::copy(id.first(std::min(id.size(), hash.key.size())), hash.key.begin());
  // This confirms all three columns against the manifest.
  part_hashes(hash);
  return hash;
}

}  // namespace

KeyStore table_key_store() {
  return {[](const HashSpec& hash) { part_hashes(hash); }, load};
}

HashSpec key_named(std::string_view name) {
  static StatementMemo<std::string, HashSpec> memo;
  return memo.get(std::string(name), [name] { return look_up(name); });
}

std::optional<std::string> name_of_key(const HashSpec& hash) {
  const auto row = read_row("SELECT name FROM @.war_hash_keys WHERE id OPERATOR(pg_catalog.=) $1",
                            {{BYTEAOID, varlena_datum(hash.key)}});
  if (!row) return std::nullopt;
  return std::string(text_of(payload((*row)[0].value())));
}

KeyManifest read_manifest(const HashSpec& hash) { return {hash, part_hashes(hash)}; }

ByteView read_part(const KeyManifest& manifest, const KeyId& id, size_t number) {
  const auto row = read_row(
      "SELECT part FROM @.war_hash_key_parts"
      " WHERE id OPERATOR(pg_catalog.=) $1 AND number OPERATOR(pg_catalog.=) $2",
      {{BYTEAOID, varlena_datum(id)}, {INT4OID, Int32GetDatum(static_cast<int32_t>(number))}});
  const ByteView part = row ? payload((*row)[0].value()) : ByteView();
  manifest.check_part(number, part);
  return part;
}

void reject_unknown_key_name(std::string_view name) {
  throw Error(ErrorCode::kMissingHashKey, concat("hash key \"", name, "\" does not exist"), {},
              "Make it with war_hash_key_create, or copy it here with war_hash_key_import.");
}

}  // namespace war::pg
