// The compact form: two linear functions of the vector. A decoder reads the syndrome, and the
// digest confirms what it read. Neither part knows about the other.
#pragma once

#include "digest/digest.h"
#include "math/keyed_terms.h"
#include "sketch/measurement.h"
#include "sketch/scatter_watch.h"

namespace war {

class Compact : public Hosted {
 public:
  // The sketch of the zero vector.
  explicit Compact(const Parameters& parameters);
  Compact(const Compact& other);
  Compact& operator=(const Compact&) = delete;

  // Updates both parts, which are left alone until the sink has finished.
  std::unique_ptr<TermSink> update();

  // The same for wide keys, which are normalized.
  void add(const KeyedTerms& terms);

  // `other` has the same parameters.
  void add(const Compact& other);
  void multiply(Int128 factor);
  // Keeps what a sketch of this smaller capacity or shorter digest would hold.
  void truncate(const Parameters& parameters);
  bool is_zero() const;

  size_t syndrome_bytes() const;
  size_t memory_bytes() const { return syndrome_bytes() + digest_->memory_bytes(); }
  void write(ByteWriter& out) const;
  static std::unique_ptr<Compact> read(ByteReader& in, const Parameters& parameters);

  const Lanes& lanes() const { return lanes_; }
  const Digest& digest() const { return *digest_; }

 private:
  Compact(const Parameters& parameters, Lanes lanes);

  Parameters parameters_;
  // The syndrome.
  Lanes lanes_;
  std::unique_ptr<Digest> digest_;
  ScatterWatch watch_;
};

}  // namespace war
