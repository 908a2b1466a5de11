#include "sketch/keys.h"

#include "recovery/wide_syndrome.h"
#include "sketch/measurement.h"

namespace war {

void check_key(const Parameters& parameters, ByteView key) {
  if (parameters.key_type == KeyType::kUuid && key.size() != kUuidBytes) {
    throw Error(ErrorCode::kBadParameter, concat("a uuid cannot have ", key.size(), " bytes"));
  }
  if (key.size() > kMaxKeyBytes) {
    throw Error(ErrorCode::kTooLarge, concat("a key of ", key.size(), " bytes is too long"),
                concat("Keys can have at most ", kMaxKeyBytes, " bytes."),
                "Sketch a hash of the key, such as its sha256, instead.");
  }
  if (chunks_of(key.size()) >= syndrome_shape(parameters).most_lanes) {
    throw Error(ErrorCode::kTooLarge,
                concat("a key of ", key.size(), " bytes is too long for k = ", parameters.capacity),
                concat("The syndrome would take more than ", kMaxSyndromeBytes, " bytes."),
                "Use a smaller k or shorter keys.");
  }
}

}  // namespace war
