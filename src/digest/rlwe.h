// The FHE hash on BV ciphertexts: H(x) = sum over blocks b of x_b(X) * product of the ciphertexts
// that b's digits pick, a polynomial in Y over the ring. docs/security.md has the proof.
#pragma once

#include "digest/ring_digest.h"

namespace war {

class RlweDigest final : public RingDigest {
 public:
  explicit RlweDigest(const HashSpec& hash);

  std::unique_ptr<Digest> clone() const override;
  std::unique_ptr<TermSink> update() override;
};

}  // namespace war
