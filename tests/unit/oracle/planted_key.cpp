#include "oracle/planted_key.h"

#include <cmath>
#include <complex>
#include <numbers>

namespace war::test {
namespace {

const PlantedKey* planted = nullptr;

// The greatest |f| on the roots of X^n - e^(i * angle).
double greatest_value(const std::vector<std::complex<double>>& f, double angle) {
  if (f.size() == 1) return std::abs(f[0]);
  const size_t half = f.size() / 2;
  double greatest = 0;
  for (const double root : {angle / 2, angle / 2 + std::numbers::pi}) {
    const std::complex<double> wrap = std::polar(1.0, root);
    std::vector<std::complex<double>> reduced(half);
    for (size_t i = 0; i < half; ++i) reduced[i] = f[i] + wrap * f[half + i];
    greatest = std::max(greatest, greatest_value(reduced, root));
  }
  return greatest;
}

}  // namespace

IntegerPolynomial gaussian(Random& random) {
  const auto unit = [&] { return (static_cast<double>(random.word() >> 11) + 0.5) * 0x1p-53; };
  IntegerPolynomial f(kRingDegree);
  for (Int128& coefficient : f) {
    const double radius = std::sqrt(-2 * std::log(unit()));
    coefficient = std::lround(3.19 * radius * std::cos(2 * std::numbers::pi * unit()));
  }
  return f;
}

bool within(const IntegerPolynomial& f, double norm, double peak) {
  std::vector<std::complex<double>> values;
  double squares = 0;
  for (const Int128 coefficient : f) {
    values.emplace_back(static_cast<double>(coefficient));
    squares += std::norm(values.back());
  }
  return squares <= norm * norm && greatest_value(values, std::numbers::pi) <= peak;
}

PlantedKey::PlantedKey(Scheme scheme, uint64_t seed, Phase phase)
    : seed_(seed), phase_(std::move(phase)), previous_(key_store()) {
  // The key cache trusts that an id never names two keys.
  static int keys = 0;
  hash_ = {scheme, sha256({bytes_of(concat("planted ", ++keys))})};
  Random random(seed);
  secret_ = transform(gaussian(random));
  planted = this;
  key_store().require = [](const HashSpec& /*hash*/) {};
  key_store().load = [](const HashSpec& /*hash*/, size_t number, RingPair& out) {
    Random own(planted->seed_ * 1000003 + number + 1);
    const RingElement mask = uniform(own);
    out[0] = planted->phase_(number, own, planted->secret_) + mask * planted->secret_;
    out[1] = mask * constant(-1);
  };
}

PlantedKey::~PlantedKey() { key_store() = previous_; }

bool PlantedKey::decrypts_to_block(std::span<const RingElement> digest, std::span<const Term> terms,
                                   int64_t index, UInt128 bound) const {
  IntegerPolynomial expected(kRingDegree);
  for (const Term& term : terms) {
    if (term.index >> 12 == index >> 12) expected[term.index & 4095] += term.value;
  }
  RingElement value;
  for (size_t i = digest.size(); i-- > 0;) value = value * secret_ + digest[i];
  return std::ranges::equal(interpolate(value), expected, [&](Int128 a, Int128 b) {
    return (a - b) % 2 == 0 && magnitude(a) <= bound;
  });
}

}  // namespace war::test
