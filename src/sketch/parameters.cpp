#include "sketch/parameters.h"

#include <algorithm>

namespace war {
namespace {

std::string key_label(const HashSpec& hash) {
  return hash.builtin() ? "builtin" : to_hex(hash.key);
}

void require_same(std::string_view what, std::string_view left, std::string_view right) {
  if (left == right) return;
  throw Error(
      ErrorCode::kIncompatible,
      concat("cannot combine a sketch with ", what, " ", left, " and one with ", what, " ", right),
      {}, concat("Build both sketches with the same ", what, "."));
}

}  // namespace

std::string_view name_of(Kind /*kind*/) { return "sparse"; }

std::string_view name_of(KeyType /*key_type*/) { return "integer"; }

uint32_t checked_capacity(Kind /*kind*/, int64_t capacity) {
  if (capacity < 1) {
    throw Error(ErrorCode::kBadParameter, concat("k must be at least 1, not ", capacity));
  }
  if (capacity > kMaxSparseCapacity) {
    throw Error(ErrorCode::kTooLarge,
                concat("k must be at most ", kMaxSparseCapacity, ", not ", capacity));
  }
  return static_cast<uint32_t>(capacity);
}

void validate(const Parameters& parameters) {
  checked_capacity(parameters.kind, parameters.capacity);
}

Parameters combined(const Parameters& left, const Parameters& right) {
  require_same("kind", name_of(left.kind), name_of(right.kind));
  if (left.capacity == 0) return right;
  if (right.capacity == 0) return left;
  require_same("key type", name_of(left.key_type), name_of(right.key_type));
  require_same("scheme", info(left.hash.scheme).name, info(right.hash.scheme).name);
  require_same("hash key", key_label(left.hash), key_label(right.hash));
  Parameters result = left;
  result.capacity = std::min(left.capacity, right.capacity);
  return result;
}

}  // namespace war
