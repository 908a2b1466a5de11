#include "sketch/builder.h"

#include <utility>

namespace war {

void Builder::add(const Update& update, Direction direction) {
  const Parameters& parameters = sketch_.parameters;
  const Int128 units = at_common_scale(update.weight);
  const Int128 charged = charged_weight(parameters, units);
  Tally tally = sketch_.tally;
  tally.count(budget_->cost(index_width(update.key.value_or(0)), charged), update.key_bits(),
              direction);
  if (!tally.within(parameters, *budget_)) {
    tally.reject(parameters, sketch_.tally.weight_at(tally.scale, *budget_) +
                                 static_cast<double>(magnitude(charged)));
  }
  sketch_.tally = tally;
  store(update, direction == Direction::kEnter ? units : -units);
}

Int128 Builder::at_common_scale(Weight weight) {
  if (weight.scale == sketch_.tally.scale) return weight.units;
  if (weight.scale > sketch_.tally.scale) {
    flush();
    sketch_.rescale(weight.scale);
  }
  return shifted(weight.units, sketch_.tally.scale - weight.scale);
}

void Builder::store(const Update& update, Int128 change) {
  if (!is_compact() && sketch_.tally.rows > kMaxExplicitRows) {
    sketch_.compact = std::make_unique<Compact>(sketch_.parameters);
    for (const Term& entry : std::exchange(sketch_.entries, {})) buffer(entry.index, entry.value);
  }
  if (!update.key) {
    sketch_.null_total += change;
  } else if (sketch_.parameters.has_wide_keys()) {
    store_wide(update.wide_key, change);
  } else if (is_compact()) {
    buffer(*update.key, change);
  } else {
    append_tightly(sketch_.entries, {*update.key, change});
  }
}

void Builder::store_wide(ByteView key, Int128 change) {
  KeyedTerms& waiting = sketch_.wide_entries;
  if (is_compact() && waiting.full(key.size())) {
    const size_t held = waiting.memory_bytes();
    if (held >= KeyedTerms::kMaxKeyBytes / 4 || !may_grow(held, false)) {
      // When keys repeat, summing them makes room enough.
      const size_t before = waiting.size();
      waiting.normalize();
      if (waiting.size() > before / 2) flush();
    }
  }
  waiting.add(key, change);
}

void Builder::buffer(int64_t index, Int128 change) {
  if (!buffer_) buffer_ = std::make_unique<UpdateBuffer>();
  if (buffer_->at_growth_point()) {
    if (may_grow(buffer_->memory_bytes(), buffer_->arriving_in_runs())) {
      buffer_->grow();
    } else {
      flush();
    }
  }
  buffer_->add(index, change);
}

// A batch must be in proportion to the syndrome to pay for itself, however tight memory is. Rows
// in key order need little more, and are quicker for staying in the cache.
bool Builder::may_grow(size_t held, bool in_runs) const {
  constexpr size_t kAlwaysAllowed = size_t{16} << 10;
  constexpr size_t kEnoughForRuns = size_t{512} << 10;
  const size_t syndrome = sketch_.compact->syndrome_bytes();
  if (held <= std::max(kAlwaysAllowed, syndrome)) return true;
  if (in_runs && held >= kEnoughForRuns + 16 * syndrome) return false;
  return host().buffer_may_grow(held, sketch_.compact->memory_bytes());
}

void Builder::flush() {
  sketch_.wide_entries.normalize();
  if (!is_compact()) return;
  sketch_.compact->add(sketch_.wide_entries);
  sketch_.wide_entries.clear();
  if (!buffer_ || buffer_->empty()) return;
  const std::unique_ptr<TermSink> update = sketch_.compact->update();
  buffer_->drain(*update);
  update->finish();
}

void Builder::add(Sketch other, Direction direction) {
  if (other.tally.scale > sketch_.tally.scale) flush();
  // Hashing each small sketch on arrival would cost whole blocks for a few entries.
  Entries entries;
  KeyedTerms wide_entries;
  if (is_compact()) {
    other.rescale(std::max(other.tally.scale, sketch_.tally.scale));
    entries = std::exchange(other.entries, {});
    wide_entries = std::exchange(other.wide_entries, {});
  }
  if (direction == Direction::kEnter) {
    sketch_.add(std::move(other));
  } else {
    sketch_.retract(std::move(other));
  }
  budget_ = &sketch_.parameters.budget();
  const int sign = direction == Direction::kEnter ? 1 : -1;
  for (const Term& entry : entries) buffer(entry.index, sign * entry.value);
  for (size_t i = 0; i < wide_entries.size(); ++i)
    store_wide(wide_entries.key(i), sign * wide_entries.value(i));
}

void Builder::settle() {
  flush();
  normalize(sketch_.entries);
}

Sketch Builder::result() const {
  Sketch sketch = sketch_.clone();
  if (always_compact_) sketch.make_compact();
  return sketch;
}

}  // namespace war
