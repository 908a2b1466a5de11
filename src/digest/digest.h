// A collision-resistant linear hash of an integer vector. It binds only within its scheme's budget,
// which the sketch keeps track of.
#pragma once

#include <memory>

#include "digest/scheme.h"
#include "math/term.h"
#include "support/bytes.h"

namespace war {

class Digest : public Interface {
 public:
  // The digest of the zero vector.
  static std::unique_ptr<Digest> zero(const HashSpec& hash);

  virtual std::unique_ptr<Digest> clone() const = 0;

  // The digest is left alone from here until the sink has finished.
  virtual std::unique_ptr<TermSink> update() = 0;
  // For keys that are byte strings, which only sis can hash.
  virtual void add_key(ByteView key, Int128 value) = 0;
  // `other` has the same scheme and key.
  virtual void add(const Digest& other) = 0;
  virtual void multiply(Int128 factor) = 0;
  virtual bool is_zero() const = 0;

  virtual size_t memory_bytes() const = 0;
  virtual void write(ByteWriter& out) const = 0;
  virtual void read(ByteReader& in) = 0;
};

}  // namespace war
