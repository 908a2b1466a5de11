// A row sketch under an FHE hash. The digest sees each row's eight coordinates. The syndrome sees
// the row's key once, with the coordinates packed into three lanes: the first locates the keys that
// differ, and the other two only add their values.
#pragma once

#include <optional>

#include "math/field.h"
#include "math/keyed_terms.h"
#include "math/term.h"

namespace war {

inline constexpr size_t kLimbLanes = 3;

// `rows` is normalized. Finishes `digest`.
void add_row_limbs(const KeyedTerms& rows, Lanes& lanes, TermSink& digest);

// The coordinates of the rows at these points, in order; nothing if a point is no row's.
std::optional<Vector<Term>> row_limbs_at(std::span<const Fp> points, const Lanes& lanes);

}  // namespace war
