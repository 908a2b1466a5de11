// What the canonical encodings need to know of a SQL type. It is looked up once for a query.
#pragma once

#include "datum.h"

namespace war::pg {

// The values are the tags of the row encoding, where a class has only one.
enum class TypeClass : uint8_t {
  kBool = 'b',
  kBytea = 'y',
  kUuid = 'u',
  kDate = 'd',
  kTime = 'h',
  kTimestamp = 's',
  kTimestampTz = 'z',
  kMoney = 'm',
  kInterval = 'v',
  kText = 't',
  kJsonb = 'j',
  kTsvector = 'w',
  kArray = 'a',
  kRecord = 'r',
  kRange = 'g',
  kMultirange = 'G',
  kOther = 'x',
  kInt2 = 1,
  kInt4,
  kInt8,
  kNumeric,
  kFloat4,
  kFloat8,
  kPaddedText,
  // Text by way of the type's output function: an enum's label, a name or an untyped literal.
  kLabel,
};

class TypeInfo;

// The columns of a row type, and room for one row's values.
struct RowLayout : Hosted {
  struct Field {
    size_t attribute;
    std::unique_ptr<TypeInfo> type;
  };

  // Keeps a copy of `row_type`, in the current context.
  explicit RowLayout(TupleDesc row_type);

  TupleDesc columns;
  // Without dropped columns, in order of the names' UTF-8 bytes.
  Vector<Field> fields;
  Hash256 names_digest{};
  Vector<Datum> values;
  Vector<uint8_t> nulls;
};

// It and all that it looks up later live in the context in which it was made.
class TypeInfo : public Hosted {
 public:
  // A domain counts as its base type.
  explicit TypeInfo(Oid type);

  Oid oid() const { return oid_; }
  TypeClass type_class() const { return class_; }

  // The type of an array's elements or of a range's bounds.
  TypeInfo& inner(Oid type);
  // Takes a row apart into the layout's values.
  RowLayout& deform(Datum row);

  // The output function's text in UTF-8, whatever the session's settings are, and its inverse.
  ByteView portable_text(Datum value);
  Datum from_portable_text(ByteView utf8) const;

 private:
  MemoryContext context_ = CurrentMemoryContext;
  Oid oid_;
  TypeClass class_;
  FmgrInfo output_{};
  Oid inner_oid_ = InvalidOid;
  std::unique_ptr<TypeInfo> inner_;
  std::unique_ptr<RowLayout> layout_;
  // Null for an anonymous record, whose columns never change.
  TypeCacheEntry* layout_entry_ = nullptr;
  uint64_t layout_version_ = 0;
};

// Text as the encodings take it: UTF-8, or the bytes as they are in a SQL_ASCII database. Text that
// has no UTF-8 form is 0xff and its bytes, and no error, since a tracked table's writers come
// through here.
ByteView comparable_text(ByteView text);

// What `=` compares: the length in microseconds, with months of 30 days.
Int128 interval_span(Datum interval);

}  // namespace war::pg
