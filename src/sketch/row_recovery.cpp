#include "sketch/row_recovery.h"

#include <functional>

#include "sketch/row_entry.h"
#include "sketch/row_limbs.h"
#include "sketch/sparse_recovery.h"

namespace war {
namespace {

Change change_for_count(int64_t id, Int128 count) {
  if (magnitude(count) > 1) {
    throw Error(ErrorCode::kBadParameter, concat("row key ", id, " is not unique"),
                "Under an FHE hash, each side may have only one row for a key.",
                "Sketch both sides with the option {\"scheme\": \"sis\"}.");
  }
  return count == 0 ? Change::kChanged : count > 0 ? Change::kOnlyLeft : Change::kOnlyRight;
}

Vector<RowChange> changes_of(const Entries& coordinates) {
  Vector<RowChange> changes;
  for (size_t i = 0; i < coordinates.size(); ++i) {
    const int64_t id = coordinates[i].index >> 3;
    if (i > 0 && coordinates[i - 1].index >> 3 == id) continue;
    const std::array<uint8_t, 8> key = integer_key_bytes(id);
    changes.push_back(
        {Bytes(key.begin(), key.end()),
         change_for_count(id, coordinates[i].index == 8 * id ? coordinates[i].value : 0)});
  }
  return changes;
}

// Entries are ordered by key and fingerprint together, which can part the entries of a key that is
// a prefix of another. So they are summed again by key alone.
Vector<RowChange> changes_of(const KeyedTerms& entries, bool unique_keys) {
  // The high half counts the rows on the left, and the low half those on the right.
  KeyedTerms sides;
  for (size_t i = 0; i < entries.size(); ++i) {
    const ByteView entry = entries.key(i);
    const Int128 count = std::clamp<Int128>(entries.value(i), -(1 << 30), 1 << 30);
    sides.add(entry.first(entry.size() - sizeof(Hash256)), count > 0 ? count << 64 : -count);
  }
  sides.normalize();

  Vector<RowChange> changes;
  for (size_t i = 0; i < sides.size(); ++i) {
    const Int128 left = sides.value(i) >> 64;
    const Int128 right = low_word(static_cast<UInt128>(sides.value(i)));
    const ByteView key = sides.key(i).subspan(1);
    if (unique_keys) change_for_count(integer_key(key), std::max(left, right));
    changes.push_back(
        {sides.key(i)[0] == kHasKey ? std::optional(Bytes(key.begin(), key.end())) : std::nullopt,
         right == 0  ? Change::kOnlyLeft
         : left == 0 ? Change::kOnlyRight
                     : Change::kChanged});
  }
  return changes;
}

}  // namespace

std::string_view name_of(Change change) {
  constexpr std::array<std::string_view, 3> kNames{"only_left", "only_right", "changed"};
  return kNames.at(static_cast<size_t>(change));
}

std::optional<Vector<RowChange>> recover_rows(const Sketch& difference) {
  const Parameters& parameters = difference.parameters;
  if (difference.compact && parameters.has_row_limbs()) {
    const auto coordinates = decode_and_verify(difference, parameters.capacity, row_limbs_at);
    return coordinates ? std::optional(changes_of(**coordinates)) : std::nullopt;
  }
  const auto entries = difference.compact
                           ? recover_wide(difference)
                           : Verifier::of_explicit(difference, std::mem_fn(&Sketch::wide_entries));
  if (!entries) return std::nullopt;
  Vector<RowChange> changes = changes_of(**entries, parameters.has_row_limbs());
  if (changes.size() > parameters.capacity) return std::nullopt;
  return changes;
}

}  // namespace war
