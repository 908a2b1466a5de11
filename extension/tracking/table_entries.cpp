#include "tracking/table_entries.h"

#include "sketch/keys.h"
#include "sketch/row_entry.h"

namespace war::pg {

TableEntries::TableEntries(TupleDesc columns, const std::vector<std::string>& key)
    : layout_(columns) {
  for (const std::string& name : key) {
    const auto field =
        std::ranges::find(layout_.fields, name, [&](const RowLayout::Field& candidate) {
          return std::string_view(
              NameStr(TupleDescAttr(columns, static_cast<int>(candidate.attribute))->attname));
        });
    usable_ = usable_ && field != layout_.fields.end();
    if (usable_) key_fields_.push_back(&*field);
  }
  if (usable_ && key.size() == 1) key_.emplace(key_fields_[0]->type->oid());
}

KeyType TableEntries::key_type() const {
  if (key_) return key_->key_type();
  return key_fields_.empty() ? KeyType::kBytea : KeyType::kLiteral;
}

Bytes TableEntries::entry(TupleTableSlot* row) {
  server([row] { slot_getallattrs(row); });
  RowHasher hasher;
  hasher.row(layout_, row->tts_values, row->tts_isnull);
  Bytes entry;
  if (key_) {
    key_->begin_entry(row->tts_values[key_fields_[0]->attribute],
                      row->tts_isnull[key_fields_[0]->attribute], entry);
  } else if (key_fields_.empty()) {
    begin_row_entry(RowHasher(hasher).finish(), entry);
  } else {
    Fields parts;
    for (const RowLayout::Field* field : key_fields_) {
      parts.push_back(key_literal(*field->type, row->tts_values[field->attribute],
                                  row->tts_isnull[field->attribute]));
    }
    begin_row_entry(bytes_of(record_literal(parts)), entry);
  }
  finish_entry(hasher, entry);
  return entry;
}

// A key that is too long must not fail the write. What is kept of it is still too long, so reading
// the sketch fails instead.
void put_change(ByteWriter& delta, ByteView entry, bool removed) {
  entry = entry.first(std::min(entry.size(), kMaxKeyBytes + kRowEntryOverhead + 1));
  delta.put_code(removed);
  delta.put<uint16_t>(static_cast<uint16_t>(entry.size()));
  delta.put_bytes(entry);
}

void for_each_change(ByteView delta, const std::function<void(ByteView entry, int count)>& visit) {
  for (ByteReader in(delta, "delta"); in.remaining() > 0;) {
    const bool removed = in.get_code<uint8_t>("sign", 0, 1) == 1;
    visit(in.take(in.get<uint16_t>()), removed ? -1 : 1);
  }
}

}  // namespace war::pg
