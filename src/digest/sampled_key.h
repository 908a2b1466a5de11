// Hash keys that come wholly from the system's random source: the paper's setting.
//
// A key is stored in parts, one for each ciphertext. Its manifest lists their SHA-256, and its id
// is the hash of the manifest, so any part can be checked alone. No column depends on these hashes:
// they only name the key and detect damage.
#pragma once

#include "digest/hash_key.h"

namespace war {

inline constexpr size_t kKeyPartBytes = 2 * kPackedRingBytes;

class KeyManifest {
 public:
  // A manifest with no parts yet. Throws unless a key can have this scheme and width.
  KeyManifest(Scheme scheme, int64_t key_width);
  // `hashes` is what hashes() returned. Throws unless they give the key's id.
  KeyManifest(const HashSpec& hash, ByteView hashes);

  size_t part_count() const;
  // Throws unless the part is two ring elements.
  void add_part(ByteView part);

  // These need every part to have been added.
  HashSpec hash() const;
  ByteView hashes() const { return hashes_; }
  // Throws if the part is damaged.
  void check_part(size_t number, ByteView part) const;

  // An exported key is this and then its parts, sealed by Envelope::seal.
  ByteWriter begin_export() const;

 private:
  Scheme scheme_;
  uint8_t key_width_ = 0;
  Bytes hashes_;
};

Bytes sample_key_part();
void read_key_part(ByteView part, RingPair& out);

struct ExportedKey {
  KeyManifest manifest;
  ByteView parts;

  // Throws ErrorCode::kMalformed for anything but a whole exported key.
  static ExportedKey read(ByteView bytes);
  ByteView part(size_t number) const {
    return parts.subspan(number * kKeyPartBytes, kKeyPartBytes);
  }
};

}  // namespace war
