// The explicit form: a vector as its exact entries.
#pragma once

#include <algorithm>

#include "math/term.h"

namespace war {

// A sketch of up to this many rows is explicit, unless the user asks for the compact form.
inline constexpr uint64_t kMaxExplicitRows = 4096;

using Entries = Vector<Term>;

// Grows to just under a power of two in bytes, which PostgreSQL rounds requests up to, and skips
// the smallest sizes, which a great many small groups would all leave behind at once.
inline void append_entry(Entries& entries, const Term& entry) {
  if (entries.size() == entries.capacity())
    entries.reserve(std::max<size_t>(15, 2 * entries.size() + 1));
  entries.push_back(entry);
}

// Sorts by key, sums the entries of each key and drops the zeros. A sorted prefix costs little.
void normalize(Entries& entries);

}  // namespace war
