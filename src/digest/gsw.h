// The paper's streaming construction, on Ring-GSW: H(x) = sum over blocks b of x_b(X) * column(b).
// The column is the homomorphic test that the key's encrypted bits spell b. docs/security.md has
// the proof.
#pragma once

#include "digest/ring_digest.h"

namespace war {

class GswDigest final : public RingDigest {
 public:
  explicit GswDigest(const HashSpec& hash) : RingDigest(hash, 2) {}

  std::unique_ptr<Digest> clone() const override;
  std::unique_ptr<TermSink> update() override;
};

}  // namespace war
