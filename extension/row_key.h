// The keys of row sketches. A key that is not an integer, uuid, text or bytea travels as a literal:
// text that its type's input function accepts, and that is the same for equal values.
#pragma once

#include "keys.h"
#include "row_encoding.h"
#include "support/record_literal.h"

namespace war::pg {

// Nothing for NULL.
std::optional<std::string> key_literal(TypeInfo& type, Datum value, bool is_null);

class RowKey {
 public:
  explicit RowKey(Oid type) : type_(type), codec_(KeyCodec::of(type_.oid())) {}

  KeyType key_type() const { return codec_ ? codec_->key_type() : KeyType::kLiteral; }

  // For integer keys.
  NumberType number_type() const { return codec_.value().number_type(); }

  // Starts the row's entry with its key.
  void begin_entry(Datum key, bool is_null, Bytes& entry);

 private:
  TypeInfo type_;
  std::optional<KeyCodec> codec_;
};

// Ends an entry. The fingerprint covers the row, which `hasher` has seen, and the entry so far.
inline void finish_entry(RowHasher& hasher, Bytes& entry) {
  append_bytes(entry, hasher.finish(entry));
}

}  // namespace war::pg
