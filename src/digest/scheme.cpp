#include "digest/scheme.h"

#include "digest/rlwe_layout.h"

namespace war {
namespace {

// Two vectors that each cost less than q/2 differ by less than q, which the proofs need.
constexpr UInt128 kRingLimit = (kRingModulus + 1) / 2;

constexpr std::array kSchemes{
    SchemeInfo{Scheme::kRlwe, "rlwe", "Ring-LWE",
               Budget(kRingLimit,
                      [](unsigned width) { return rlwe::noise_bound(rlwe::depth_for(width)); })},
};

}  // namespace

std::span<const SchemeInfo> schemes() { return kSchemes; }

const SchemeInfo& info(Scheme scheme) { return kSchemes.at(static_cast<size_t>(scheme) - 1); }

std::optional<Scheme> scheme_named(std::string_view name) {
  for (const SchemeInfo& known : kSchemes) {
    if (known.name == name) return known.scheme;
  }
  return std::nullopt;
}

}  // namespace war
