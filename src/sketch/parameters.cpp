#include "sketch/parameters.h"

#include <algorithm>

#include "sketch/shape_limits.h"

namespace war {
namespace {

std::string key_label(const HashSpec& hash) {
  return hash.builtin() ? std::string(kBuiltinKeyName)
                        : concat(to_hex(hash.key), " (", hash.key_width, " bits)");
}

void require_same(std::string_view what, std::string_view left, std::string_view right) {
  if (left == right) return;
  throw Error(
      ErrorCode::kIncompatible,
      concat("cannot combine a sketch with ", what, " ", left, " and one with ", what, " ", right),
      {}, concat("Build both sketches with the same ", what, "."));
}

}  // namespace

std::string_view name_of(Kind kind) {
  constexpr std::array<std::string_view, 4> kNames{"sparse", "lowrank", "tensor", "rows"};
  return kNames.at(static_cast<size_t>(kind) - 1);
}

std::string_view name_of(KeyType key_type) {
  constexpr std::array<std::string_view, 5> kNames{"integer", "uuid", "text", "bytea", "literal"};
  return kNames.at(static_cast<size_t>(key_type) - 1);
}

uint32_t checked_capacity(Kind kind, int64_t capacity) {
  const char* name = has_shape(kind) ? "r" : "k";
  const uint32_t most = has_shape(kind) ? kMaxRank : kMaxSparseCapacity;
  if (capacity < 1)
    throw Error(ErrorCode::kBadParameter, concat(name, " must be at least 1, not ", capacity));
  if (capacity > most)
    throw Error(ErrorCode::kTooLarge, concat(name, " must be at most ", most, ", not ", capacity));
  return static_cast<uint32_t>(capacity);
}

void validate(const Parameters& parameters) {
  checked_capacity(parameters.kind, parameters.capacity);
  if (parameters.kind == Kind::kLowRank && parameters.shape.order != 2) {
    throw Error(ErrorCode::kBadParameter, "a matrix must have two modes");
  }
  const HashSpec& hash = parameters.hash;
  if (!hash.builtin()) validate_sampled(hash.scheme, hash.key_width);
  if (parameters.key_type == KeyType::kLiteral && parameters.kind != Kind::kRows) {
    throw Error(ErrorCode::kBadParameter, "only a row sketch can have literal keys");
  }
  if (parameters.key_type != KeyType::kInteger &&
      (has_shape(parameters.kind) || !is_sis(hash.scheme))) {
    throw Error(ErrorCode::kBadParameter,
                concat("scheme \"", info(hash.scheme).name, "\" cannot hash ",
                       name_of(parameters.key_type), " keys"),
                "The FHE hashes take only integer keys.", "Use scheme \"sis\", with no hash key.");
  }
  if (has_shape(parameters.kind)) {
    validate_shape(parameters.shape, parameters.capacity);
    require_width(hash, index_width(static_cast<int64_t>(parameters.shape.cells() - 1)));
  }
}

Parameters combined(const Parameters& left, const Parameters& right) {
  require_same("kind", name_of(left.kind), name_of(right.kind));
  if (left.capacity == 0) return right;
  if (right.capacity == 0) return left;
  require_same("key type", name_of(left.key_type), name_of(right.key_type));
  require_same("scheme", info(left.hash.scheme).name, info(right.hash.scheme).name);
  require_same("hash key", key_label(left.hash), key_label(right.hash));
  require_same("shape", shape_text(left.shape), shape_text(right.shape));
  Parameters result = left;
  result.capacity = std::min(left.capacity, right.capacity);
  result.hash.scheme = std::max(left.hash.scheme, right.hash.scheme);
  return result;
}

}  // namespace war
