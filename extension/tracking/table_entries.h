// Turns a table's rows into the entries that war_row_sketch would make of them, with the key
//   id                   for a primary key of one column,
//   ROW(a, b)            for one of several, and
//   war_fingerprint(t)   for none.
#pragma once

#include <vector>

#include "row_key.h"

namespace war::pg {

class TableEntries : public Hosted {
 public:
  TableEntries(TupleDesc columns, const std::vector<std::string>& key);

  // False if a column of the key is gone.
  bool usable() const { return usable_; }
  KeyType key_type() const;
  Bytes entry(TupleTableSlot* row);

 private:
  RowLayout layout_;
  Vector<const RowLayout::Field*> key_fields_;
  // For a key of one column.
  std::optional<RowKey> key_;
  bool usable_ = true;
};

// A delta is the entries that one write added and removed.
void put_change(ByteWriter& delta, ByteView entry, bool removed);
void for_each_change(ByteView delta, const std::function<void(ByteView entry, int count)>& visit);

}  // namespace war::pg
