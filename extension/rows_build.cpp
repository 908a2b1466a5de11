// The aggregate war_row_sketch, and the two functions that show how it sees a value.
#include "row_key.h"
#include "row_step.h"
#include "sketch/row_entry.h"

namespace war::pg {
namespace {

// (state, key, row, k [, options]).
class RowReader {
 public:
  explicit RowReader(FunctionCallInfo fcinfo)
      : key_(argument_type(fcinfo, kKey)), row_type_(argument_type(fcinfo, kRow)) {}

  static int first_constant(FunctionCallInfo /*fcinfo*/) { return kCapacity; }

  Settings settings(FunctionCallInfo fcinfo) const {
    return keyed_settings(fcinfo, Kind::kRows, key_.key_type(), kCapacity, true);
  }

  bool try_add(FunctionCallInfo fcinfo, Builder& builder) {
    int64_t id = 0;
    if (!builder.parameters().has_row_limbs() ||
        !read_integer(fcinfo->args[kKey], key_.number_type(), id))
      return false;
    return builder.try_add_row(id, [&] {
      RowHasher hasher;
      hasher.value(row_type_, PG_GETARG_DATUM(kRow), PG_ARGISNULL(kRow));
      IntegerRowEntry entry;
      entry[0] = kHasKey;
      constexpr size_t kKeyEnd = 1 + sizeof id;
      std::memcpy(&entry[1], integer_key_bytes(id).data(), sizeof id);
      std::memcpy(&entry[kKeyEnd], hasher.finish({entry.data(), kKeyEnd}).data(), sizeof(Hash256));
      return entry;
    });
  }

  std::optional<Update> read(FunctionCallInfo fcinfo, const Parameters& parameters) {
    RowHasher hasher;
    hasher.value(row_type_, PG_GETARG_DATUM(kRow), PG_ARGISNULL(kRow));
    // The entry lasts as long as the row's memory does.
    Bytes& entry = *new (allocate(sizeof(Bytes), alignof(Bytes))) Bytes;
    key_.begin_entry(PG_GETARG_DATUM(kKey), PG_ARGISNULL(kKey), entry);
    finish_entry(hasher, entry);
    return row_update(parameters, entry);
  }

 private:
  static constexpr int kKey = 1;
  static constexpr int kRow = 2;
  static constexpr int kCapacity = 3;

  RowKey key_;
  TypeInfo row_type_;
};

TypeInfo& cached_type(FunctionCallInfo fcinfo) {
  FmgrInfo& function = *fcinfo->flinfo;
  if (function.fn_extra == nullptr) {
    const InContext scope(function.fn_mcxt);
    function.fn_extra = new TypeInfo(argument_type(fcinfo, 0));
  }
  return *static_cast<TypeInfo*>(function.fn_extra);
}

Datum fingerprint(FunctionCallInfo fcinfo) {
  RowHasher hasher;
  hasher.value(cached_type(fcinfo), PG_GETARG_DATUM(0), PG_ARGISNULL(0));
  return varlena_datum(hasher.finish());
}

Datum literal(FunctionCallInfo fcinfo) {
  return text_datum(bytes_of(key_literal(cached_type(fcinfo), PG_GETARG_DATUM(0), false).value()));
}

}  // namespace

WAR_ROW_AGGREGATE(war_rows, RowReader)
WAR_FUNCTION(war_fingerprint, fingerprint(fcinfo))
WAR_FUNCTION(war_key_literal, literal(fcinfo))

}  // namespace war::pg
