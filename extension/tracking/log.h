// The log of tracked tables. Each table or partition has a stream in it: a base sketch, then one
// delta for each row written. Writers only ever insert, so they never wait for each other, and MVCC
// gives every snapshot the deltas of exactly the writes that it sees.
#pragma once

#include <functional>

#include "datum.h"

namespace war::pg {

using StreamId = std::array<uint8_t, 16>;

StreamId stream_id(Datum uuid);

struct LogRecord {
  // The values are stored. kReset is a TRUNCATE, after which all earlier records mean nothing.
  enum class Kind : char { kBase = 'b', kDelta = 'd', kReset = 'a' };

  Kind kind;
  int64_t id;
  // The table or partition, whose readers alone may see the payload.
  Oid relation;
  ByteView payload;
  ItemPointerData place;
};

// Its tables are read and written directly, so users need no rights on them.
class Log {
 public:
  explicit Log(Oid schema);

  // Ids rise with time. Returns the record's.
  int64_t append(const StreamId& stream, LogRecord::Kind kind, Oid relation,
                 ByteView payload) const;
  void insert(const StreamId& stream, const LogRecord& record) const;
  void remove(const LogRecord& record) const;

  // In order of kind and id. A record lasts until `visit` returns.
  void scan(const StreamId& stream, std::optional<LogRecord::Kind> only, Snapshot snapshot,
            const std::function<void(const LogRecord&)>& visit) const;

 private:
  Oid table_;
  Oid index_;
  Oid sequence_;
};

}  // namespace war::pg
