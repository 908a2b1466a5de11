// A sketch: a linear summary of the integer vector that its rows add up to.
//
//   update both parts   Compact::update, fed by a Builder
//   decode              sparse_recovery.h, tensor_recovery.h, row_recovery.h
//   verify              Verifier
#pragma once

#include <memory>

#include "sketch/compact.h"
#include "sketch/tally.h"

namespace war {

// A sketch of up to this many rows is explicit, unless the user asks for the compact form.
inline constexpr uint64_t kMaxExplicitRows = 4096;

using Entries = Vector<Term>;

// The values are stored.
enum class Form : uint8_t { kEmpty = 0, kExplicit = 1, kCompact = 2 };

std::string_view name_of(Form form);

struct Sketch {
  Tally tally;
  // The NULL key has no coordinate. Its total is kept exactly, and counts as an entry.
  Int128 null_total = 0;
  Parameters parameters;
  // The vector is in `compact` if there is one. Otherwise it is normalized, in the list for its
  // keys.
  Entries entries;
  KeyedTerms wide_entries;
  std::unique_ptr<Compact> compact;

  // The identity of addition for every sketch of its kind.
  static Sketch empty(Kind kind);
  // A sketch of no rows. Throws for bad parameters.
  static Sketch zero(const Parameters& parameters);
  Sketch clone() const;

  Form form() const;
  bool is_zero() const;

  // Throws if the two cannot be combined or are together past the budget.
  void add(Sketch other);
  void negate() { multiply(-1); }
  // Takes out the rows of a sketch that was added, and their cost. The scale, key bits, capacity
  // and form stay as they are.
  void retract(Sketch other);

  void make_compact();
  // Moves to a finer scale. Throws past the budget.
  void rescale(unsigned scale);

 private:
  void multiply(Int128 factor);
  void add_vector(Sketch other);
};

}  // namespace war
