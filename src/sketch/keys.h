// The keys of sparse sketches that are not integers.
#pragma once

#include "sketch/parameters.h"

namespace war {

// The longest uuid, text or bytea key.
inline constexpr size_t kMaxKeyBytes = 1024;
inline constexpr size_t kUuidBytes = 16;

// Throws unless a sketch with these parameters can hold this key.
void check_key(const Parameters& parameters, ByteView key);

}  // namespace war
