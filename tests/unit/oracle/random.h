// Seeded test data. It uses no standard distribution, so it is the same with every library.
#pragma once

#include <algorithm>
#include <map>
#include <random>

#include "math/polynomial.h"
#include "math/term.h"

namespace war::test {

class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  uint64_t word() { return engine_(); }
  uint64_t below(uint64_t bound) { return word() % bound; }

  // In [-2^(bits-1), 2^(bits-1)).
  Int128 integer(unsigned bits) {
    const uint64_t high = word();
    return static_cast<Int128>(join_words(high, word())) >> (128 - bits);
  }
  int64_t index(unsigned bits) { return static_cast<int64_t>(integer(bits)); }
  Int128 nonzero(unsigned bits) {
    const Int128 value = integer(bits);
    return value == 0 ? 1 : value;
  }

  Fp element() { return Fp::of(integer(127)); }
  Polynomial elements(size_t count) {
    Polynomial result(count);
    for (Fp& value : result) value = element();
    return result;
  }

  // Distinct ascending indexes with nonzero values.
  Vector<Term> terms(size_t count, unsigned index_bits, unsigned value_bits) {
    std::map<int64_t, Int128> values;
    while (values.size() < count) {
      const int64_t at = index(index_bits);
      values[at] = nonzero(value_bits);
    }
    Vector<Term> result;
    for (const auto& [at, value] : values) result.push_back({at, value});
    return result;
  }

  template <class List>
  void shuffle(List& list) {
    for (size_t i = list.size(); i > 1; --i) std::swap(list[i - 1], list[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace war::test
