// The integer vector that a sketch summarises, as both of its parts receive it.
#pragma once

#include <algorithm>
#include <span>

#include "support/host.h"
#include "support/integers.h"

namespace war {

// One coordinate of the vector.
struct Term {
  int64_t index;
  Int128 value;

  friend bool operator==(const Term&, const Term&) = default;
};

// Sorts terms, sums the values of those that `before` does not tell apart, and drops the zeros. A
// sorted prefix costs little.
template <class Item, class Before>
void sum_by_key(Vector<Item>& terms, Before before) {
  const auto needs_work = [&](const Item& a, const Item& b) {
    return !before(a, b) || b.value == 0;
  };
  if (terms.empty() ||
      (terms[0].value != 0 && std::ranges::adjacent_find(terms, needs_work) == terms.end()))
    return;
  const auto unsorted = std::is_sorted_until(terms.begin(), terms.end(), before);
  std::sort(unsorted, terms.end(), cancellable(before));
  std::inplace_merge(terms.begin(), unsorted, terms.end(), before);

  size_t kept = 0;
  for (size_t i = 0; i < terms.size();) {
    Item total = terms[i];
    for (++i; i < terms.size() && !before(total, terms[i]); ++i) total.value += terms[i].value;
    if (total.value != 0) terms[kept++] = total;
  }
  terms.resize(kept);
}

inline void normalize(Vector<Term>& terms) {
  sum_by_key(terms, [](const Term& a, const Term& b) { return a.index < b.index; });
}

// A linear function of the vector, in the middle of an update.
class TermSink : public Interface {
 public:
  // Any order gives the same result, and ascending indexes give it fastest. The sizes of an index's
  // values total less than 2^118, or p/2 for a syndrome.
  virtual void add(std::span<const Term> terms) = 0;
  // The update is complete only once this returns.
  virtual void finish() = 0;
};

}  // namespace war
