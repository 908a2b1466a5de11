#include "recovery/erasure_decoder.h"

#include <algorithm>
#include <numeric>

#include "math/point_tree.h"
#include "recovery/berlekamp_massey.h"

namespace war {
namespace {

PointTree tree_at(std::span<const Fp> points, std::span<const size_t> places) {
  Vector<Fp> chosen;
  chosen.reserve(places.size());
  for (const size_t place : places) chosen.push_back(points[place]);
  return PointTree(chosen);
}

// Appends the places of the points that explain `sums`. There are few places, so each is tried.
bool locate(PolynomialView sums, std::span<const Fp> points, Vector<size_t>& places) {
  BerlekampMassey search;
  search.extend(sums);
  if (2 * search.order() > sums.size()) return false;
  const Polynomial locator = search.recurrence();
  const size_t erasures = places.size();
  for (size_t place = 0; place < points.size(); ++place) {
    Fp value;
    for (const Fp coefficient : locator) value = value * points[place] + coefficient;
    if (value.is_zero() && std::ranges::find(places, place) == places.end())
      places.push_back(place);
  }
  return places.size() - erasures == search.order();
}

}  // namespace

std::optional<Vector<PlacedValue>> decode_with_erasures(std::span<const Fp> sums,
                                                        std::span<const Fp> points,
                                                        Vector<size_t> erasures) {
  Vector<PlacedValue> values;
  if (all_zero(sums)) return values;
  Vector<size_t> places = std::move(erasures);
  if (points.size() <= sums.size()) {
    places.resize(points.size());
    std::iota(places.begin(), places.end(), size_t{0});
  }
  if (places.size() > sums.size()) return std::nullopt;

  // Multiplying by the erasures' locator leaves power sums of the other points alone.
  PointTree tree = tree_at(points, places);
  const Polynomial others =
      product_slice(sums, tree.locator(), places.size(), sums.size() - places.size());
  if (!all_zero(others)) {
    if (!locate(others, points, places)) return std::nullopt;
    tree = tree_at(points, places);
  }
  const Vector<Fp> weights = tree.weights(sums);
  for (size_t i = 0; i < places.size(); ++i) {
    if (!weights[i].is_zero()) values.push_back({places[i], weights[i]});
  }
  return values;
}

}  // namespace war
