// The limits on keys that are byte strings.
#pragma once

#include "sketch/parameters.h"

namespace war {

// The longest uuid, text or bytea key.
inline constexpr size_t kMaxKeyBytes = 1024;
inline constexpr size_t kUuidBytes = 16;

// A row sketch adds a marker and a fingerprint to each key.
inline constexpr size_t kRowEntryOverhead = 1 + sizeof(Hash256);

// Throws unless a sketch with these parameters can hold this key.
void check_key(const Parameters& parameters, ByteView key);

}  // namespace war
