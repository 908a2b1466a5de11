// The canonical encoding of SQL values, which docs/row-encoding.md specifies, fed straight into
// SHA-256. No encoding is a prefix of another.
#pragma once

#include "type_info.h"

namespace war::pg {

class RowHasher {
 public:
  void value(TypeInfo& type, Datum datum, bool is_null);
  // A row that has been taken apart already.
  void row(const RowLayout& layout, const Datum* values, const bool* nulls);

  // `suffix` follows the encoding.
  Hash256 finish(ByteView suffix = {}) {
    hash_.put_bytes(suffix);
    return hash_.finish();
  }

 private:
  template <class Integer>
  void tagged(char tag, std::type_identity_t<Integer> number) {
    hash_.put<uint8_t>(static_cast<uint8_t>(tag));
    hash_.put<Integer>(number);
  }

  void string(char tag, ByteView bytes);
  void numeric(Datum datum);
  void floating(double number);
  void array(TypeInfo& type, Datum datum);
  void range(TypeInfo& type, const RangeType* range);
  void multirange(TypeInfo& type, Datum datum);
  void json(const JsonbValue& value);
  void tsvector(Datum datum);

  Sha256 hash_;
};

}  // namespace war::pg
