#include "sketch/row_limbs.h"

#include "math/point_tree.h"
#include "math/points.h"
#include "recovery/sparse_syndrome.h"
#include "sketch/row_entry.h"

namespace war {
namespace {

// Where each coordinate sits. The difference of two limbs takes 37 of its 40 bits.
struct Field {
  size_t lane;
  unsigned shift;
  unsigned bits;
};
constexpr std::array<Field, kRowCoordinates> kFields{{{0, 0, 6},
                                                      {0, 6, 40},
                                                      {0, 46, 40},
                                                      {0, 86, 40},
                                                      {1, 0, 40},
                                                      {1, 40, 40},
                                                      {1, 80, 40},
                                                      {2, 0, 40}}};

constexpr size_t kRowsAtOnce = 64;

// Coordinate c of a row.
[[gnu::always_inline]] inline int64_t coordinate(ByteView entry, size_t c) {
  if (c == 0) return 1;
  const size_t bit = (c - 1) * kLimbBits;
  const size_t byte = std::min(bit / 8, sizeof(Hash256) - sizeof(uint64_t));
  return balanced_digit(
      load_little<uint64_t>(&entry[entry.size() - sizeof(Hash256) + byte]) >> (bit - 8 * byte),
      kLimbBits);
}

using LaneValues = std::array<Int128, kLimbLanes>;

// Nearly every key has one row. These write its coordinates' values and return its lanes'.
LaneValues one_row(ByteView entry, Term* terms) {
  LaneValues lanes{};
#pragma GCC unroll 8
  for (size_t c = 0; c < kRowCoordinates; ++c) {
    terms[c].value = coordinate(entry, c);
    lanes[kFields[c].lane] += terms[c].value << kFields[c].shift;
  }
  return lanes;
}

LaneValues any_rows(const KeyedTerms& rows, size_t first, size_t end, Term* terms) {
  std::array<Fp, kLimbLanes> lanes;
  for (size_t c = 0; c < kRowCoordinates; ++c) {
    terms[c].value = 0;
    for (size_t row = first; row < end; ++row)
      terms[c].value += rows.value(row) * coordinate(rows.key(row), c);
    lanes[kFields[c].lane] += Fp::of(terms[c].value) * Fp::of(Int128{1} << kFields[c].shift);
  }
  return {lanes[0].centered(), lanes[1].centered(), lanes[2].centered()};
}

}  // namespace

void add_row_limbs(const KeyedTerms& rows, Lanes& lanes, TermSink& digest) {
  std::array<SparseSyndromeUpdate, kLimbLanes> updates{SparseSyndromeUpdate(lanes[0]),
                                                       SparseSyndromeUpdate(lanes[1]),
                                                       SparseSyndromeUpdate(lanes[2])};
  const auto id_of = [&rows](size_t row) { return integer_key(rows.key(row).subspan(1)); };
  std::array<std::array<Term, kRowsAtOnce>, kLimbLanes> lane_terms;
  std::array<Term, kRowsAtOnce * kRowCoordinates> terms;
  for (size_t row = 0; row < rows.size();) {
    size_t keys = 0;
    for (; keys < kRowsAtOnce && row < rows.size(); ++keys) {
      const int64_t id = id_of(row);
      const size_t first = row;
      while (++row < rows.size() && id_of(row) == id) {
      }
      Term* own = &terms[keys * kRowCoordinates];
      const LaneValues values = row == first + 1 && rows.value(first) == 1
                                    ? one_row(rows.key(first), own)
                                    : any_rows(rows, first, row, own);
      for (size_t lane = 0; lane < kLimbLanes; ++lane) lane_terms[lane][keys] = {id, values[lane]};
#pragma GCC unroll 8
      for (size_t c = 0; c < kRowCoordinates; ++c) own[c].index = 8 * id + static_cast<int64_t>(c);
    }
    for (size_t lane = 0; lane < kLimbLanes; ++lane)
      updates[lane].add(std::span(lane_terms[lane]).first(keys));
    digest.add(std::span(terms).first(keys * kRowCoordinates));
  }
  for (SparseSyndromeUpdate& update : updates) update.finish();
  digest.finish();
}

std::optional<Vector<Term>> row_limbs_at(std::span<const Fp> points, const Lanes& lanes) {
  PointTree tree(points);
  Lanes values;
  for (const Vector<Fp>& lane : lanes) values.push_back(tree.weights(lane));
  Vector<Term> terms;
  for (size_t i = 0; i < points.size(); ++i) {
    const std::optional<uint64_t> id = index_of(points[i]);
    if (!id || !fits_signed(static_cast<int64_t>(*id), 61)) return std::nullopt;
    std::array<Int128, kLimbLanes> rest{};
    for (size_t lane = 0; lane < kLimbLanes; ++lane) rest[lane] = values[lane][i].centered();
    for (size_t c = 0; c < kRowCoordinates; ++c) {
      Int128& lane = rest[kFields[c].lane];
      const int64_t digit = balanced_digit(lane, kFields[c].bits);
      lane = (lane - digit) >> kFields[c].bits;
      terms.push_back({static_cast<int64_t>(8 * *id + c), digit});
    }
    poll();
  }
  normalize(terms);
  return terms;
}

}  // namespace war
