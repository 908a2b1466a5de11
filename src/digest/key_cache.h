// A bounded cache of prepared ciphertexts. It lives as long as the process, on the ordinary heap. A
// key's id is its content, so nothing in it can go stale.
#pragma once

#include "digest/hash_key.h"

namespace war {

// The reference lasts until 127 other ciphertexts have been asked for.
const Ciphertext& cached_ciphertext(const HashSpec& hash, size_t number);

}  // namespace war
