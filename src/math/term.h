// The integer vector that a sketch summarises, as both of its parts receive it.
#pragma once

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

// A linear function of the vector, in the middle of an update.
class TermSink : public Interface {
 public:
  // Any order gives the same result, and ascending indexes give it fastest. The sizes of an index's
  // values total less than 2^118.
  virtual void add(std::span<const Term> terms) = 0;
  // The update is complete only once this returns.
  virtual void finish() = 0;
};

}  // namespace war
