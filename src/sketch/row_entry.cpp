#include "sketch/row_entry.h"

#include "sketch/keys.h"

namespace war {

void begin_row_entry(std::optional<ByteView> key, Bytes& entry) {
  entry.reserve(kRowEntryOverhead + (key ? key->size() : 0));
  entry.assign(1, key ? kHasKey : kNullKey);
  if (key) append_bytes(entry, *key);
}

RowEntry RowEntry::of(ByteView entry) {
  const ByteView key = entry.subspan(1, entry.size() - kRowEntryOverhead);
  return {entry[0] == kHasKey ? std::optional(key) : std::nullopt, entry.last(sizeof(Hash256))};
}

Update row_update(const Parameters& parameters, ByteView entry, Int128 count) {
  if (entry.size() < kRowEntryOverhead ||
      (entry[0] != kHasKey && (entry[0] != kNullKey || entry.size() != kRowEntryOverhead))) {
    throw Error(ErrorCode::kMalformed, "a row's entry is malformed");
  }
  const std::optional<ByteView> key = RowEntry::of(entry).key;
  if (key) check_key(parameters, *key);
  if (!parameters.has_row_limbs()) return {0, {count, 0}, entry};

  constexpr const char* kUseSis =
      "Use the option {\"scheme\": \"sis\"}, which has room for any key.";
  if (!key)
    throw Error(ErrorCode::kNullParameter, "a row's integer key must not be null under an FHE hash",
                {}, kUseSis);
  const int64_t id = integer_key(*key);
  if (!fits_signed(id, 61)) {
    throw Error(ErrorCode::kOverBudget,
                concat("row key ", id, " is too large for hash scheme \"",
                       info(parameters.hash.scheme).name, "\""),
                {}, kUseSis);
  }
  return {outer_coordinate(id), {count, 0}, entry};
}

}  // namespace war
