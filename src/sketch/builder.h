// Builds a sketch from rows and other sketches, in bounded memory.
#pragma once

#include <optional>

#include "sketch/sketch.h"
#include "sketch/update_buffer.h"

namespace war {

// A row. A missing key is the NULL key.
struct Update {
  std::optional<int64_t> key;
  Weight weight;
  // A wide key, in a sketch of those. `key` is then 0.
  ByteView wide_key{};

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

  void add(const Update& update, Direction direction = Direction::kEnter);

  // The same for the common row, a small integer weight for a key that is not NULL, in a few dozen
  // instructions. It neither allocates nor throws: false means that nothing was done.
  bool try_add(int64_t key, int64_t weight) {
    Tally& tally = sketch_.tally;
    if (!buffer_ || buffer_->at_growth_point() || tally.scale != 0) return false;
    const unsigned width = index_width(key);
    if (static_cast<int32_t>(weight) != weight || width > parameters().hash.key_width) return false;
    const UInt128 cost = tally.cost + budget_->small_cost(width, static_cast<int32_t>(weight));
    if (cost >= budget_->limit() || tally.rows == kMaxRows) return false;
    tally.cost = cost;
    tally.rows += 1;
    tally.key_bits |= zigzag(key);
    buffer_->add_small(key, weight);
    return true;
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
  Int128 at_common_scale(Weight weight);
  void store(const Update& update, Int128 change);
  void store_wide(ByteView key, Int128 change);
  void buffer(int64_t index, Int128 change);
  bool may_grow(size_t held, bool in_runs) const;
  void flush();

  // Until settle(), its entries are in order of arrival, and wide ones wait there even if it is
  // compact.
  Sketch sketch_;
  const Budget* budget_;
  // Exists only beside a compact sketch.
  std::unique_ptr<UpdateBuffer> buffer_;
  bool always_compact_;
};

}  // namespace war
