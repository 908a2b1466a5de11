#include "row_encoding.h"

#include <cmath>

#include "keys.h"
#include "numeric_view.h"

namespace war::pg {
namespace {

constexpr uint8_t kNull = '0';

void check_depth() {
  if (stack_is_too_deep()) server(check_stack_depth);
}

ByteView json_text(const JsonbValue& value) {
  return comparable_text(
      bytes_of({value.val.string.val, static_cast<size_t>(value.val.string.len)}));
}

}  // namespace

void RowHasher::value(TypeInfo& type, Datum datum, bool is_null) {
  if (is_null) return hash_.put<uint8_t>(kNull);
  const auto tag = static_cast<char>(type.type_class());
  switch (type.type_class()) {
    case TypeClass::kInt2:
      return tagged<int64_t>('i', DatumGetInt16(datum));
    case TypeClass::kInt4:
      return tagged<int64_t>('i', DatumGetInt32(datum));
    case TypeClass::kInt8:
      return tagged<int64_t>('i', DatumGetInt64(datum));
    case TypeClass::kNumeric:
      return numeric(datum);
    case TypeClass::kFloat4:
      return floating(DatumGetFloat4(datum));
    case TypeClass::kFloat8:
      return floating(DatumGetFloat8(datum));
    case TypeClass::kBool:
      return tagged<uint8_t>(tag, DatumGetBool(datum) ? 1 : 0);
    case TypeClass::kDate:
      return tagged<int32_t>(tag, DatumGetInt32(datum));
    case TypeClass::kTime:
    case TypeClass::kTimestamp:
    case TypeClass::kTimestampTz:
    case TypeClass::kMoney:
      return tagged<int64_t>(tag, DatumGetInt64(datum));
    case TypeClass::kInterval:
      return tagged<Int128>(tag, interval_span(datum));
    case TypeClass::kUuid:
      hash_.put<uint8_t>(static_cast<uint8_t>(tag));
      return hash_.put_bytes({reinterpret_cast<const uint8_t*>(DatumGetPointer(datum)), 16});
    case TypeClass::kBytea:
      return string(tag, payload(datum));
    case TypeClass::kText:
      return string('t', comparable_text(payload(datum)));
    case TypeClass::kPaddedText:
      return string('t', comparable_text(without_padding(payload(datum))));
    case TypeClass::kLabel:
      return string('t', type.portable_text(datum));
    case TypeClass::kOther:
      return string(tag, type.portable_text(datum));
    case TypeClass::kArray:
      return array(type, datum);
    case TypeClass::kRecord: {
      const RowLayout& layout = type.deform(datum);
      return row(layout, layout.values.data(), reinterpret_cast<const bool*>(layout.nulls.data()));
    }
    case TypeClass::kRange:
      return range(type, server([datum] { return DatumGetRangeTypeP(datum); }));
    case TypeClass::kMultirange:
      return multirange(type, datum);
    case TypeClass::kJsonb:
      hash_.put<uint8_t>(static_cast<uint8_t>(tag));
      return json(server([datum] {
        Jsonb* document = DatumGetJsonbP(datum);
        JsonbValue root{};
        if (!JsonbExtractScalar(&document->root, &root)) JsonbToJsonbValue(document, &root);
        return root;
      }));
    case TypeClass::kTsvector:
      return tsvector(datum);
  }
}

void RowHasher::row(const RowLayout& layout, const Datum* values, const bool* nulls) {
  check_depth();
  hash_.put<uint8_t>('r');
  hash_.put_bytes(layout.names_digest);
  for (const RowLayout::Field& field : layout.fields)
    value(*field.type, values[field.attribute], nulls[field.attribute]);
}

void RowHasher::string(char tag, ByteView bytes) {
  tagged<uint32_t>(tag, static_cast<uint32_t>(bytes.size()));
  hash_.put_bytes(bytes);
}

void RowHasher::numeric(Datum datum) {
  const NumericView number(payload(datum));
  if (const std::optional<int64_t> integer = number.as_int64())
    return tagged<int64_t>('i', *integer);
  tagged<uint8_t>('n', static_cast<uint8_t>(number.sign));
  hash_.put<int16_t>(static_cast<int16_t>(number.first_power));
  hash_.put<uint16_t>(static_cast<uint16_t>(number.size()));
  for (size_t i = 0; i < number.size(); ++i) hash_.put<uint16_t>(number.digit(i));
}

// Adding zero turns -0 into 0.
void RowHasher::floating(double number) {
  tagged<uint64_t>('f',
                   std::isnan(number) ? 0x7ff8000000000000 : std::bit_cast<uint64_t>(number + 0.0));
}

void RowHasher::array(TypeInfo& type, Datum datum) {
  ArrayType* array = server([datum] { return DatumGetArrayTypeP(datum); });
  // An empty int2vector or oidvector has one dimension, and every other empty array has none.
  const int count = server([array] { return ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)); });
  const int dimensions = count == 0 ? 0 : ARR_NDIM(array);
  tagged<uint8_t>('a', static_cast<uint8_t>(dimensions));
  for (int i = 0; i < dimensions; ++i) {
    hash_.put<int32_t>(ARR_LBOUND(array)[i]);
    hash_.put<int32_t>(ARR_DIMS(array)[i]);
  }
  TypeInfo& element_type = type.inner(ARR_ELEMTYPE(array));
  ArrayIterator elements = server([array] { return array_create_iterator(array, 0, nullptr); });
  Datum element = 0;
  bool is_null = false;
  while (array_iterate(elements, &element, &is_null)) {
    value(element_type, element, is_null);
    poll();
  }
}

void RowHasher::range(TypeInfo& type, const RangeType* range) {
  std::array<RangeBound, 2> bounds{};
  bool empty = false;
  const Oid bound_type = server([&] {
    TypeCacheEntry* entry = lookup_type_cache(RangeTypeGetOid(range), TYPECACHE_RANGE_INFO);
    range_deserialize(entry, range, &bounds.front(), &bounds.back(), &empty);
    return entry->rngelemtype->type_id;
  });
  tagged<uint8_t>('g', empty ? 0 : 1);
  if (empty) return;
  for (const RangeBound& bound : bounds) {
    hash_.put<uint8_t>(bound.inclusive ? 1 : 0);
    value(type.inner(bound_type), bound.val, bound.infinite);
  }
}

void RowHasher::multirange(TypeInfo& type, Datum datum) {
  int32 count = 0;
  RangeType** ranges = nullptr;
  server([&] {
    const MultirangeType* all = DatumGetMultirangeTypeP(datum);
    multirange_deserialize(
        lookup_type_cache(MultirangeTypeGetOid(all), TYPECACHE_MULTIRANGE_INFO)->rngtype, all,
        &count, &ranges);
  });
  tagged<int32_t>('G', count);
  for (int32 i = 0; i < count; ++i) {
    range(type, ranges[i]);
    poll();
  }
}

// jsonb orders an object's keys by their bytes in the database's encoding, so they are sorted
// again.
void RowHasher::json(const JsonbValue& value) {
  if (value.type == jbvNull) return hash_.put<uint8_t>(kNull);
  if (value.type == jbvBool) return tagged<uint8_t>('b', value.val.boolean ? 1 : 0);
  if (value.type == jbvNumeric) return numeric(NumericGetDatum(value.val.numeric));
  if (value.type == jbvString) return string('t', json_text(value));

  check_depth();
  JsonbContainer* container = value.val.binary.data;
  const bool is_object = JsonContainerIsObject(container);
  tagged<uint32_t>(is_object ? '{' : '[', JsonContainerSize(container));
  JsonbIterator* iterator = server([container] { return JsonbIteratorInit(container); });
  const auto next = [&] {
    JsonbValue item{};
    server([&] { JsonbIteratorNext(&iterator, &item, true); });
    poll();
    return item;
  };
  next();
  Vector<std::pair<std::string_view, JsonbValue>> members;
  for (uint32_t i = 0; i < JsonContainerSize(container); ++i) {
    if (!is_object) {
      json(next());
      continue;
    }
    const std::string_view key = text_of(json_text(next()));
    members.emplace_back(key, next());
  }
  std::sort(members.begin(), members.end(),
            cancellable([](const auto& a, const auto& b) { return a.first < b.first; }));
  for (const auto& [key, member] : members) {
    string('t', bytes_of(key));
    json(member);
  }
}

// Its lexemes are in the order of the database's encoding too.
void RowHasher::tsvector(Datum datum) {
  TSVector vector = server([datum] { return DatumGetTSVector(datum); });
  Vector<std::pair<std::string_view, const WordEntry*>> words;
  for (const WordEntry& word : std::span(ARRPTR(vector), static_cast<size_t>(vector->size))) {
    words.emplace_back(text_of(comparable_text(bytes_of({STRPTR(vector) + word.pos, word.len}))),
                       &word);
  }
  std::ranges::sort(words);
  tagged<int32_t>('w', vector->size);
  for (const auto& [text, word] : words) {
    string('t', bytes_of(text));
    const auto positions = static_cast<uint16_t>(POSDATALEN(vector, word));
    hash_.put<uint16_t>(positions);
    for (uint16_t i = 0; i < positions; ++i) hash_.put<uint16_t>(POSDATAPTR(vector, word)[i]);
  }
}

}  // namespace war::pg
