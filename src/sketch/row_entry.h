// A row in a row sketch is the entry  marker || key || fingerprint,  with weight 1.
//
// Under sis that is a wide key like any other. Under an FHE hash, the row with integer key `id`
// becomes the eight coordinates from 8 * id: a count of 1 and seven signed 36-bit limbs of its
// fingerprint. That keeps serial keys dense, but it sums the fingerprints of rows that share a key,
// and sums can be made to collide. So it is sound only for unique keys.
#pragma once

#include <optional>

#include "sketch/update.h"

namespace war {

inline constexpr size_t kRowCoordinates = 8;
inline constexpr unsigned kLimbBits = 36;
// A bound on the sum of a row's |coordinates|. Each row is charged this much.
inline constexpr Int128 kRowWeight = 1 + (Int128{kRowCoordinates - 1} << (kLimbBits - 1));

// NULL sorts last.
inline constexpr uint8_t kHasKey = 0;
inline constexpr uint8_t kNullKey = 1;

// Big-endian with the sign flipped, so that the order of the bytes is that of the numbers.
inline std::array<uint8_t, 8> integer_key_bytes(int64_t key) {
  std::array<uint8_t, 8> bytes{};
  store_little(bytes.data(), __builtin_bswap64(static_cast<uint64_t>(key ^ INT64_MIN)));
  return bytes;
}
inline int64_t integer_key(ByteView bytes) {
  return static_cast<int64_t>(load_big_word(bytes.data())) ^ INT64_MIN;
}

using IntegerRowEntry = std::array<uint8_t, 1 + 8 + sizeof(Hash256)>;

// The row's coordinate that is furthest from zero, which decides its cost. The key fits 61 bits.
constexpr int64_t outer_coordinate(int64_t id) { return 8 * id + (id < 0 ? 0 : 7); }

// Starts an entry, to which the fingerprint is then appended. A missing key is NULL.
void begin_row_entry(std::optional<ByteView> key, Bytes& entry);

struct RowEntry {
  std::optional<ByteView> key;
  ByteView fingerprint;

  // `entry` has passed row_update().
  static RowEntry of(ByteView entry);
};

// Throws unless a sketch with these parameters can hold the entry.
Update row_update(const Parameters& parameters, ByteView entry, Int128 count = 1);

}  // namespace war
