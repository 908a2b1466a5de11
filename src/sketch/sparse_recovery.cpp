#include "sketch/sparse_recovery.h"

#include <algorithm>
#include <cmath>

#include "recovery/sparse_decoder.h"

namespace war {
namespace {

size_t null_entries(const Sketch& sketch) { return sketch.null_total != 0 ? 1 : 0; }

}  // namespace

std::optional<Verified<Entries>> recover_sparse(const Sketch& sketch) {
  const size_t capacity = sketch.parameters.capacity - null_entries(sketch);
  if (!sketch.compact) {
    if (sketch.entries.size() > capacity) return std::nullopt;
    return Verifier::explicit_entries(sketch);
  }
  const Vector<Fp>& sums = sketch.compact->lanes()[0];
  SparseDecoder decoder(sums, capacity);
  while (const std::optional<Vector<Fp>> points = decoder.next_points()) {
    std::optional<Entries> candidate = terms_at(*points, sums);
    if (!candidate) continue;
    Verifier verifier(sketch);
    verifier.add(*candidate);
    if (auto verified = std::move(verifier).conclude(std::move(*candidate))) return verified;
  }
  return std::nullopt;
}

DistinctCount count_distinct(const Sketch& sketch) {
  const auto exactly = [&sketch](uint64_t entries) {
    const uint64_t count = entries + null_entries(sketch);
    return DistinctCount{count, count, count, true};
  };
  if (!sketch.compact) return exactly(sketch.entries.size());
  if (const auto recovered = recover_sparse(sketch)) return exactly((*recovered)->size());

  const UInt128 possible_keys =
      (UInt128{1} << std::popcount(sketch.tally.key_bits)) + null_entries(sketch);
  const uint64_t lower = uint64_t{sketch.parameters.capacity} + 1;
  const uint64_t upper =
      std::max(lower, low_word(std::min<UInt128>(sketch.tally.rows, possible_keys)));
  const double mean = std::sqrt(static_cast<double>(lower) * static_cast<double>(upper));
  return {lower, upper, static_cast<uint64_t>(std::llround(mean)), lower == upper};
}

}  // namespace war
