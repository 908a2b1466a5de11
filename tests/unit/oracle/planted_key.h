// Hash keys made of real encryptions, as in the proofs. The library reads them as sampled keys.
#pragma once

#include <functional>

#include "digest/hash_key.h"
#include "oracle/ring.h"

namespace war::test {

// A rounded Gaussian with sigma = 3.19 in each coefficient.
IntegerPolynomial gaussian(Random& random);

// Whether the l2 norm and the values at the complex roots of X^4096 + 1 are within the bounds.
bool within(const IntegerPolynomial& f, double norm, double peak);

class PlantedKey {
 public:
  // Ciphertext n is a fresh pair with c0 + c1 * secret = phase(n).
  using Phase =
      std::function<RingElement(size_t number, Random& random, const RingElement& secret)>;

  PlantedKey(Scheme scheme, uint64_t seed, Phase phase);
  PlantedKey(const PlantedKey&) = delete;
  PlantedKey& operator=(const PlantedKey&) = delete;
  ~PlantedKey();

  const HashSpec& hash() const { return hash_; }

  // Whether, with Y = secret, the digest is the block of `index` modulo 2, within the bound.
  bool decrypts_to_block(std::span<const RingElement> digest, std::span<const Term> terms,
                         int64_t index, UInt128 bound) const;

 private:
  uint64_t seed_;
  Phase phase_;
  HashSpec hash_;
  RingElement secret_;
  KeyStore previous_;
};

}  // namespace war::test
