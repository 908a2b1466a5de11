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
  // |value| < 2^101.
  void add(int64_t index, Int128 value) {
    const int64_t block = index >> kOffsetBits;
    const uint64_t offset = static_cast<uint64_t>(index) % kBlockLength;
    if (current_ == nullptr || current_->block != block) current_ = &find_bucket(block);
    const int64_t low = balanced_digit(value, kValueBits);
    append(static_cast<uint64_t>(low) << kValueShift | offset);
    if (low != value) [[unlikely]] {
      append(static_cast<uint64_t>((value - low) >> kValueBits) << kValueShift | kUpperPart |
             offset);
    }
  }

  // Whether the next few updates will need more memory.
  bool at_growth_point() const { return free_chunks_ < 2; }
  size_t memory_bytes() const;
  bool empty() const { return used_buckets_ == 0; }

  // Hands over the nonzero totals by ascending index, and keeps the memory for the next updates.
  void drain(TermSink& sink);
  void grow();

 private:
  // An update is one word: 51 bits of the value, whether they are its upper part, and the offset.
  static constexpr unsigned kOffsetBits = 12;
  static constexpr size_t kBlockLength = size_t{1} << kOffsetBits;
  static constexpr uint64_t kUpperPart = kBlockLength;
  static constexpr unsigned kValueShift = kOffsetBits + 1;
  static constexpr unsigned kValueBits = 64 - kValueShift;

  static constexpr uint32_t kChunkUpdates = 7;
  static constexpr size_t kSlabChunks = 512;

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
    if (current_->filled == kChunkUpdates) start_chunk();
    current_->newest->updates[current_->filled++] = update;
  }

  Bucket& find_bucket(int64_t block);
  Bucket& probe(int64_t block);
  void start_chunk();

  Bucket* current_ = nullptr;
  size_t free_chunks_ = 0;
  size_t used_chunks_ = 0;
  size_t used_buckets_ = 0;
  // Open addressing, at most half full.
  Vector<Bucket> buckets_;
  Vector<Vector<Chunk>> slabs_;
};

}  // namespace war
