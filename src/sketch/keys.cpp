#include "sketch/keys.h"

#include "recovery/wide_syndrome.h"
#include "sketch/measurement.h"

namespace war {

void check_key(const Parameters& parameters, ByteView key) {
  if ((parameters.key_type == KeyType::kUuid && key.size() != kUuidBytes) ||
      (parameters.key_type == KeyType::kInteger && key.size() != sizeof(int64_t))) {
    throw Error(ErrorCode::kMalformed, concat("a key of type ", name_of(parameters.key_type),
                                              " cannot have ", key.size(), " bytes"));
  }
  if (parameters.has_row_limbs()) return;
  if (key.size() > kMaxKeyBytes) {
    throw Error(ErrorCode::kTooLarge, concat("a key of ", key.size(), " bytes is too long"),
                concat("Keys can have at most ", kMaxKeyBytes, " bytes."),
                "Sketch a hash of the key, such as its sha256, instead.");
  }
  const size_t overhead = parameters.kind == Kind::kRows ? kRowEntryOverhead : 0;
  if (chunks_of(key.size() + overhead) >= syndrome_shape(parameters).most_lanes) {
    throw Error(ErrorCode::kTooLarge,
                concat("a key of ", key.size(), " bytes is too long for k = ", parameters.capacity),
                concat("The syndrome would take more than ", kMaxSyndromeBytes, " bytes."),
                "Use a smaller k or shorter keys.");
  }
}

}  // namespace war
