// Little-endian reading and writing. A reader never takes a size on trust.
#pragma once

#include <bit>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "support/error.h"
#include "support/host.h"

namespace war {

using Bytes = Vector<uint8_t>;
using ByteView = std::span<const uint8_t>;

inline ByteView bytes_of(std::string_view text) {
  return {reinterpret_cast<const uint8_t*>(text.data()), text.size()};
}

inline std::string_view text_of(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// Lower case, into 2 * bytes.size() characters.
void write_hex(ByteView bytes, char* out);
std::string to_hex(ByteView bytes);
// Either case. Nothing unless `text` is pairs of hexadecimal digits.
std::optional<Bytes> from_hex(std::string_view text);

template <class Integer>
Integer load_little(const uint8_t* from) {
  Integer value = 0;
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(&value, from, sizeof value);
  } else {
    for (size_t i = sizeof value; i-- > 0;) value = static_cast<Integer>((value << 8) | from[i]);
  }
  return value;
}

template <class Integer>
void store_little(uint8_t* to, Integer value) {
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(to, &value, sizeof value);
  } else {
    for (size_t i = 0; i < sizeof value; ++i) to[i] = static_cast<uint8_t>(value >> (8 * i));
  }
}

inline uint64_t load_big_word(const uint8_t* from) {
  return __builtin_bswap64(load_little<uint64_t>(from));
}

inline void append_bytes(Bytes& to, ByteView bytes) {
  // Vectors with an allocator of their own copy element by element.
  to.resize(to.size() + bytes.size());
  if (!bytes.empty()) std::memcpy(to.data() + to.size() - bytes.size(), bytes.data(), bytes.size());
}

class ByteWriter {
 public:
  // Appends `count` zero bytes and returns them, valid until the next call.
  std::span<uint8_t> extend(size_t count) {
    bytes_.resize(bytes_.size() + count);
    return std::span(bytes_).last(count);
  }

  // The width is part of the format, so callers always name it.
  template <class Integer>
  void put(std::type_identity_t<Integer> value) {
    store_little(extend(sizeof value).data(), value);
  }

  void put_bytes(ByteView bytes) { append_bytes(bytes_, bytes); }

  template <class Enum>
  void put_code(Enum value) {
    put<uint8_t>(static_cast<uint8_t>(value));
  }

  void reserve(size_t count) { bytes_.reserve(count); }
  ByteView view() const { return bytes_; }
  Bytes take() && { return std::move(bytes_); }

 private:
  Bytes bytes_;
};

class ByteReader {
 public:
  // `subject` names the thing being read in errors, and must outlive the reader.
  ByteReader(ByteView bytes, const char* subject) : rest_(bytes), subject_(subject) {}

  ByteView take(size_t count) {
    if (count > rest_.size()) {
      reject(concat("It ends early: ", count, " more bytes are needed and ", rest_.size(),
                    " remain."));
    }
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  template <class Integer>
  Integer get() {
    return load_little<Integer>(take(sizeof(Integer)).data());
  }

  // Codes are consecutive. A later release may add more.
  template <class Enum>
  Enum get_code(const char* what, Enum first, Enum last) {
    const auto code = get<uint8_t>();
    if (code < static_cast<uint8_t>(first) || code > static_cast<uint8_t>(last)) {
      reject(concat("Its ", what, " has code ", code, ", which this release does not know."));
    }
    return static_cast<Enum>(code);
  }

  size_t remaining() const { return rest_.size(); }

  [[noreturn]] void reject(std::string detail) const {
    throw Error(ErrorCode::kMalformed, concat("invalid ", subject_), std::move(detail));
  }

  void require(bool holds, const char* detail) const {
    if (!holds) reject(detail);
  }

  // Runs a check that is meant for users' input, and reports its error as one of the stored bytes.
  template <class Check>
  void require_valid(const char* problem, Check check) const {
    try {
      check();
    } catch (const Error& error) {
      reject(concat(problem, ": ", error.what(), "."));
    }
  }

  void require_end() const {
    if (!rest_.empty()) reject(concat("It has ", rest_.size(), " bytes too many."));
  }

 private:
  ByteView rest_;
  const char* subject_;
};

}  // namespace war
