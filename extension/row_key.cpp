#include "row_key.h"

#include "sketch/row_entry.h"

namespace war::pg {
namespace {

// Fields stay in their declared order, which the input function expects.
std::string row_literal(TypeInfo& type, Datum row) {
  server(check_stack_depth);
  const RowLayout& layout = type.deform(row);
  std::vector<TypeInfo*> types(layout.values.size());
  for (const RowLayout::Field& field : layout.fields) types[field.attribute] = field.type.get();
  Fields fields;
  for (size_t i = 0; i < types.size(); ++i) {
    if (types[i] != nullptr)
      fields.push_back(key_literal(*types[i], layout.values[i], layout.nulls[i] != 0));
  }
  return record_literal(fields);
}

// One representative of the values that `=` does not tell apart.
Datum representative(TypeClass type_class, Datum value) {
  switch (type_class) {
    case TypeClass::kNumeric:
      return server([value] { return DirectFunctionCall1(numeric_trim_scale, value); });
    case TypeClass::kFloat4:
      return Float4GetDatum(DatumGetFloat4(value) + 0.0F);
    case TypeClass::kFloat8:
      return Float8GetDatum(DatumGetFloat8(value) + 0.0);
    case TypeClass::kInterval: {
      const Int128 span = interval_span(value);
      if (!fits_signed(span / USECS_PER_DAY, 32)) return value;
      auto* days_and_time =
          static_cast<Interval*>(server([] { return palloc0(sizeof(Interval)); }));
      days_and_time->day = static_cast<int32>(span / USECS_PER_DAY);
      days_and_time->time = static_cast<int64>(span % USECS_PER_DAY);
      return PointerGetDatum(days_and_time);
    }
    default:
      return value;
  }
}

}  // namespace

std::optional<std::string> key_literal(TypeInfo& type, Datum value, bool is_null) {
  if (is_null) return std::nullopt;
  if (type.type_class() == TypeClass::kRecord) return row_literal(type, value);
  const ByteView text = type.portable_text(representative(type.type_class(), value));
  return std::string(
      text_of(type.type_class() == TypeClass::kPaddedText ? without_padding(text) : text));
}

void RowKey::begin_entry(Datum key, bool is_null, Bytes& entry) {
  if (is_null) {
    begin_row_entry(std::nullopt, entry);
  } else if (!codec_) {
    begin_row_entry(bytes_of(key_literal(type_, key, false).value()), entry);
  } else if (codec_->key_type() == KeyType::kInteger) {
    begin_row_entry(integer_key_bytes(to_integer(key, codec_->number_type())), entry);
  } else if (type_.type_class() == TypeClass::kText) {
    begin_row_entry(comparable_text(payload(key)), entry);
  } else if (type_.type_class() == TypeClass::kPaddedText) {
    begin_row_entry(comparable_text(without_padding(payload(key))), entry);
  } else {
    begin_row_entry(codec_->bytes(key), entry);
  }
}

}  // namespace war::pg
