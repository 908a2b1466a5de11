#include "sketch/scatter_watch.h"

#include "digest/rlwe_layout.h"

namespace war {
namespace {

// A block under rlwe costs at least as much as eight keys under sis.
constexpr uint64_t kKeysPerBlock = 8;
constexpr uint64_t kMinBlocks = 64;
constexpr uint64_t kMinMicroseconds = 50'000;

// Rough measured times of a block that shares little with its neighbour.
uint64_t block_microseconds(Scheme scheme, unsigned width) {
  return scheme == Scheme::kGsw ? 1000 : 20 + 50 * (rlwe::depth_for(width) - rlwe::kMinDepth);
}

}  // namespace

void ScatterWatch::observe(Scheme scheme, std::span<const Term> terms, size_t terms_per_key) {
  if (told_ || is_sis(scheme) || terms.empty()) return;
  // Terms come in order, so most chunks lie within one block and need no scan.
  const bool one_block = terms.front().index >> kRingLog2 == terms.back().index >> kRingLog2;
  for (const Term& term : terms.first(one_block ? 1 : terms.size())) {
    if (term.index >> kRingLog2 == last_block_) continue;
    last_block_ = term.index >> kRingLog2;
    ++blocks_;
    microseconds_ += block_microseconds(scheme, index_width(term.index));
  }
  terms_ += terms.size();
  told_ = blocks_ >= kMinBlocks && microseconds_ >= kMinMicroseconds &&
          terms_ < kKeysPerBlock * terms_per_key * blocks_;
  if (told_) host().notice_scattered_keys();
}

}  // namespace war
