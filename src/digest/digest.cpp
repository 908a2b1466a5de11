#include "digest/digest.h"

#include "digest/gsw.h"
#include "digest/rlwe.h"
#include "digest/sis.h"

namespace war {

std::unique_ptr<Digest> Digest::zero(const HashSpec& hash) {
  if (is_sis(hash.scheme)) return std::make_unique<SisDigest>(hash.scheme);
  if (hash.scheme == Scheme::kGsw) return std::make_unique<GswDigest>(hash);
  return std::make_unique<RlweDigest>(hash);
}

}  // namespace war
