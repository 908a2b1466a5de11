#include "sketch/update_buffer.h"

#include <algorithm>
#include <memory>
#include <random>
#include <utility>

namespace war {
namespace {

// Whoever writes the rows may know this code, so the table's hash takes a secret. It never affects
// a sketch's bytes.
uint64_t table_hash(int64_t block) {
  static const uint64_t secret = [] {
    std::random_device source;
    return uint64_t{source()} << 32 | source();
  }();
  const auto mix = [](uint64_t word) {
    const UInt128 product = wide_product(word, 0x9e3779b97f4a7c15);
    return high_word(product) ^ low_word(product);
  };
  return mix(mix(static_cast<uint64_t>(block) ^ secret));
}

}  // namespace

class UpdateBuffer::BlockTotals : public Hosted {
 public:
  void add(std::span<const uint64_t> updates) {
    for (const uint64_t update : updates) {
      const size_t offset = update % kBlockLength;
      const Int128 part = static_cast<int64_t>(update) >> kValueShift;
      if ((update & kUpperPart) != 0) [[unlikely]] {
        totals_[offset] += part << kValueBits;
      } else {
        totals_[offset] += part;
      }
      touched_[offset / 64] |= uint64_t{1} << offset % 64;
    }
  }

  // Leaves the totals at zero.
  void hand_over(int64_t block, TermSink& sink) {
    size_t count = 0;
    for (size_t word = 0; word < touched_.size(); ++word) {
      if (touched_[word] == 0) continue;
      for (uint64_t bits = std::exchange(touched_[word], 0); bits != 0; bits &= bits - 1) {
        const size_t offset = 64 * word + exact_log2(bits);
        const Int128 total = std::exchange(totals_[offset], 0);
        terms_[count] = {block << kOffsetBits | static_cast<int64_t>(offset), total};
        count += total != 0 ? 1 : 0;
      }
      if (count + 64 > terms_.size()) sink.add(std::span(terms_).first(std::exchange(count, 0)));
    }
    sink.add(std::span(terms_).first(count));
  }

 private:
  std::array<Int128, kBlockLength> totals_{};
  std::array<uint64_t, kBlockLength / 64> touched_{};
  std::array<Term, 512> terms_{};
};

size_t UpdateBuffer::memory_bytes() const {
  return slabs_.size() * kSlabChunks * sizeof(Chunk) + buckets_.size() * sizeof(Bucket);
}

bool UpdateBuffer::has_buckets_for(size_t chunks) const {
  return 4 * (used_buckets_ + chunks) <= 3 * buckets_.size();
}

// One slab is opened at a time, so that the table grows with the blocks and not with the updates.
void UpdateBuffer::open_slab() {
  if (used_chunks_ == slabs_.size() * kSlabChunks || !has_buckets_for(kSlabChunks)) return;
  next_chunk_ = slabs_[used_chunks_ / kSlabChunks].data();
  free_chunks_ = kSlabChunks;
  used_chunks_ += kSlabChunks;
}

void UpdateBuffer::grow() {
  if (used_chunks_ == slabs_.size() * kSlabChunks) slabs_.emplace_back(kSlabChunks);
  if (!has_buckets_for(kSlabChunks)) {
    const Vector<Bucket> old =
        std::exchange(buckets_, Vector<Bucket>(2 * std::max(kSlabChunks, buckets_.size())));
    for (const Bucket& bucket : old) {
      if (bucket.newest != nullptr) probe(bucket.block) = bucket;
    }
    current_ = nullptr;
  }
  open_slab();
}

UpdateBuffer::Bucket& UpdateBuffer::probe(int64_t block) {
  const size_t mask = buckets_.size() - 1;
  size_t slot = table_hash(block) & mask;
  while (buckets_[slot].block != block && buckets_[slot].newest != nullptr)
    slot = (slot + 1) & mask;
  return buckets_[slot];
}

UpdateBuffer::Bucket& UpdateBuffer::find_bucket(int64_t block) {
  ++block_changes_;
  Bucket& bucket = probe(block);
  if (bucket.newest == nullptr) {
    bucket.block = block;
    ++used_buckets_;
  }
  return bucket;
}

void UpdateBuffer::drain(TermSink& sink) {
  const auto end = std::remove_if(buckets_.begin(), buckets_.end(),
                                  [](const Bucket& bucket) { return bucket.newest == nullptr; });
  std::sort(buckets_.begin(), end,
            cancellable([](const Bucket& a, const Bucket& b) { return a.block < b.block; }));
  const auto totals = std::make_unique<BlockTotals>();
  for (auto bucket = buckets_.begin(); bucket != end; ++bucket) {
    size_t filled = bucket->filled;
    for (const Chunk* chunk = bucket->newest; chunk != nullptr; chunk = chunk->earlier) {
      totals->add(std::span(chunk->updates).first(std::exchange(filled, kChunkUpdates)));
    }
    totals->hand_over(bucket->block, sink);
    poll();
  }
  std::fill(buckets_.begin(), buckets_.end(), Bucket());
  current_ = nullptr;
  used_buckets_ = 0;
  block_changes_ = 0;
  used_chunks_ = 0;
  free_chunks_ = 0;
  open_slab();
}

}  // namespace war
