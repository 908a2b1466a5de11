#include "tracking/streams.h"

#include "query.h"
#include "sketch/format.h"
#include "tracking/table_entries.h"

namespace war::pg {

Tracked::Tracked(Datum zero_sketch, Datum stream_array)
    : zero(decode(payload(zero_sketch), Kind::kRows)) {
  ArrayIterator elements = server([stream_array] {
    return array_create_iterator(DatumGetArrayTypeP(stream_array), 0, nullptr);
  });
  Datum stream = 0;
  bool is_null = false;
  while (array_iterate(elements, &stream, &is_null) && !is_null)
    streams.push_back(stream_id(stream));
}

int64_t last_reset(const Log& log, const StreamId& stream, Snapshot snapshot) {
  int64_t last = 0;
  log.scan(stream, LogRecord::Kind::kReset, snapshot,
           [&](const LogRecord& record) { last = std::max(last, record.id); });
  return last;
}

// A deleted row adds to the cost like any other. Taking its cost back would be sound only if the
// row is known to be in the sketch, and a row that changed behind the triggers' back is not.
void add_record(Builder& builder, const LogRecord& record) {
  if (record.kind == LogRecord::Kind::kBase)
    return builder.add(decode(record.payload, Kind::kRows));
  for_each_change(record.payload, [&](ByteView entry, int count) {
    builder.add(row_update(builder.parameters(), entry, count));
  });
}

bool add_stream(Builder& builder, const Log& log, const StreamId& stream, Snapshot snapshot) {
  // A TRUNCATE empties the table for older snapshots too.
  const int64_t reset = last_reset(log, stream, LatestSnapshot().get());
  bool has_start = reset != 0;
  log.scan(stream, std::nullopt, snapshot, [&](const LogRecord& record) {
    if (record.id <= reset) return;
    has_start = has_start || record.kind == LogRecord::Kind::kBase;
    add_record(builder, record);
  });
  return has_start;
}

bool lost_hash_key(const Error& error) {
  return error.code() == ErrorCode::kMissingHashKey || error.code() == ErrorCode::kDamagedHashKey;
}

bool outgrew_sketch(const Error& error) {
  constexpr std::array kCodes{ErrorCode::kOverBudget,   ErrorCode::kTooLarge,
                              ErrorCode::kBadParameter, ErrorCode::kNullParameter,
                              ErrorCode::kMalformed,    ErrorCode::kIncompatible};
  return std::ranges::find(kCodes, error.code()) != kCodes.end();
}

std::string outgrown_reason(const Error& error) {
  return concat("It cannot hold what was written: ", error.what(), ".",
                error.hint().empty() ? "" : " ", error.hint());
}

}  // namespace war::pg
