// Builds a sketch from rows and other sketches, in bounded memory.
#pragma once

#include <optional>

#include "sketch/sketch.h"
#include "sketch/update_buffer.h"

namespace war {

// Whether a row joins the sketch or, having joined it, leaves again as a window frame moves.
enum class Direction { kEnter, kLeave };

// A row. A missing key is the NULL key.
struct Update {
  std::optional<int64_t> key;
  Weight weight;

  uint64_t key_bits() const { return zigzag(key.value_or(0)); }
};

// After any exception a builder can only be destroyed.
class Builder {
 public:
  // With `always_compact`, the result skips the explicit form.
  explicit Builder(Sketch start, bool always_compact = false)
      : sketch_(std::move(start)),
        budget_(&sketch_.parameters.budget()),
        always_compact_(always_compact) {}

  // This is the cost of nearly every row, so it is inlined into the aggregate.
  [[gnu::always_inline]] void add(const Update& update, Direction direction = Direction::kEnter) {
    const Weight& weight = update.weight;
    const Int128 units =
        weight.scale == sketch_.tally.scale ? weight.units : at_common_scale(weight);
    const int64_t index = update.key.value_or(0);
    count(budget_->cost(index_width(index), units), update.key_bits(), direction);
    const Int128 change = direction == Direction::kEnter ? units : -units;
    if (update.key && buffer_ && !buffer_->at_growth_point()) [[likely]] {
      buffer_->add(index, change);
    } else {
      store(update.key, change);
    }
  }

  void add(Sketch other, Direction direction = Direction::kEnter);

  const Parameters& parameters() const { return sketch_.parameters; }
  const Tally& tally() const { return sketch_.tally; }
  bool is_compact() const { return sketch_.compact != nullptr; }
  bool always_compact() const { return always_compact_; }

  // Folds in what is buffered. The builder can go on afterwards.
  void settle();
  // A copy of the sketch, which has been settled.
  Sketch result() const;

 private:
  void count(UInt128 cost, uint64_t key_bits, Direction direction) {
    Tally& tally = sketch_.tally;
    if (direction == Direction::kEnter) {
      tally.cost += cost;
      tally.rows += 1;
      tally.key_bits |= key_bits;
      tally.check(sketch_.parameters, *budget_);
    } else {
      tally.cost -= cost;
      tally.rows -= 1;
    }
  }

  Int128 at_common_scale(Weight weight);
  void store(std::optional<int64_t> key, Int128 change);
  void buffer(int64_t index, Int128 change);
  void flush();

  // Until settle(), its entries are in order of arrival.
  Sketch sketch_;
  const Budget* budget_;
  // Exists only beside a compact sketch.
  std::unique_ptr<UpdateBuffer> buffer_;
  bool always_compact_;
};

}  // namespace war
