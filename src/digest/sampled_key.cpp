#include "digest/sampled_key.h"

#include <sys/random.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "digest/gsw_layout.h"
#include "support/envelope.h"

namespace war {
namespace {

constexpr Envelope kEnvelope{"PGWK", 1, "hash key"};

struct Scratch : Hosted {
  RingPair pair;
};

[[noreturn]] void reject_damaged(const KeyId& id, std::string detail) {
  throw Error(ErrorCode::kDamagedHashKey, concat("hash key ", to_hex(id), " is damaged"),
              std::move(detail), "Drop it, and import it again from a server that has it.");
}

void read_random(std::span<uint8_t> out) {
  while (!out.empty()) {
    const ssize_t count = getrandom(out.data(), out.size(), 0);
    if (count < 0 && errno != EINTR) {
      throw Error(ErrorCode::kInternal,
                  concat("could not read the system's random source: ", std::strerror(errno)));
    }
    out = out.subspan(static_cast<size_t>(std::max<ssize_t>(count, 0)));
    poll();
  }
}

}  // namespace

KeyManifest::KeyManifest(Scheme scheme, int64_t key_width) : scheme_(scheme) {
  validate_sampled(scheme, key_width);
  key_width_ = static_cast<uint8_t>(key_width);
}

KeyManifest::KeyManifest(const HashSpec& hash, ByteView hashes)
    : KeyManifest(hash.scheme, hash.key_width) {
  hashes_.assign(hashes.begin(), hashes.end());
  if (hashes.size() != part_count() * sizeof(Hash256) || this->hash() != hash) {
    reject_damaged(hash.key, "Its manifest does not match its id.");
  }
}

size_t KeyManifest::part_count() const {
  return scheme_ == Scheme::kGsw ? gsw::kRows * gsw::levels_for(key_width_)
                                 : rlwe::ciphertexts_below(rlwe::depth_for(key_width_));
}

void KeyManifest::add_part(ByteView part) {
  read_key_part(part, std::make_unique<Scratch>()->pair);
  const Hash256 hash = sha256({part});
  hashes_.insert(hashes_.end(), hash.begin(), hash.end());
  poll();
}

HashSpec KeyManifest::hash() const {
  const std::array header{static_cast<uint8_t>(scheme_), key_width_};
  return {scheme_, sha256({bytes_of("pg_war/1/key"), header, hashes_}), key_width_};
}

void KeyManifest::check_part(size_t number, ByteView part) const {
  if (number >= part_count() ||
      !std::ranges::equal(sha256({part}),
                          hashes().subspan(number * sizeof(Hash256), sizeof(Hash256)))) {
    reject_damaged(hash().key, concat("Part ", number, " is missing or has changed."));
  }
}

ByteWriter KeyManifest::begin_export() const {
  ByteWriter out = kEnvelope.begin(part_count() * kKeyPartBytes + 64);
  out.put<uint8_t>(static_cast<uint8_t>(scheme_));
  out.put<uint8_t>(key_width_);
  return out;
}

Bytes sample_key_part() {
  const auto scratch = std::make_unique<Scratch>();
  sample_ring_pair(read_random, scratch->pair);
  ByteWriter out;
  for (const RingElement& element : scratch->pair) write_ring_element(element, out);
  return std::move(out).take();
}

void read_key_part(ByteView part, RingPair& out) {
  ByteReader in(part, kEnvelope.subject);
  for (RingElement& element : out) read_ring_element(in, element);
  in.require_end();
}

ExportedKey ExportedKey::read(ByteView bytes) {
  ByteReader in = kEnvelope.open(bytes);
  const Scheme scheme = in.get_code("scheme", Scheme::kRlwe, Scheme::kGsw);
  const auto key_width = in.get<uint8_t>();
  in.require(key_width >= kMinKeyWidth && key_width <= Budget::kMaxWidth,
             "Its key width is out of range.");
  ExportedKey key{KeyManifest(scheme, key_width), {}};
  key.parts = in.take(key.manifest.part_count() * kKeyPartBytes);
  in.require_end();
  for (size_t number = 0; number < key.manifest.part_count(); ++number)
    key.manifest.add_part(key.part(number));
  return key;
}

}  // namespace war
