// Shorthand for building sketches and expecting errors.
#pragma once

#include <gtest/gtest.h>

#include "sketch/builder.h"
#include "sketch/format.h"
#include "support/envelope.h"

namespace war {

inline std::ostream& operator<<(std::ostream& out, const Term& term) {
  return out << concat(term.index, ": ", term.value);
}

namespace test {

inline Parameters sparse(uint32_t capacity, Scheme scheme = Scheme::kRlwe) {
  Parameters parameters;
  parameters.hash.scheme = scheme;
  parameters.capacity = capacity;
  return parameters;
}

inline Sketch finish(Builder& builder) {
  builder.settle();
  return builder.result();
}

inline Sketch build(const Parameters& parameters, std::span<const Term> rows, bool compact = true) {
  Builder builder(Sketch::zero(parameters), compact);
  for (const Term& row : rows) builder.add(Update{row.index, {row.value, 0}});
  return finish(builder);
}

// The same bytes under a correct checksum.
inline Bytes resealed(ByteView bytes) {
  ByteWriter out;
  out.put_bytes(bytes.first(bytes.size() - sizeof(Hash256)));
  return Envelope::seal(std::move(out));
}

inline void feed(TermSink& sink, std::span<const Term> terms) {
  sink.add(terms);
  sink.finish();
}

template <class Code>
std::optional<ErrorCode> error_of(Code code) {
  try {
    code();
  } catch (const Error& error) {
    return error.code();
  }
  return std::nullopt;
}

// Puts the host back as it was.
class ScopedHost {
 public:
  ScopedHost() = default;
  ScopedHost(const ScopedHost&) = delete;
  ScopedHost& operator=(const ScopedHost&) = delete;
  ~ScopedHost() { host() = saved_; }

 private:
  Host saved_ = host();
};

}  // namespace test
}  // namespace war
