#include "sketch/entries.h"

#include <algorithm>

namespace war {

void normalize(Entries& entries) {
  const auto by_key = [](const Term& a, const Term& b) { return a.index < b.index; };
  const auto unsorted = std::is_sorted_until(entries.begin(), entries.end(), by_key);
  std::sort(unsorted, entries.end(), by_key);
  std::inplace_merge(entries.begin(), unsorted, entries.end(), by_key);

  size_t kept = 0;
  for (size_t i = 0; i < entries.size();) {
    Term total = entries[i];
    for (++i; i < entries.size() && entries[i].index == total.index; ++i) {
      total.value += entries[i].value;
    }
    if (total.value != 0) entries[kept++] = total;
  }
  entries.resize(kept);
}

}  // namespace war
