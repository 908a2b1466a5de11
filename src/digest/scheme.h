// Which linear hash a sketch uses, and how much weight that hash can vouch for.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "support/crypto.h"
#include "support/integers.h"

namespace war {

// The values are stored. kSisCounts is sis with a shorter digest and a smaller budget.
enum class Scheme : uint8_t { kRlwe = 1, kGsw = 2, kSis = 3, kSisCounts = 4 };

constexpr bool is_sis(Scheme scheme) { return scheme >= Scheme::kSis; }

// A hash key's content digest. All zeros is the built-in key.
using KeyId = Hash256;

struct HashSpec {
  Scheme scheme = Scheme::kRlwe;
  KeyId key{};
  // The widest index that the key can hash.
  uint8_t key_width = 64;

  bool builtin() const { return key == KeyId{}; }
  friend bool operator==(const HashSpec&, const HashSpec&) = default;
};

// The bits that an index takes with its sign: 24 within +-2^23, 64 at most.
constexpr unsigned index_width(int64_t index) {
  return static_cast<unsigned>(std::bit_width(zigzag(index)));
}

// A hash binds only vectors whose cost, the sum of |weight| * unit cost, is below the limit.
class Budget {
 public:
  static constexpr unsigned kMaxWidth = 64;

  template <class UnitCost>
  constexpr Budget(UInt128 limit, UnitCost unit_cost) : limit_(limit) {
    for (unsigned width = 0; width <= kMaxWidth; ++width) {
      unit_[width] = unit_cost(width);
      most_[width] = (limit - 1) / unit_[width];
    }
  }

  // Below 2^107, so sums of a few costs cannot overflow.
  constexpr UInt128 limit() const { return limit_; }

  // The cost of one update, or the limit if it is at least that.
  constexpr UInt128 cost(unsigned width, Int128 weight) const {
    const UInt128 size = magnitude(weight);
    return size > most_[width] ? limit_ : size * unit_[width];
  }

  // For a size below 2^40. Unit costs are below 2^70, so this cannot overflow.
  constexpr UInt128 small_cost(unsigned width, uint64_t size) const { return size * unit_[width]; }

  // The largest sum of |weight| that indexes of this width can have.
  constexpr UInt128 most_weight(unsigned width) const { return most_[width]; }

 private:
  UInt128 limit_;
  std::array<UInt128, kMaxWidth + 1> unit_{};
  std::array<UInt128, kMaxWidth + 1> most_{};
};

struct SchemeInfo {
  Scheme scheme;
  std::string_view name;
  Budget budget;
};

inline constexpr std::string_view kBuiltinKeyName = "builtin";
inline constexpr unsigned kMinKeyWidth = 16;

// Throws unless a sampled key can have this scheme and width.
void validate_sampled(Scheme scheme, int64_t key_width);

// Throws if the hash key is too narrow for indexes of this width.
void require_width(const HashSpec& hash, unsigned width);

// What a digest under this hash rests on.
std::string_view assumption(const HashSpec& hash);

std::span<const SchemeInfo> schemes();
const SchemeInfo& info(Scheme scheme);
std::optional<Scheme> scheme_named(std::string_view name);

}  // namespace war
