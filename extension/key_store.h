// Reads sampled hash keys from the extension's tables. That works in parallel workers and on
// standbys.
#pragma once

#include "datum.h"
#include "digest/sampled_key.h"

namespace war::pg {

KeyStore table_key_store();

// Throws if there is no such key.
HashSpec key_named(std::string_view name);
// Nothing if this database does not have the key.
std::optional<std::string> name_of_key(const HashSpec& hash);

// Each throws if the key is missing or damaged.
KeyManifest read_manifest(const HashSpec& hash);
ByteView read_part(const KeyManifest& manifest, const KeyId& id, size_t number);

[[noreturn]] void reject_unknown_key_name(std::string_view name);

}  // namespace war::pg
