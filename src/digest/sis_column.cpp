#include "digest/sis_column.h"

// Highway compiles the rest of this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "digest/sis_column.cpp"
#include <hwy/foreach_target.h>  // IWYU pragma: keep
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace war::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL

// OpenSSL 3.0 encrypts one block an instruction, and these CPUs can do four. The tests compare this
// with OpenSSL. The seed is public, so there is nothing to keep from a side channel.
constexpr size_t kRounds = 14;
using ByteTag = hn::Full512<uint8_t>;
using WordTag = hn::Full512<uint64_t>;
using Blocks = hn::Vec<ByteTag>;

// With one word in all four columns, a last round only substitutes its bytes and adds the constant.
HWY_INLINE void expand_key(const Hash256& seed, Blocks* keys) {
  const hn::Full512<uint32_t> columns;
  keys[0] = hn::LoadDup128(ByteTag(), seed.data());
  keys[1] = hn::LoadDup128(ByteTag(), seed.data() + 16);
#pragma GCC unroll 13
  for (size_t round = 2; round <= kRounds; ++round) {
    const bool rotate = round % 2 == 0;
    const Blocks last_word = hn::TableLookupBytes(
        keys[round - 1],
        hn::BitCast(ByteTag(), hn::Set(columns, rotate ? 0x0c0f0e0d : 0x0f0e0d0c)));
    const Blocks constant =
        hn::BitCast(ByteTag(), hn::Set(columns, rotate ? 1U << (round / 2 - 1) : 0));
    Blocks running = keys[round - 2];
    running = hn::Xor(running, hn::ShiftLeftBytes<4>(ByteTag(), running));
    running = hn::Xor(running, hn::ShiftLeftBytes<8>(ByteTag(), running));
    keys[round] = hn::Xor(running, hn::AESLastRound(last_word, constant));
  }
}

void add_column(const Hash256& seed, uint64_t weight, std::span<uint64_t> words) {
  constexpr size_t kWays = 8;
  std::array<Blocks, kRounds + 1> keys;
  expand_key(seed, keys.data());
  // A block's counter is its last two bytes, big-endian.
  alignas(16) static constexpr std::array<uint8_t, 16> kCounterBytes{8, 8, 8, 8, 8, 8, 8, 8,
                                                                     8, 8, 8, 8, 8, 8, 1, 0};
  alignas(64) static constexpr std::array<uint64_t, 8> kFirstCounters{0, 0, 1, 0, 2, 0, 3, 0};
  const Blocks counter_bytes = hn::LoadDup128(ByteTag(), kCounterBytes.data());
  const auto step = hn::OddEven(hn::Zero(WordTag()), hn::Set(WordTag(), 4));
  auto counters = hn::Load(WordTag(), kFirstCounters.data());

  for (uint64_t* out = words.data(); out != words.data() + words.size();) {
    std::array<Blocks, kWays> state;
#pragma GCC unroll 8
    for (Blocks& blocks : state) {
      blocks =
          hn::Xor(hn::TableLookupBytes(hn::BitCast(ByteTag(), counters), counter_bytes), keys[0]);
      counters = hn::Add(counters, step);
    }
#pragma GCC unroll 13
    for (size_t round = 1; round < kRounds; ++round) {
#pragma GCC unroll 8
      for (Blocks& blocks : state) blocks = hn::AESRound(blocks, keys[round]);
    }
#pragma GCC unroll 8
    for (const Blocks& blocks : state) {
      const auto column = hn::BitCast(WordTag(), hn::AESLastRound(blocks, keys[kRounds]));
      hn::StoreU(hn::Add(hn::LoadU(WordTag(), out), hn::Mul(column, hn::Set(WordTag(), weight))),
                 WordTag(), out);
      out += hn::Lanes(WordTag());
    }
  }
}

#else

void add_column(const Hash256& seed, uint64_t weight, std::span<uint64_t> words) {
  constexpr size_t kPiece = 256;
  const hn::CappedTag<uint64_t, 8> tag;
  static KeyStream stream;
  stream.restart(seed);
  std::array<uint64_t, kPiece> column;
  for (uint64_t* out = words.data(); out != words.data() + words.size(); out += kPiece) {
    auto* bytes = reinterpret_cast<uint8_t*>(column.data());
    stream.read({bytes, sizeof column});
    if (weight != 1 || std::endian::native != std::endian::little) {
      for (size_t i = 0; i < kPiece; ++i) out[i] += weight * load_little<uint64_t>(bytes + 8 * i);
      continue;
    }
    for (size_t i = 0; i < kPiece; i += hn::Lanes(tag)) {
      hn::StoreU(hn::Add(hn::LoadU(tag, out + i), hn::LoadU(tag, &column[i])), tag, out + i);
    }
  }
}

#endif

}  // namespace
}  // namespace war::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace war {

HWY_EXPORT(add_column);

void add_sis_column(const Hash256& seed, uint64_t weight, std::span<uint64_t> words) {
  HWY_DYNAMIC_DISPATCH(add_column)(seed, weight, words);
}

}  // namespace war
#endif
