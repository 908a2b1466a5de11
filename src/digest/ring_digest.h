// What the two FHE hashes share: a digest that is a list of ring elements, fed a block at a time.
#pragma once

#include "digest/digest.h"
#include "math/ring.h"

namespace war {

class RingDigest : public Digest {
 public:
  void add_key(ByteView key, Int128 value) final;
  void add(const Digest& other) final;
  void multiply(Int128 factor) final;
  bool is_zero() const final { return significant() == 0; }

  size_t memory_bytes() const final { return elements_.size() * sizeof(RingElement); }
  void write(ByteWriter& out) const final;
  void read(ByteReader& in) final;

  // Those past the end are zero.
  const Vector<RingElement>& elements() const { return elements_; }

 protected:
  RingDigest(const HashSpec& hash, size_t max_elements)
      : hash_(hash), max_elements_(max_elements) {}

  std::unique_ptr<Digest> copy_into(std::unique_ptr<RingDigest> zero) const {
    zero->elements_ = elements_;
    return zero;
  }

  const HashSpec& hash() const { return hash_; }
  Vector<RingElement>& mutable_elements() { return elements_; }

 private:
  size_t significant() const;

  HashSpec hash_;
  size_t max_elements_;
  Vector<RingElement> elements_;
};

// Cuts terms into blocks of 4,096 indexes, each one ring element. A block is handed over only when
// the next is known, so that the hash can tell how much of its tree the two share.
class BlockSink : public TermSink {
 public:
  void add(std::span<const Term> terms) final;
  void finish() final { close_block(std::nullopt); }

 protected:
  // Index i is coefficient i mod 4096 of block zigzag(floor(i / 4096)).
  virtual void add_block(uint64_t block, const RingElement& value,
                         std::optional<uint64_t> next) = 0;

 private:
  void close_block(std::optional<uint64_t> next);

  RingElement value_;
  RingCoefficients coefficients_;
  // The index of the last term in the open block.
  std::optional<int64_t> last_;
};

}  // namespace war
