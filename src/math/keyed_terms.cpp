#include "math/keyed_terms.h"

#include <algorithm>
#include <array>

#include "math/term.h"

namespace war {

void KeyedTerms::add(ByteView key, Int128 value) {
  if (keys_.size() + key.size() > keys_.capacity()) {
    if (keys_.size() > kMaxKeyBytes)
      throw Error(ErrorCode::kTooLarge, "too many long keys at once");
    keys_.reserve(std::bit_ceil(keys_.size() + key.size() + 256) - 32);
  }
  std::array<uint8_t, sizeof(uint64_t)> prefix{};
  std::copy_n(key.begin(), std::min(key.size(), prefix.size()), prefix.begin());
  append_tightly(slots_, {value, load_big_word(prefix.data()), static_cast<uint32_t>(keys_.size()),
                          static_cast<uint32_t>(key.size())});
  append_bytes(keys_, key);
}

void KeyedTerms::append(const KeyedTerms& other) {
  for (const Slot& slot : other.slots_) add(other.key_of(slot), slot.value);
}

void KeyedTerms::multiply(Int128 factor) {
  for (Slot& slot : slots_) slot.value *= factor;
}

void KeyedTerms::normalize() {
  const size_t before = slots_.size();
  sum_by_key(slots_, [this](const Slot& a, const Slot& b) {
    return a.prefix != b.prefix ? a.prefix < b.prefix : text_of(key_of(a)) < text_of(key_of(b));
  });
  if (slots_.size() == before) return;
  Bytes kept;
  kept.reserve(keys_.capacity());
  for (Slot& slot : slots_) {
    append_bytes(kept, key_of(slot));
    slot.offset = static_cast<uint32_t>(kept.size() - slot.size);
  }
  keys_ = std::move(kept);
}

void KeyedTerms::clear() {
  keys_.clear();
  slots_.clear();
}

}  // namespace war
