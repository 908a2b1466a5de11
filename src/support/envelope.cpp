#include "support/envelope.h"

#include <algorithm>

#include "support/crypto.h"

namespace war {

ByteWriter Envelope::begin(size_t expected_bytes) const {
  ByteWriter out;
  out.reserve(expected_bytes);
  out.put_bytes(bytes_of(magic));
  out.put<uint8_t>(version);
  return out;
}

Bytes Envelope::seal(ByteWriter out) {
  out.put_bytes(sha256({out.view()}));
  return std::move(out).take();
}

ByteReader Envelope::open(ByteView bytes) const {
  ByteReader in(bytes, subject);
  if (!text_of(bytes).starts_with(magic))
    in.reject(concat("It does not start with \"", magic, "\"."));
  in.take(magic.size());
  if (const auto stored = in.get<uint8_t>(); stored != version) {
    in.reject(concat("Its format version is ", stored, ", and this release reads version ", version,
                     "."));
  }
  const ByteView content = in.take(in.remaining() - std::min(in.remaining(), sizeof(Hash256)));
  const ByteView checksum = in.take(sizeof(Hash256));
  in.require(std::ranges::equal(checksum, sha256({bytes.first(bytes.size() - checksum.size())})),
             "Its checksum does not match: it is damaged or cut short.");
  return {content, subject};
}

}  // namespace war
