#include "sketch/sparse_recovery.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "recovery/wide_syndrome.h"
#include "sketch/update.h"

namespace war {
namespace {

size_t null_entries(const Sketch& sketch) { return sketch.null_total != 0 ? 1 : 0; }

template <class Terms>
std::optional<Verified<Terms>> recover(const Sketch& sketch, Terms Sketch::*list,
                                       std::optional<Terms> (*terms_at)(std::span<const Fp>,
                                                                        const Lanes&)) {
  const size_t capacity = sketch.parameters.entry_capacity() - null_entries(sketch);
  if (sketch.compact) return decode_and_verify(sketch, capacity, terms_at);
  if ((sketch.*list).size() > capacity) return std::nullopt;
  return Verifier::of_explicit(sketch, std::mem_fn(list));
}

}  // namespace

std::optional<Verified<Entries>> recover_sparse(const Sketch& sketch) {
  return recover(
      sketch, &Sketch::entries,
      +[](std::span<const Fp> points, const Lanes& lanes) { return terms_at(points, lanes[0]); });
}

std::optional<Verified<KeyedTerms>> recover_wide(const Sketch& sketch) {
  auto entries = recover(sketch, &Sketch::wide_entries, wide_terms_at);
  // Bytes made by hand can hide keys that the aggregate would have refused.
  for (size_t i = 0; entries && i < (*entries)->size(); ++i)
    wide_update(sketch.parameters, (*entries)->key(i), {});
  return entries;
}

std::optional<size_t> count_recovered(const Sketch& sketch) {
  const auto count = [&](const auto& answer) {
    return answer ? std::optional((*answer)->size() + null_entries(sketch)) : std::nullopt;
  };
  return sketch.parameters.has_wide_keys() ? count(recover_wide(sketch))
                                           : count(recover_sparse(sketch));
}

DistinctCount count_distinct(const Sketch& sketch) {
  const std::optional<size_t> known =
      sketch.compact ? count_recovered(sketch)
                     : sketch.entries.size() + sketch.wide_entries.size() + null_entries(sketch);
  if (known) return {*known, *known, *known, true};

  const UInt128 possible_keys =
      sketch.parameters.has_wide_keys()
          ? kMaxRows
          : (UInt128{1} << std::popcount(sketch.tally.key_bits)) + null_entries(sketch);
  const uint64_t lower = uint64_t{sketch.parameters.capacity} + 1;
  const uint64_t upper =
      std::max(lower, low_word(std::min<UInt128>(sketch.tally.rows, possible_keys)));
  const double mean = std::sqrt(static_cast<double>(lower) * static_cast<double>(upper));
  return {lower, upper, static_cast<uint64_t>(std::llround(mean)), lower == upper};
}

}  // namespace war
