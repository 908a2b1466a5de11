#include "math/points.h"

#include <algorithm>
#include <array>

namespace war {
namespace {

constexpr size_t kBytes = 8;

struct Tables {
  using ByteTable = std::array<Fp, 256>;

  // point[i][b] = alpha(b << 8i), and its inverse.
  std::array<ByteTable, kBytes> point;
  std::array<ByteTable, kBytes> inverse;
  // The bytes b, ordered by the representation of alpha(b).
  std::array<uint8_t, 256> by_point{};

  Tables() {
    Fp root = Fp::root_of_unity(UInt128{1} << 64);
    fill(point, root);
    fill(inverse, root.inverse());
    for (size_t b = 0; b < by_point.size(); ++b) by_point[b] = static_cast<uint8_t>(b);
    std::sort(by_point.begin(), by_point.end(), [this](uint8_t a, uint8_t b) {
      return point[0][a].representation() < point[0][b].representation();
    });
  }

  static void fill(std::array<ByteTable, kBytes>& tables, Fp omega) {
    std::array<Fp, 64> of_bit;
    for (size_t bit = of_bit.size(); bit-- > 0; omega *= omega) of_bit[bit] = omega;
    for (size_t i = 0; i < kBytes; ++i) {
      tables[i][0] = Fp::one();
      for (size_t b = 1; b < 256; ++b) {
        tables[i][b] = tables[i][b & (b - 1)] * of_bit[8 * i + exact_log2(b)];
      }
    }
  }

  std::optional<uint8_t> byte_of(Fp element) const {
    const auto* found = std::partition_point(by_point.begin(), by_point.end(), [&](uint8_t b) {
      return point[0][b].representation() < element.representation();
    });
    if (found == by_point.end() || point[0][*found] != element) return std::nullopt;
    return *found;
  }
};

const Tables& tables() {
  static const Tables instance;
  return instance;
}

}  // namespace

Fp point_of(uint64_t index) {
  const auto& point = tables().point;
  Fp product = point[0][index & 255];
  for (size_t i = 1; (index >>= 8) != 0; ++i) product *= point[i][index & 255];
  return product;
}

// Pohlig-Hellman, a byte at a time: alpha(u)^(256^i) = alpha(u >> 8i) gives the top byte first.
std::optional<uint64_t> index_of(Fp point) {
  const Tables& table = tables();
  std::array<Fp, kBytes> shifted{point};
  for (size_t i = 1; i < kBytes; ++i) {
    shifted[i] = shifted[i - 1];
    for (int bit = 0; bit < 8; ++bit) shifted[i] *= shifted[i];
  }
  uint64_t index = 0;
  for (size_t i = kBytes; i-- > 0;) {
    Fp lowest = shifted[i];
    for (size_t known = 1; i + known < kBytes; ++known) {
      lowest *= table.inverse[known][(index >> (8 * (known - 1))) & 255];
    }
    const std::optional<uint8_t> byte = table.byte_of(lowest);
    if (!byte) return std::nullopt;
    index = (index << 8) | *byte;
  }
  return index;
}

}  // namespace war
