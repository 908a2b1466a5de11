// war_diff.
#include "refusal.h"
#include "result_keys.h"
#include "results.h"
#include "sketch/row_entry.h"
#include "sketch/row_recovery.h"

namespace war::pg {
namespace {

constexpr int kWitness = 2;

Datum diff_rows(FunctionCallInfo fcinfo) {
  Sketch difference = sketch_argument(fcinfo, 0, Kind::kRows);
  Sketch right = sketch_argument(fcinfo, 1, Kind::kRows);
  right.negate();
  difference.add(std::move(right));

  const ResultKeys keys(fcinfo, kWitness, difference);
  const bool integers = difference.parameters.key_type == KeyType::kInteger;
  ResultSet result(fcinfo);
  for (const RowChange& row : or_refuse(recover_rows(difference), difference)) {
    result.add([&] {
      Column key;
      if (row.key) key = integers ? keys.datum(integer_key(*row.key)) : keys.datum(*row.key);
      return std::array<Column, 2>{key, varlena_datum(bytes_of(name_of(row.change)))};
    });
  }
  return 0;
}

}  // namespace

WAR_FUNCTION(war_rows_diff, diff_rows(fcinfo))

}  // namespace war::pg
