// Builds a sketch from rows and other sketches, in bounded memory.
#pragma once

#include <optional>

#include "sketch/row_entry.h"
#include "sketch/sketch.h"
#include "sketch/update.h"
#include "sketch/update_buffer.h"

namespace war {

// After any exception a builder can only be destroyed.
class Builder {
 public:
  // With `always_compact`, the result skips the explicit form.
  explicit Builder(Sketch start, bool always_compact = false)
      : sketch_(std::move(start)),
        budget_(&sketch_.parameters.budget()),
        always_compact_(always_compact) {}

  // An update for a wide key comes from wide_update().
  void add(const Update& update, Direction direction = Direction::kEnter);

  // The same for the common row, a small integer weight for a key that is not NULL, in a few dozen
  // instructions. It neither allocates nor throws: false means that nothing was done.
  bool try_add(int64_t key, int64_t weight) {
    if (!buffer_ || buffer_->at_growth_point() || sketch_.tally.scale != 0) return false;
    if (static_cast<int32_t>(weight) != weight ||
        !try_count(key, static_cast<uint64_t>(weight < 0 ? -weight : weight)))
      return false;
    buffer_->add_small(key, weight);
    return true;
  }

  // The same for a row sketch under an FHE hash. `entry` is called only if there is room for it.
  template <class MakeEntry>
  bool try_add_row(int64_t id, MakeEntry entry) {
    KeyedTerms& waiting = sketch_.wide_entries;
    if (!is_compact() || waiting.full(sizeof(IntegerRowEntry)) || !fits_signed(id, 61) ||
        !try_count(outer_coordinate(id), kRowWeight)) {
      return false;
    }
    waiting.add_in_place(entry(), 1);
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
  bool try_count(int64_t index, uint64_t small_weight) {
    Tally& tally = sketch_.tally;
    const unsigned width = index_width(index);
    const UInt128 cost = tally.cost + budget_->small_cost(width, small_weight);
    if (cost >= budget_->limit() || tally.rows == kMaxRows || width > parameters().hash.key_width)
      return false;
    tally.cost = cost;
    tally.rows += 1;
    tally.key_bits |= zigzag(index);
    return true;
  }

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
