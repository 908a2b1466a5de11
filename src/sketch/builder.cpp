#include "sketch/builder.h"

#include <utility>

namespace war {

void Builder::add(const Update& update, Direction direction) {
  const Int128 units = at_common_scale(update.weight);
  const UInt128 cost = budget_->cost(index_width(update.key.value_or(0)), units);
  sketch_.tally.count(cost, update.key_bits(), direction);
  sketch_.tally.check(sketch_.parameters, *budget_);
  store(update.key, direction == Direction::kEnter ? units : -units);
}

Int128 Builder::at_common_scale(Weight weight) {
  if (weight.scale == sketch_.tally.scale) return weight.units;
  if (weight.scale > sketch_.tally.scale) {
    flush();
    sketch_.rescale(weight.scale);
  }
  return shifted(weight.units, sketch_.tally.scale - weight.scale);
}

void Builder::store(std::optional<int64_t> key, Int128 change) {
  if (!is_compact() && sketch_.tally.rows > kMaxExplicitRows) {
    const Entries entries = std::exchange(sketch_.entries, {});
    sketch_.make_compact();
    for (const Term& entry : entries) buffer(entry.index, entry.value);
  }
  if (!key) {
    sketch_.null_total += change;
  } else if (is_compact()) {
    buffer(*key, change);
  } else {
    append_entry(sketch_.entries, {*key, change});
  }
}

void Builder::buffer(int64_t index, Int128 change) {
  if (!buffer_) buffer_ = std::make_unique<UpdateBuffer>();
  if (buffer_->at_growth_point()) {
    if (buffer_should_grow()) {
      buffer_->grow();
    } else {
      flush();
    }
  }
  buffer_->add(index, change);
}

// A batch must be in proportion to the syndrome to pay for itself, however tight memory is. Rows
// in key order need little more, and are quicker for staying in the cache.
bool Builder::buffer_should_grow() const {
  constexpr size_t kEnoughForRuns = size_t{512} << 10;
  const size_t held = buffer_->memory_bytes();
  const size_t syndrome = sketch_.compact->syndrome_bytes();
  if (held <= syndrome) return true;
  if (buffer_->arriving_in_runs() && held >= kEnoughForRuns + 16 * syndrome) return false;
  return host().buffer_may_grow(held, sketch_.compact->memory_bytes());
}

void Builder::flush() {
  if (!buffer_ || buffer_->empty()) return;
  const std::unique_ptr<TermSink> update = sketch_.compact->update();
  buffer_->drain(*update);
  update->finish();
}

void Builder::add(Sketch other, Direction direction) {
  if (other.tally.scale > sketch_.tally.scale) flush();
  // Hashing each small sketch on arrival would cost whole blocks for a few entries.
  Entries entries;
  if (is_compact()) {
    other.rescale(std::max(other.tally.scale, sketch_.tally.scale));
    entries = std::exchange(other.entries, {});
  }
  if (direction == Direction::kEnter) {
    sketch_.add(std::move(other));
  } else {
    sketch_.retract(std::move(other));
  }
  budget_ = &sketch_.parameters.budget();
  for (const Term& entry : entries) {
    buffer(entry.index, direction == Direction::kEnter ? entry.value : -entry.value);
  }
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
