#include "math/keyed_terms.h"

#include <algorithm>
#include <array>

#include "math/term.h"

namespace war {

void KeyedTerms::add(ByteView key, Int128 value) {
  if (used_ + key.size() > keys_.size()) {
    if (used_ > kMaxKeyBytes) throw Error(ErrorCode::kTooLarge, "too many long keys at once");
    keys_.reserve(std::bit_ceil(used_ + key.size() + 256) - 32);
    keys_.resize(keys_.capacity());
  }
  std::array<uint8_t, sizeof(uint64_t)> prefix{};
  std::copy_n(key.begin(), std::min(key.size(), prefix.size()), prefix.begin());
  append_tightly(slots_, {value, load_big_word(prefix.data()), static_cast<uint32_t>(used_),
                          static_cast<uint32_t>(key.size())});
  std::ranges::copy(key, keys_.data() + used_);
  used_ += key.size();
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
    if (a.prefix != b.prefix) return a.prefix < b.prefix;
    // An integer row key ends in the ninth byte.
    if (std::min(a.size, b.size) > 8 && keys_[a.offset + 8] != keys_[b.offset + 8])
      return keys_[a.offset + 8] < keys_[b.offset + 8];
    return text_of(key_of(a)) < text_of(key_of(b));
  });
  if (slots_.size() == before) return;
  Bytes kept(keys_.size());
  used_ = 0;
  for (Slot& slot : slots_) {
    std::ranges::copy(key_of(slot), kept.data() + used_);
    slot.offset = static_cast<uint32_t>(used_);
    used_ += slot.size;
  }
  keys_ = std::move(kept);
}

void KeyedTerms::clear() {
  used_ = 0;
  slots_.clear();
}

}  // namespace war
