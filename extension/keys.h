// Keys as SQL values.
#pragma once

#include "numbers.h"

namespace war::pg {

// Text is sketched as UTF-8, whatever the database's encoding. The result may be a new allocation.
ByteView to_utf8(ByteView text);
// Throws unless the bytes are valid text that the database can hold.
Datum text_datum(ByteView utf8);
// char(n) ignores trailing spaces.
ByteView without_padding(ByteView text);

// How the values of one SQL type become keys, and back.
class KeyCodec {
 public:
  // Nothing unless it is an integer type, uuid, bytea, text, varchar or char(n).
  static std::optional<KeyCodec> of(Oid base_type);
  // The same for an argument. An untyped literal is text, unless it is NULL.
  static std::optional<KeyCodec> of(FunctionCallInfo fcinfo, int argument);

  KeyType key_type() const { return key_type_; }
  // For integer keys.
  NumberType number_type() const { return number_type_; }
  Datum datum(int64_t key) const;
  // For the others.
  ByteView bytes(Datum key) const;
  Datum datum(ByteView key) const;

 private:
  KeyCodec(Oid type, KeyType key_type, NumberType number_type = NumberType::kNumeric)
      : type_(type), key_type_(key_type), number_type_(number_type) {}

  Oid type_;
  KeyType key_type_;
  NumberType number_type_;
};

}  // namespace war::pg
