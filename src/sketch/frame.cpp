#include "sketch/frame.h"

namespace war {
namespace {

// Greatest for the smallest capacity, and zero for none.
uint64_t tightness(uint32_t capacity) { return uint32_t{0} - capacity; }

}  // namespace

Frame::Member Frame::Member::of(const Sketch& sketch) {
  return {sketch.tally.rows,
          sketch.tally.key_bits,
          sketch.tally.scale,
          sketch.parameters.capacity,
          sketch.form() == Form::kCompact,
          sketch.parameters.hash.scheme == Scheme::kSisCounts};
}

void Frame::Peak::enter(uint64_t other) {
  if (other > value) *this = {other, 0};
  if (other == value) ++holders;
}

bool Frame::Peak::leave(uint64_t other) { return value == 0 || other != value || --holders > 0; }

void Frame::enter(const Member& member) {
  for (uint64_t bits = member.key_bits; bits != 0; bits &= bits - 1)
    ++bit_counts_[exact_log2(bits)];
  scale_.enter(member.scale);
  tightness_.enter(tightness(member.capacity));
  short_digest_.enter(member.short_digest ? 1 : 0);
  if (member.compact) ++compact_members_;
}

bool Frame::leave(const Member& member, const Builder& builder) {
  for (uint64_t bits = member.key_bits; bits != 0; bits &= bits - 1)
    --bit_counts_[exact_log2(bits)];
  if (member.compact) --compact_members_;
  const bool turns_explicit = builder.is_compact() && !builder.always_compact() &&
                              compact_members_ == 0 &&
                              builder.tally().rows - member.rows <= kMaxExplicitRows;
  return !turns_explicit && scale_.leave(member.scale) &&
         tightness_.leave(tightness(member.capacity)) &&
         short_digest_.leave(member.short_digest ? 1 : 0);
}

uint64_t Frame::key_bits() const {
  uint64_t bits = 0;
  for (size_t bit = 0; bit < bit_counts_.size(); ++bit) {
    if (bit_counts_[bit] != 0) bits |= uint64_t{1} << bit;
  }
  return bits;
}

}  // namespace war
