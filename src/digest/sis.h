// The hash of Feng and Woodruff (2023): each key has a column of words modulo 2^64 from a random
// oracle, and the digest is the weighted sum of the columns. It costs the same for any key.
#pragma once

#include "digest/digest.h"

namespace war {

class SisDigest final : public Digest {
 public:
  // Lattice reduction at block size 440 reaches length 2^41.9 in the first dimension, and nothing
  // below the modulus in the second. The budgets keep any collision shorter than that.
  static constexpr size_t kCountWords = 1280;
  static constexpr size_t kWeightWords = 3072;

  explicit SisDigest(Scheme scheme)
      : words_(scheme == Scheme::kSisCounts ? kCountWords : kWeightWords) {}

  std::unique_ptr<Digest> clone() const override;

  // An index is the key of its eight little-endian bytes.
  std::unique_ptr<TermSink> update() override;
  void add_key(ByteView key, Int128 value) override;
  // The shorter digest is a prefix of the longer, so the sum is as long as the shorter.
  void add(const Digest& other) override;
  void multiply(Int128 factor) override;
  bool is_zero() const override;

  size_t memory_bytes() const override { return words_.size() * sizeof(uint64_t); }
  void write(ByteWriter& out) const override;
  void read(ByteReader& in) override;

 private:
  Vector<uint64_t> words_;
};

}  // namespace war
