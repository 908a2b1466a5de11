#include "type_info.h"

#include "keys.h"
#include "portable_settings.h"

namespace war::pg {
namespace {

TypeClass class_of(Oid type) {
  static constexpr std::pair<Oid, TypeClass> kKnown[] = {{BOOLOID, TypeClass::kBool},
                                                         {BYTEAOID, TypeClass::kBytea},
                                                         {UUIDOID, TypeClass::kUuid},
                                                         {DATEOID, TypeClass::kDate},
                                                         {TIMEOID, TypeClass::kTime},
                                                         {TIMESTAMPOID, TypeClass::kTimestamp},
                                                         {TIMESTAMPTZOID, TypeClass::kTimestampTz},
                                                         {MONEYOID, TypeClass::kMoney},
                                                         {INTERVALOID, TypeClass::kInterval},
                                                         {TEXTOID, TypeClass::kText},
                                                         {VARCHAROID, TypeClass::kText},
                                                         {BPCHAROID, TypeClass::kPaddedText},
                                                         {NAMEOID, TypeClass::kLabel},
                                                         {UNKNOWNOID, TypeClass::kLabel},
                                                         {JSONBOID, TypeClass::kJsonb},
                                                         {TSVECTOROID, TypeClass::kTsvector},
                                                         {INT2OID, TypeClass::kInt2},
                                                         {INT4OID, TypeClass::kInt4},
                                                         {INT8OID, TypeClass::kInt8},
                                                         {NUMERICOID, TypeClass::kNumeric},
                                                         {FLOAT4OID, TypeClass::kFloat4},
                                                         {FLOAT8OID, TypeClass::kFloat8},
                                                         {ANYARRAYOID, TypeClass::kArray}};
  for (const auto& [oid, type_class] : kKnown) {
    if (oid == type) return type_class;
  }
  return server([type] {
    if (type_is_array(type)) return TypeClass::kArray;
    if (type_is_rowtype(type)) return TypeClass::kRecord;
    if (type_is_range(type)) return TypeClass::kRange;
    if (type_is_multirange(type)) return TypeClass::kMultirange;
    return type_is_enum(type) ? TypeClass::kLabel : TypeClass::kOther;
  });
}

bool is_geometric(Oid type) {
  constexpr std::array<Oid, 7> kTypes{POINTOID,   LSEGOID, PATHOID,  BOXOID,
                                      POLYGONOID, LINEOID, CIRCLEOID};
  return std::ranges::find(kTypes, type) != kTypes.end();
}

// Turns each coordinate "-0" into "0".
void drop_minus_zeros(char* text) {
  char* to = text;
  for (const char* from = text; *from != '\0'; ++from) {
    const bool minus_zero =
        from[0] == '-' && from[1] == '0' && std::strchr(",)}>", from[2]) != nullptr;
    if (!minus_zero) *to++ = *from;
  }
  *to = '\0';
}

}  // namespace

ByteView comparable_text(ByteView text) {
  const int encoding = GetDatabaseEncoding();
  if (encoding == PG_UTF8 || encoding == PG_SQL_ASCII ||
      std::ranges::all_of(text, [](uint8_t byte) { return byte < 0x80; }))
    return text;
  static const Oid conversion =
      server([encoding] { return FindDefaultConversionProc(encoding, PG_UTF8); });
  const size_t room = std::min<size_t>(MAX_CONVERSION_GROWTH * text.size() + 1, INT_MAX);
  auto* utf8 = static_cast<uint8_t*>(allocate(room, 1));
  const auto length = static_cast<int>(text.size());
  if (conversion != InvalidOid && length == server([&] {
                                    return pg_do_encoding_conversion_buf(
                                        conversion, encoding, PG_UTF8,
                                        const_cast<uint8_t*>(text.data()), length, utf8,
                                        static_cast<int>(room), true);
                                  })) {
    return bytes_of(reinterpret_cast<const char*>(utf8));
  }
  utf8[0] = 0xff;
  std::ranges::copy(text, utf8 + 1);
  return {utf8, text.size() + 1};
}

Int128 interval_span(Datum interval) {
  const Interval* value = DatumGetIntervalP(interval);
  return (Int128{value->month} * DAYS_PER_MONTH + value->day) * USECS_PER_DAY + value->time;
}

RowLayout::RowLayout(TupleDesc row_type)
    : columns(server([row_type] { return CreateTupleDescCopyConstr(row_type); })),
      values(static_cast<size_t>(columns->natts)),
      nulls(values.size()) {
  Vector<ByteView> names(values.size());
  for (size_t i = 0; i < names.size(); ++i) {
    const FormData_pg_attribute* column = TupleDescAttr(columns, static_cast<int>(i));
    if (column->attisdropped) continue;
    names[i] = comparable_text(bytes_of(NameStr(column->attname)));
    fields.push_back({i, std::make_unique<TypeInfo>(column->atttypid)});
  }
  std::ranges::stable_sort(fields, {},
                           [&](const Field& field) { return text_of(names[field.attribute]); });
  ByteWriter list;
  for (const Field& field : fields) {
    list.put_bytes(names[field.attribute]);
    list.put<uint8_t>(0);
  }
  names_digest = sha256({list.view()});
}

TypeInfo::TypeInfo(Oid type)
    : oid_(server([type] { return getBaseType(type); })), class_(class_of(oid_)) {}

TypeInfo& TypeInfo::inner(Oid type) {
  if (type != inner_oid_) {
    const InContext scope(context_);
    inner_ = std::make_unique<TypeInfo>(type);
    inner_oid_ = type;
  }
  return *inner_;
}

RowLayout& TypeInfo::deform(Datum row) {
  auto* header = reinterpret_cast<HeapTupleHeader>(DatumGetPointer(row));
  if (VARATT_IS_EXTENDED(header)) header = server([row] { return DatumGetHeapTupleHeader(row); });
  const Oid type = HeapTupleHeaderGetTypeId(header);
  const int32 typmod = HeapTupleHeaderGetTypMod(header);
  if (!layout_ || layout_->columns->tdtypeid != type || layout_->columns->tdtypmod != typmod ||
      (layout_entry_ != nullptr && layout_entry_->tupDesc_identifier != layout_version_)) {
    const InContext scope(context_);
    layout_.reset();
    TupleDesc columns = server([&] {
      layout_entry_ = type == RECORDOID ? nullptr : lookup_type_cache(type, TYPECACHE_TUPDESC);
      layout_version_ = layout_entry_ != nullptr ? layout_entry_->tupDesc_identifier : 0;
      return lookup_rowtype_tupdesc_copy(type, typmod);
    });
    layout_ = std::make_unique<RowLayout>(columns);
    FreeTupleDesc(columns);
  }
  HeapTupleData tuple{};
  tuple.t_len = HeapTupleHeaderGetDatumLength(header);
  tuple.t_data = header;
  heap_deform_tuple(&tuple, layout_->columns, layout_->values.data(),
                    reinterpret_cast<bool*>(layout_->nulls.data()));
  return *layout_;
}

ByteView TypeInfo::portable_text(Datum value) {
  const PortableSettings settings;
  char* text = server([&] {
    if (output_.fn_oid == InvalidOid) {
      Oid function = InvalidOid;
      bool is_varlena = false;
      getTypeOutputInfo(oid_, &function, &is_varlena);
      fmgr_info_cxt(function, &output_, context_);
    }
    const int level = pin_named_settings(oid_);
    char* result = OutputFunctionCall(&output_, value);
    unpin_named_settings(level);
    return result;
  });
  if (is_geometric(oid_)) drop_minus_zeros(text);
  return comparable_text(bytes_of(text));
}

Datum TypeInfo::from_portable_text(ByteView utf8) const {
  const Datum converted = text_datum(utf8);
  const PortableSettings settings;
  return server([&] {
    Oid function = InvalidOid;
    Oid parameter = InvalidOid;
    getTypeInputInfo(oid_, &function, &parameter);
    const int level = pin_named_settings(oid_);
    const Datum value =
        OidInputFunctionCall(function, TextDatumGetCString(converted), parameter, -1);
    unpin_named_settings(level);
    return value;
  });
}

}  // namespace war::pg
