#include "sketch/sketch.h"

#include <utility>

namespace war {
namespace {

// Moves the explicit entries of `from` into a compact sketch.
void absorb(Compact& compact, Sketch& from) {
  if (!from.entries.empty()) {
    const std::unique_ptr<TermSink> update = compact.update();
    update->add(std::exchange(from.entries, {}));
    update->finish();
  }
  from.wide_entries.normalize();
  compact.add(std::exchange(from.wide_entries, {}));
}

}  // namespace

std::string_view name_of(Form form) {
  constexpr std::array<std::string_view, 3> kNames{"empty", "explicit", "compact"};
  return kNames.at(static_cast<size_t>(form));
}

Sketch Sketch::empty(Kind kind) {
  Sketch sketch;
  sketch.parameters.kind = kind;
  return sketch;
}

Sketch Sketch::zero(const Parameters& parameters) {
  validate(parameters);
  Sketch sketch;
  sketch.parameters = parameters;
  return sketch;
}

Sketch Sketch::clone() const {
  return {tally,
          null_total,
          parameters,
          entries,
          wide_entries.empty() ? KeyedTerms() : wide_entries,
          compact ? std::make_unique<Compact>(*compact) : nullptr};
}

Form Sketch::form() const {
  if (parameters.capacity == 0) return Form::kEmpty;
  return compact ? Form::kCompact : Form::kExplicit;
}

// Within the budget, a zero digest proves a zero vector.
bool Sketch::is_zero() const {
  return null_total == 0 &&
         (compact ? compact->is_zero() : entries.empty() && wide_entries.empty());
}

void Sketch::add(Sketch other) {
  parameters = combined(parameters, other.parameters);
  const Tally total = combined(tally, other.tally, parameters);
  if (compact) compact->truncate(parameters);
  rescale(total.scale);
  other.rescale(total.scale);
  tally = total;
  add_vector(std::move(other));
  if (tally.rows > kMaxExplicitRows) make_compact();
}

void Sketch::retract(Sketch other) {
  other.rescale(tally.scale);
  tally.rows -= other.tally.rows;
  tally.cost -= other.tally.cost;
  other.negate();
  add_vector(std::move(other));
}

void Sketch::add_vector(Sketch other) {
  null_total += other.null_total;
  if (other.compact) other.compact->truncate(parameters);
  if (compact && other.compact) {
    compact->add(*other.compact);
  } else if (compact) {
    absorb(*compact, other);
  } else if (other.compact) {
    compact = std::move(other.compact);
    absorb(*compact, *this);
  } else {
    entries.insert(entries.end(), other.entries.begin(), other.entries.end());
    normalize(entries);
    wide_entries.append(other.wide_entries);
    wide_entries.normalize();
  }
}

void Sketch::make_compact() {
  if (compact) return;
  compact = std::make_unique<Compact>(parameters);
  absorb(*compact, *this);
}

void Sketch::rescale(unsigned scale) {
  if (scale == tally.scale) return;
  const Int128 factor = shifted(1, scale - tally.scale);
  Tally none;
  none.scale = scale;
  tally = combined(tally, none, parameters);
  // The budget bounds every product, and a sketch that cost nothing is zero.
  if (tally.cost != 0) multiply(factor);
}

void Sketch::multiply(Int128 factor) {
  null_total *= factor;
  for (Term& entry : entries) entry.value *= factor;
  wide_entries.multiply(factor);
  if (compact) compact->multiply(factor);
}

}  // namespace war
