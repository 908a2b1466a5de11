// What is fixed about a sketch before it sees a row.
#pragma once

#include <string_view>

#include "digest/scheme.h"
#include "recovery/fold.h"

namespace war {

// The values of both are stored.
enum class Kind : uint8_t { kSparse = 1, kLowRank = 2, kTensor = 3, kRows = 4 };
enum class KeyType : uint8_t { kInteger = 1, kUuid = 2, kText = 3, kBytea = 4, kLiteral = 5 };

std::string_view name_of(Kind kind);
std::string_view name_of(KeyType key_type);

constexpr bool has_shape(Kind kind) { return kind == Kind::kLowRank || kind == Kind::kTensor; }

inline constexpr uint32_t kMaxSparseCapacity = 1'000'000;
inline constexpr uint32_t kMaxRank = 256;
// A sketch's text form, twice as long, must stay well within PostgreSQL's 1 GB.
inline constexpr size_t kMaxSyndromeBytes = size_t{256} << 20;

struct Parameters {
  Kind kind = Kind::kSparse;
  KeyType key_type = KeyType::kInteger;
  HashSpec hash;
  // k or r. Zero marks the empty sketch, which has a kind and no other parameter.
  uint32_t capacity = 0;
  Shape shape;

  // Whether the vector's coordinates are named by byte strings.
  bool has_wide_keys() const { return key_type != KeyType::kInteger || kind == Kind::kRows; }
  // Whether rows become integer coordinates, for an FHE hash.
  bool has_row_limbs() const { return kind == Kind::kRows && !is_sis(hash.scheme); }
  // How many entries the syndrome can decode. A changed row is two wide entries.
  size_t entry_capacity() const {
    return size_t{capacity} * (kind == Kind::kRows && !has_row_limbs() ? 2 : 1);
  }
  const Budget& budget() const { return info(hash.scheme).budget; }
  friend bool operator==(const Parameters&, const Parameters&) = default;
};

// Throws unless a sketch of this kind can have this capacity.
uint32_t checked_capacity(Kind kind, int64_t capacity);

// Throws unless a sketch can have these parameters.
void validate(const Parameters& parameters);

// The parameters of a sum, which has the smaller capacity and the shorter sis digest. Throws if
// there is no such sum.
Parameters combined(const Parameters& left, const Parameters& right);

}  // namespace war
