#include "digest/scheme.h"

#include "digest/gsw_layout.h"

namespace war {
namespace {

// Two vectors that each cost less than q/2 differ by less than q, which the proofs need.
constexpr UInt128 kRingLimit = (kRingModulus + 1) / 2;

constexpr std::array kSchemes{
    SchemeInfo{Scheme::kRlwe, "rlwe",
               Budget(kRingLimit,
                      [](unsigned width) { return rlwe::noise_bound(rlwe::depth_for(width)); })},
    SchemeInfo{Scheme::kGsw, "gsw", Budget(kRingLimit, [](unsigned) { return gsw::kNoiseBound; })},
    SchemeInfo{Scheme::kSis, "sis", Budget(UInt128{1} << 62, [](unsigned) { return 1U; })},
    SchemeInfo{Scheme::kSisCounts, "sis", Budget(UInt128{1} << 40, [](unsigned) { return 1U; })},
};

}  // namespace

void validate_sampled(Scheme scheme, int64_t key_width) {
  if (is_sis(scheme)) {
    throw Error(ErrorCode::kBadParameter, "scheme \"sis\" cannot have a sampled hash key",
                "It has a column for every possible key, which only a random oracle can supply.");
  }
  if (key_width < kMinKeyWidth || key_width > Budget::kMaxWidth) {
    throw Error(ErrorCode::kBadParameter,
                concat("a hash key must be for keys of ", kMinKeyWidth, " to ", Budget::kMaxWidth,
                       " bits, not ", key_width));
  }
}

void require_width(const HashSpec& hash, unsigned width) {
  if (width <= hash.key_width) return;
  throw Error(
      ErrorCode::kBadParameter,
      concat("a key of ", width, " bits is too wide for a hash key of ", hash.key_width, " bits"),
      "The width counts the sign. For a matrix or tensor the key is the cell's number, and a row's "
      "key takes 3 more bits.",
      "Create a hash key with a larger key_bits.");
}

std::string_view assumption(const HashSpec& hash) {
  if (is_sis(hash.scheme)) return "SIS, with a random oracle";
  return hash.builtin() ? "Ring-LWE, with the built-in key's expansion as a random oracle"
                        : "Ring-LWE alone";
}

std::span<const SchemeInfo> schemes() { return kSchemes; }

const SchemeInfo& info(Scheme scheme) { return kSchemes.at(static_cast<size_t>(scheme) - 1); }

std::optional<Scheme> scheme_named(std::string_view name) {
  for (const SchemeInfo& known : kSchemes) {
    if (known.name == name) return known.scheme;
  }
  return std::nullopt;
}

}  // namespace war
