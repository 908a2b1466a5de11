#include "sketch/tally.h"

#include <algorithm>

namespace war {

Int128 shifted(Int128 units, unsigned places) {
  for (; places > 0 && units != 0; --places) {
    if (magnitude(units) >= static_cast<UInt128>(kHugeUnits) / 10) {
      return units < 0 ? -kHugeUnits : kHugeUnits;
    }
    units *= 10;
  }
  return units;
}

void Tally::fail(const Parameters& parameters) const {
  if (rows > kMaxRows) {
    throw Error(ErrorCode::kTooLarge, concat("a sketch can summarise at most ", kMaxRows, " rows"));
  }
  const SchemeInfo& scheme = info(parameters.hash.scheme);
  const auto width = static_cast<unsigned>(std::bit_width(key_bits));
  throw Error(ErrorCode::kOverBudget,
              concat("the weights exceed the budget of hash scheme \"", scheme.name, "\""),
              concat("With keys of ", width, " bits, the absolute weights may total at most ",
                     scheme.budget.most_weight(width),
                     scale == 0 ? "" : concat(" units of 10^-", scale), "."),
              "Use smaller keys, or round the weights to fewer decimal places.");
}

Tally combined(const Tally& left, const Tally& right, const Parameters& parameters) {
  Tally sum;
  sum.scale = std::max(left.scale, right.scale);
  sum.cost = left.cost_at(sum.scale) + right.cost_at(sum.scale);
  sum.rows = left.rows + right.rows;
  sum.key_bits = left.key_bits | right.key_bits;
  sum.check(parameters, parameters.budget());
  return sum;
}

}  // namespace war
