// Updates on their way to a compact sketch, grouped by block of 4,096 indexes.
//
// Both parts of a sketch pay by the block, so the more rows wait here, the less each costs. An
// update takes about nine bytes, and nothing is sorted but the block numbers.
#pragma once

#include <array>

#include "math/term.h"

namespace war {

class UpdateBuffer : public Hosted {
 public:
  // Neither allocates, so neither may be called at a growth point. |value| < 2^101.
  void add(int64_t index, Int128 value) {
    const int64_t low = balanced_digit(value, kValueBits);
    add_small(index, low);
    if (low != value) {
      append(static_cast<uint64_t>((value - low) >> kValueBits) << kValueShift | kUpperPart |
             static_cast<uint64_t>(index) % kBlockLength);
    }
  }
  // |value| < 2^50.
  void add_small(int64_t index, int64_t value) {
    const int64_t block = index >> kOffsetBits;
    if (current_ == nullptr || current_->block != block) current_ = &find_bucket(block);
    append(static_cast<uint64_t>(value) << kValueShift |
           static_cast<uint64_t>(index) % kBlockLength);
  }

  // Whether the next update may need more memory. Call grow() or drain().
  bool at_growth_point() const { return free_chunks_ == 0; }
  // Whether updates come a block at a time and move on, so that keeping more would save nothing.
  bool arriving_in_runs() const {
    return block_changes_ <= 2 * used_buckets_ && 16 * used_buckets_ <= used_chunks_;
  }
  size_t memory_bytes() const;
  bool empty() const { return used_buckets_ == 0; }

  // Hands over the nonzero totals by ascending index, and keeps the memory for the next updates.
  void drain(TermSink& sink);
  void grow();

 private:
  // The two parts of an update start at most one chunk between them.
  // An update is one word: 51 bits of the value, whether they are its upper part, and the offset.
  static constexpr unsigned kOffsetBits = 12;
  static constexpr size_t kBlockLength = size_t{1} << kOffsetBits;
  static constexpr uint64_t kUpperPart = kBlockLength;
  static constexpr unsigned kValueShift = kOffsetBits + 1;
  static constexpr unsigned kValueBits = 64 - kValueShift;

  static constexpr uint32_t kChunkUpdates = 7;
  static constexpr size_t kSlabChunks = 256;

  // A cache line of one block's updates.
  struct alignas(64) Chunk {
    std::array<uint64_t, kChunkUpdates> updates;
    Chunk* earlier;
  };

  // Unused while `newest` is null. Only the newest chunk can be partly full.
  struct Bucket {
    int64_t block = 0;
    Chunk* newest = nullptr;
    uint32_t filled = kChunkUpdates;
  };

  class BlockTotals;

  void append(uint64_t update) {
    if (current_->filled == kChunkUpdates) {
      next_chunk_->earlier = current_->newest;
      current_->newest = next_chunk_++;
      current_->filled = 0;
      if (--free_chunks_ == 0) open_slab();
    }
    current_->newest->updates[current_->filled++] = update;
  }

  Bucket& find_bucket(int64_t block);
  Bucket& probe(int64_t block);
  bool has_buckets_for(size_t chunks) const;
  void open_slab();

  Bucket* current_ = nullptr;
  // The rest of the open slab.
  Chunk* next_chunk_ = nullptr;
  size_t free_chunks_ = 0;
  // In the slabs opened so far.
  size_t used_chunks_ = 0;
  size_t used_buckets_ = 0;
  size_t block_changes_ = 0;
  // Open addressing. It always has room for a new block in each free chunk.
  Vector<Bucket> buckets_;
  Vector<Vector<Chunk>> slabs_;
};

}  // namespace war
