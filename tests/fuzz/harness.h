// What the fuzzers share. Each repairs the checksums of its input, so as to get past them.
#pragma once

#include <chrono>
#include <cstdlib>

#include "sketch/builder.h"
#include "sketch/format.h"
#include "sketch/recoverable.h"
#include "support/crypto.h"

namespace war::fuzz {

struct Cancelled {};

inline void repair_checksum(std::span<uint8_t> bytes) {
  if (bytes.size() < sizeof(Hash256)) return;
  std::ranges::copy(sha256({bytes.first(bytes.size() - sizeof(Hash256))}),
                    bytes.last(sizeof(Hash256)).begin());
}

inline void require(bool holds) {
  if (!holds) std::abort();
}

// Runs `code` as a server would: with little memory, and a timeout. Only the errors that a user may
// get are let through.
template <class Code>
void as_statement(Code code) {
  using Clock = std::chrono::steady_clock;
  static Clock::time_point deadline;
  deadline = Clock::now() + std::chrono::milliseconds(150);
  const Host usual = host();
  host().allocate = [](size_t bytes) {
    return bytes > (size_t{8} << 20) ? nullptr : std::malloc(bytes);
  };
  host().poll = [] {
    if (Clock::now() > deadline) throw Cancelled();
  };
  try {
    code();
  } catch (const Error& error) {
    require(error.code() != ErrorCode::kInternal);
  } catch (const std::bad_alloc&) {
  } catch (const Cancelled&) {
  }
  host() = usual;
}

// Goes on from a sketch that was accepted, into recovering and merging it.
inline void exercise(const Sketch& sketch) {
  is_recoverable(sketch);
  if (sketch.parameters.kind == Kind::kSparse) count_distinct(sketch);
  if (sketch.parameters.kind == Kind::kLowRank) {
    if (const auto matrix = recover_matrix(sketch))
      factorize(*matrix, [](Factor, size_t, size_t, const BigInteger&) {});
  }
  Sketch difference = sketch.clone();
  difference.negate();
  difference.add(sketch.clone());
  require(difference.is_zero());
  if (sketch.form() == Form::kEmpty) return;

  Parameters smaller = sketch.parameters;
  smaller.capacity = (smaller.capacity + 1) / 2;
  Builder builder(Sketch::zero(smaller), true);
  builder.add(sketch.clone());
  builder.add(sketch.clone());
  builder.settle();
  const Bytes merged = encode(builder.result());
  try {
    is_recoverable(decode(merged, smaller.kind));
  } catch (const Error& error) {
    // What we wrote, we must be able to read. Only its keys may be impossible, as they were before.
    require(std::string_view(error.what()) != "invalid sketch");
  }
}

}  // namespace war::fuzz
