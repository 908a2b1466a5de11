#include "query.h"

#include <vector>

namespace war::pg {
namespace {

const char* quoted_schema() {
  Relation catalog = table_open(ExtensionRelationId, AccessShareLock);
  ScanKeyData key;
  ScanKeyInit(&key, Anum_pg_extension_extname, BTEqualStrategyNumber, F_NAMEEQ,
              CStringGetDatum("pg_war"));
  SysScanDesc scan = systable_beginscan(catalog, ExtensionNameIndexId, true, nullptr, 1, &key);
  HeapTuple tuple = systable_getnext(scan);
  if (tuple == nullptr) elog(ERROR, "extension \"pg_war\" does not exist");
  const Oid schema = reinterpret_cast<Form_pg_extension>(GETSTRUCT(tuple))->extnamespace;
  systable_endscan(scan);
  table_close(catalog, AccessShareLock);
  return quote_identifier(get_namespace_name(schema));
}

std::optional<QueryRow> run(std::string_view sql, QueryArguments arguments, bool read_only,
                            Snapshot snapshot) {
  const char* schema = server(quoted_schema);
  std::string text;
  for (const char c : sql) text += c == '@' ? std::string_view(schema) : std::string_view(&c, 1);
  std::vector<Oid> types;
  std::vector<Datum> values;
  for (const QueryArgument& argument : arguments) {
    types.push_back(argument.type);
    values.push_back(argument.value);
  }
  return server([&] {
    SPI_connect();
    SPIPlanPtr plan = SPI_prepare(text.c_str(), static_cast<int>(types.size()), types.data());
    const int status = SPI_execute_snapshot(plan, values.data(), nullptr, snapshot, InvalidSnapshot,
                                            read_only, true, 0);
    if (status < 0)
      elog(ERROR, "could not run \"%s\": %s", text.c_str(), SPI_result_code_string(status));
    std::optional<QueryRow> row;
    if (SPI_tuptable != nullptr && SPI_processed > 0) {
      row.emplace();
      TupleDesc type = SPI_tuptable->tupdesc;
      for (int i = 0; i < type->natts && i < static_cast<int>(row->size()); ++i) {
        bool null = false;
        const Datum value = SPI_getbinval(SPI_tuptable->vals[0], type, i + 1, &null);
        const FormData_pg_attribute* column = TupleDescAttr(type, i);
        if (!null)
          (*row)[static_cast<size_t>(i)] =
              SPI_datumTransfer(value, column->attbyval, column->attlen);
      }
    }
    SPI_finish();
    return row;
  });
}

}  // namespace

std::optional<QueryRow> read_row(std::string_view sql, QueryArguments arguments) {
  return run(sql, arguments, true, InvalidSnapshot);
}

std::optional<QueryRow> write_rows(std::string_view sql, QueryArguments arguments) {
  return run(sql, arguments, false, InvalidSnapshot);
}

std::optional<QueryRow> read_latest_row(std::string_view sql, QueryArguments arguments) {
  return run(sql, arguments, true, LatestSnapshot().get());
}

std::optional<QueryRow> write_latest_rows(std::string_view sql, QueryArguments arguments) {
  return run(sql, arguments, false, LatestSnapshot().get());
}

void run_statements(const std::string& sql) {
  server([&] {
    SPI_connect();
    if (SPI_execute(sql.c_str(), false, 0) < 0) elog(ERROR, "could not run \"%s\"", sql.c_str());
    SPI_finish();
  });
}

}  // namespace war::pg
