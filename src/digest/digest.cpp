#include "digest/digest.h"

#include "digest/rlwe.h"

namespace war {

std::unique_ptr<Digest> Digest::zero(const HashSpec& hash) {
  return std::make_unique<RlweDigest>(hash);
}

}  // namespace war
