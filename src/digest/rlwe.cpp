#include "digest/rlwe.h"

#include "digest/key_cache.h"
#include "digest/rlwe_layout.h"
#include "math/ring_kernels.h"

namespace war {
namespace {

static_assert(rlwe::kMaxDepth <= kMaxHornerSteps);

// How many of a block's ciphertexts must be applied before the next block starts: those up to the
// highest digit in which the two differ. The rest are common, and are applied to their sum later.
unsigned levels_to_close(uint64_t block, std::optional<uint64_t> next) {
  unsigned levels = rlwe::depth_of(block);
  if (!next || rlwe::depth_of(*next) != levels) return levels;
  while (levels > 1 && (block ^ *next) >> rlwe::digit_shift(levels - 1) == 0) --levels;
  return levels;
}

// Horner's rule over the trie of digits: each level is paid once for a subtree, not once a block.
class TrieWalk final : public BlockSink {
 public:
  TrieWalk(const HashSpec& hash, Vector<RingElement>& digest) : hash_(hash), digest_(digest) {}

 private:
  // The sum so far of the current subtree, with the ciphertexts of levels 0 to l applied.
  struct Subtree {
    Vector<RingElement> sum;
    bool open = false;
  };

  void add_block(uint64_t block, const RingElement& value, std::optional<uint64_t> next) override {
    const unsigned levels = levels_to_close(block, next);
    std::array<HornerStep, rlwe::kMaxDepth> steps{};
    for (unsigned level = 0; level < levels; ++level) {
      Subtree& subtree = subtrees_[level];
      steps[level] = {&cached_ciphertext(hash_, rlwe::ciphertext_of(block, level)),
                      subtree.open ? subtree.sum.data() : nullptr};
      subtree.open = false;
    }
    const bool whole_path = levels == rlwe::depth_of(block);
    Vector<RingElement>& target = whole_path ? digest_ : subtrees_[levels - 1].sum;
    if (target.size() <= levels) target.resize(levels + 1);
    if (whole_path) {
      steps[levels - 1].addend = target.data();
    } else {
      subtrees_[levels - 1].open = true;
    }
    ring_horner(value, std::span(steps).first(levels), target.data());
  }

  HashSpec hash_;
  Vector<RingElement>& digest_;
  std::array<Subtree, rlwe::kMaxDepth> subtrees_;
};

}  // namespace

RlweDigest::RlweDigest(const HashSpec& hash) : RingDigest(hash, rlwe::kMaxDepth + 1) {}

std::unique_ptr<Digest> RlweDigest::clone() const {
  return copy_into(std::make_unique<RlweDigest>(hash()));
}

std::unique_ptr<TermSink> RlweDigest::update() {
  require_key(hash());
  return std::make_unique<TrieWalk>(hash(), mutable_elements());
}

}  // namespace war
