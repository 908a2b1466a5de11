// The frame around everything that is stored: magic, version, content, SHA-256 of all before it.
//
// The checksum catches damage, not forgery: anyone can recompute it.
#pragma once

#include <string_view>

#include "support/bytes.h"

namespace war {

struct Envelope {
  std::string_view magic;
  uint8_t version;
  // What errors call the content.
  const char* subject;

  ByteWriter begin(size_t expected_bytes) const;
  static Bytes seal(ByteWriter out);

  // Checks the frame and returns a reader of the content.
  ByteReader open(ByteView bytes) const;
};

}  // namespace war
