#include "recovery/wide_syndrome.h"

#include <algorithm>

#include "math/point_tree.h"
#include "recovery/scattered_sums.h"
#include "support/crypto.h"

namespace war {
namespace {

// In [1, 2^126], so it is a nonzero field element.
Fp point_of_key(ByteView key) {
  const Hash256 hash = sha256({bytes_of("pg_war/1/point"), key});
  return Fp::of(static_cast<Int128>(load_little<UInt128>(hash.data()) >> 2) + 1);
}

Int128 chunk_of(ByteView key, size_t chunk) {
  const size_t first = chunk * kChunkBytes;
  if (first + sizeof(Int128) <= key.size()) {
    return static_cast<Int128>(load_little<UInt128>(&key[first]) << 8 >> 8);
  }
  if (first > key.size()) return 0;
  Int128 value = key.size() - first < kChunkBytes ? 1 : 0;
  for (size_t at = key.size(); at > first; --at) value = value << 8 | key[at - 1];
  return value;
}

void add_batch(const KeyedTerms& terms, std::span<const size_t> batch, size_t capacity,
               Lanes& lanes) {
  size_t chunks = 0;
  for (const size_t term : batch) chunks = std::max(chunks, chunks_of(terms.key(term).size()));
  while (lanes.size() <= chunks) {
    lanes.emplace_back(capacity);
    poll();
  }
  Vector<Fp> points(batch.size());
  Lanes weights(chunks + 1, Vector<Fp>(batch.size()));
  for (size_t i = 0; i < batch.size(); ++i) {
    const ByteView key = terms.key(batch[i]);
    points[i] = point_of_key(key);
    weights[0][i] = Fp::of(terms.value(batch[i]));
    const Fp factor = weights[0][i] * Fp::radix();
    for (size_t chunk = 0; chunk < chunks; ++chunk)
      weights[chunk + 1][i] = factor * Fp::over_radix(chunk_of(key, chunk));
    poll();
  }
  Vector<PowerSumLane> updates;
  for (size_t lane = 0; lane <= chunks; ++lane) updates.push_back({weights[lane], lanes[lane]});
  add_scattered_sums(points, updates);
}

}  // namespace

// Keys of about one length go together, so that a long key does not slow down the short ones.
void add_wide_terms(const KeyedTerms& terms, size_t capacity, Lanes& lanes) {
  const size_t batch_size = scattered_batch_size(lanes[0].size());
  std::array<Vector<size_t>, 16> batches;
  for (size_t term = 0; term < terms.size(); ++term) {
    Vector<size_t>& batch = batches.at(std::bit_width(chunks_of(terms.key(term).size()) - 1));
    batch.push_back(term);
    if (batch.size() == batch_size) {
      add_batch(terms, batch, capacity, lanes);
      batch.clear();
    }
  }
  for (const Vector<size_t>& batch : batches) {
    if (!batch.empty()) add_batch(terms, batch, capacity, lanes);
  }
}

std::optional<KeyedTerms> wide_terms_at(std::span<const Fp> points, const Lanes& lanes) {
  PointTree tree(points);
  const Vector<Fp> weights = tree.weights(lanes[0]);
  if (std::ranges::any_of(weights, &Fp::is_zero)) return std::nullopt;
  Vector<Fp> inverses = weights;
  invert_all(inverses);

  const size_t width = (lanes.size() - 1) * kChunkBytes;
  Bytes padded(points.size() * width);
  std::array<uint8_t, sizeof(UInt128)> bytes{};
  for (size_t chunk = 0; chunk + 1 < lanes.size(); ++chunk) {
    const Vector<Fp> products = tree.weights(lanes[chunk + 1]);
    for (size_t i = 0; i < points.size(); ++i) {
      store_little(bytes.data(), (products[i] * inverses[i]).canonical());
      if (bytes.back() != 0) return std::nullopt;
      std::copy_n(bytes.data(), kChunkBytes, &padded[i * width + chunk * kChunkBytes]);
    }
    poll();
  }
  KeyedTerms terms;
  for (size_t i = 0; i < points.size(); ++i) {
    ByteView key = ByteView(padded).subspan(i * width, width);
    while (!key.empty() && key.back() == 0) key = key.first(key.size() - 1);
    if (key.empty() || key.back() != 1) return std::nullopt;
    key = key.first(key.size() - 1);
    // This also makes the keys distinct.
    if (point_of_key(key) != points[i]) return std::nullopt;
    terms.add(key, weights[i].centered());
    poll();
  }
  terms.normalize();
  return terms;
}

}  // namespace war
