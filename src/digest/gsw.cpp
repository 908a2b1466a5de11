#include "digest/gsw.h"

#include "digest/gsw_layout.h"
#include "digest/key_cache.h"
#include "math/ring_inverse.h"
#include "math/ring_kernels.h"

namespace war {
namespace {

void subtract_from(const RingPair& whole, RingPair& part) {
  for (size_t i = 0; i < part.size(); ++i) {
    ring_scale(part[i], -1);
    ring_add(part[i], whole[i]);
  }
}

// The columns on the way down to the last block that was hashed. It takes 7 MB and lasts as long as
// the process, since the next block nearly always shares most of that way.
class ColumnPath {
 public:
  const RingPair& column_of(const HashSpec& hash, uint64_t block) {
    const unsigned top = gsw::levels_for(hash.key_width);
    if (hash != hash_) {
      columns_[top] = RingPair();
      columns_[top][0].residues.fill(1);
      hash_ = hash;
      block_ = block;
      known_ = top;
    }
    // The two children of a column sum to it, so turning to the other child takes no product.
    const auto differing = static_cast<unsigned>(std::bit_width(block ^ block_));
    block_ = block;
    if (differing > known_) {
      known_ = differing - 1;
      subtract_from(columns_[known_ + 1], columns_[known_]);
    }
    for (; known_ > 0; --known_) {
      const unsigned level = known_ - 1;
      external_product(level, columns_[level + 1], columns_[level]);
      if ((block >> level & 1) == 0) subtract_from(columns_[level + 1], columns_[level]);
      poll();
    }
    return columns_[0];
  }

 private:
  // Each gadget digit of the column, times its row of the level's ciphertext.
  void external_product(unsigned level, const RingPair& column, RingPair& out) {
    size_t row = 0;
    for (const RingElement& component : column) {
      for (size_t prime = 0; prime < kRingPrimes.size(); ++prime) {
        ring_coefficients(component, prime, residues_);
        for (const bool high : {false, true}) {
          for (size_t i = 0; i < kRingDegree; ++i) {
            const int64_t low = balanced_digit(residues_[i], gsw::kDigitBits);
            digits_.set(i, high ? (residues_[i] - low) >> gsw::kDigitBits : low);
          }
          ring_transform(digits_, digit_);
          const HornerStep step{&cached_ciphertext(*hash_, gsw::kRows * level + row),
                                row == 0 ? nullptr : out.data()};
          ring_horner(digit_, {&step, 1}, out.data());
          ++row;
        }
      }
    }
  }

  // Column l stands for the bits of the block from l up. Those from `known_` up are current.
  std::array<RingPair, gsw::kMaxLevels + 1> columns_;
  RingElement digit_;
  RingCoefficients digits_;
  std::array<int32_t, kRingDegree> residues_{};
  std::optional<HashSpec> hash_;
  uint64_t block_ = 0;
  unsigned known_ = 0;
};

class ColumnSum final : public BlockSink {
 public:
  ColumnSum(const HashSpec& hash, Vector<RingElement>& digest) : hash_(hash), digest_(digest) {}

 private:
  void add_block(uint64_t block, const RingElement& value,
                 std::optional<uint64_t> /*next*/) override {
    static const auto path = std::make_unique<ColumnPath>();
    const RingPair& column = path->column_of(hash_, block);
    for (size_t i = 0; i < column.size(); ++i) ring_prepare(column[i], column_[i]);
    digest_.resize(column.size());
    const HornerStep step{&column_, digest_.data()};
    ring_horner(value, {&step, 1}, digest_.data());
  }

  Ciphertext column_;
  HashSpec hash_;
  Vector<RingElement>& digest_;
};

}  // namespace

std::unique_ptr<Digest> GswDigest::clone() const {
  return copy_into(std::make_unique<GswDigest>(hash()));
}

std::unique_ptr<TermSink> GswDigest::update() {
  require_key(hash());
  return std::make_unique<ColumnSum>(hash(), mutable_elements());
}

}  // namespace war
