#include "sketch/tally.h"

#include <algorithm>
#include <cmath>

#include "sketch/row_entry.h"

namespace war {
namespace {

// Names the roomiest scheme that can hash these keys.
std::string budget_hint(const Parameters& parameters, unsigned width, double weight) {
  const SchemeInfo* best = &info(Scheme::kSis);
  for (const SchemeInfo& scheme : schemes()) {
    if (!parameters.has_wide_keys() &&
        scheme.budget.most_weight(width) > best->budget.most_weight(width))
      best = &scheme;
  }
  // gsw is far slower than sis, so sis is named whenever it has ample room.
  const SchemeInfo& sis = info(Scheme::kSis);
  if (best->scheme == Scheme::kGsw && weight * 1024 < static_cast<double>(sis.budget.limit()))
    best = &sis;
  const UInt128 room = best->budget.most_weight(width);
  if (best->scheme == parameters.hash.scheme || weight > static_cast<double>(room)) {
    return "No scheme has room for them. Round the weights to fewer decimal places, or sketch "
           "fewer rows at a time.";
  }
  return concat("Scheme \"", best->name, "\"",
                best == &sis && is_sis(parameters.hash.scheme) ? " with \"counts\": false" : "",
                " has room for a total of ", room, ".");
}

}  // namespace

Int128 shifted(Int128 units, unsigned places) {
  for (; places > 0 && units != 0; --places) {
    if (magnitude(units) >= static_cast<UInt128>(kHugeUnits) / 10) {
      return units < 0 ? -kHugeUnits : kHugeUnits;
    }
    units *= 10;
  }
  return units;
}

double Tally::weight_at(unsigned finer_scale, const Budget& budget) const {
  if (cost == 0) return 0;
  return static_cast<double>(cost) / static_cast<double>(budget.cost(key_width(), 1)) *
         std::pow(10.0, finer_scale - scale);
}

void Tally::reject(const Parameters& parameters, double weight) const {
  if (rows > kMaxRows) {
    throw Error(ErrorCode::kTooLarge, concat("a sketch can summarise at most ", kMaxRows, " rows"));
  }
  require_width(parameters.hash, key_width());
  const SchemeInfo& scheme = info(parameters.hash.scheme);
  if (parameters.has_row_limbs()) {
    throw Error(ErrorCode::kOverBudget,
                concat("the rows exceed the budget of hash scheme \"", scheme.name, "\""),
                concat("With keys of ", key_width() - 3, " bits it has room for ",
                       scheme.budget.most_weight(key_width()) / kRowWeight,
                       " rows, on both sides together."),
                "Scheme \"sis\" has room for them.");
  }
  throw Error(
      ErrorCode::kOverBudget,
      concat("the weights exceed the budget of hash scheme \"", scheme.name, "\""),
      concat(scheme.scheme == Scheme::kRlwe ? concat("With keys of ", key_width(), " bits, the")
                                            : "The",
             " absolute weights may total at most ", scheme.budget.most_weight(key_width()),
             scale == 0 ? "" : concat(" units of 10^-", scale), "."),
      budget_hint(parameters, key_width(), weight));
}

Tally combined(const Tally& left, const Tally& right, const Parameters& parameters) {
  Tally sum;
  sum.scale = std::max(left.scale, right.scale);
  sum.cost = left.cost_at(sum.scale) + right.cost_at(sum.scale);
  sum.rows = left.rows + right.rows;
  sum.key_bits = left.key_bits | right.key_bits;
  const Budget& budget = parameters.budget();
  if (!sum.within(parameters, budget))
    sum.reject(parameters, left.weight_at(sum.scale, budget) + right.weight_at(sum.scale, budget));
  return sum;
}

}  // namespace war
