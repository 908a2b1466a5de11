// The explicit form: a vector as its exact entries.
#pragma once

#include "math/term.h"

namespace war {

// A sketch of up to this many rows is explicit, unless the user asks for the compact form.
inline constexpr uint64_t kMaxExplicitRows = 4096;

using Entries = Vector<Term>;

// Sorts by key, sums the entries of each key and drops the zeros. A sorted prefix costs little.
void normalize(Entries& entries);

}  // namespace war
