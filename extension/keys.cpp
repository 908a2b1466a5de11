#include "keys.h"

#include "sketch/keys.h"

namespace war::pg {
namespace {

// pg_server_to_any and pg_any_to_server return their input when there is nothing to convert.
ByteView converted(ByteView text, char* (*convert)(const char*, int, int)) {
  const char* from = text_of(text).data();
  const char* to = server([&] { return convert(from, static_cast<int>(text.size()), PG_UTF8); });
  return to == from ? text : bytes_of(to);
}

}  // namespace

ByteView to_utf8(ByteView text) {
  return GetDatabaseEncoding() == PG_UTF8 ? text : converted(text, pg_server_to_any);
}

Datum text_datum(ByteView utf8) { return varlena_datum(converted(utf8, pg_any_to_server)); }

ByteView without_padding(ByteView text) {
  return text.first(text_of(text).find_last_not_of(' ') + 1);
}

std::optional<KeyCodec> KeyCodec::of(Oid base_type) {
  switch (base_type) {
    case INT2OID:
    case INT4OID:
    case INT8OID:
      return KeyCodec(base_type, KeyType::kInteger, pg::number_type(base_type).value());
    case UUIDOID:
      return KeyCodec(base_type, KeyType::kUuid);
    case BYTEAOID:
      return KeyCodec(base_type, KeyType::kBytea);
    case TEXTOID:
    case VARCHAROID:
    case BPCHAROID:
      return KeyCodec(base_type, KeyType::kText);
    default:
      return std::nullopt;
  }
}

std::optional<KeyCodec> KeyCodec::of(FunctionCallInfo fcinfo, int argument) {
  const Oid type = argument_type(fcinfo, argument);
  if (type != UNKNOWNOID) return of(type);
  return PG_ARGISNULL(argument) ? of(INT8OID) : KeyCodec(type, KeyType::kText);
}

Datum KeyCodec::datum(int64_t key) const {
  if (type_ == INT8OID) return Int64GetDatum(key);
  return server(
      [&] { return DirectFunctionCall1(type_ == INT4OID ? int84 : int82, Int64GetDatum(key)); });
}

ByteView KeyCodec::bytes(Datum key) const {
  switch (type_) {
    case UUIDOID:
      return {reinterpret_cast<const uint8_t*>(DatumGetPointer(key)), kUuidBytes};
    case BYTEAOID:
      return payload(key);
    case BPCHAROID:
      return to_utf8(without_padding(payload(key)));
    case UNKNOWNOID:
      return to_utf8(bytes_of(DatumGetCString(key)));
    default:
      return to_utf8(payload(key));
  }
}

Datum KeyCodec::datum(ByteView key) const {
  if (key_type_ == KeyType::kText) return text_datum(key);
  if (key_type_ == KeyType::kBytea) return varlena_datum(key);
  auto* uuid = static_cast<uint8_t*>(server([] { return palloc0(kUuidBytes); }));
  std::ranges::copy(key.first(std::min(key.size(), kUuidBytes)), uuid);
  return PointerGetDatum(uuid);
}

}  // namespace war::pg
