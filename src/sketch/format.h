// The stored format, which docs/format.md specifies. A sketch has exactly one encoding.
#pragma once

#include "sketch/sketch.h"

namespace war {

inline constexpr uint8_t kFormatVersion = 1;

Bytes encode(const Sketch& sketch);

// Throws ErrorCode::kMalformed for anything that encode() cannot have written for this kind.
Sketch decode(ByteView bytes, Kind kind);

}  // namespace war
