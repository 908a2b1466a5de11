// Reading a tracked table's streams.
#pragma once

#include "sketch/builder.h"
#include "tracking/log.h"

namespace war::pg {

// What the registry says of a tracked table.
struct Tracked {
  // A sketch of no rows, for its parameters.
  Sketch zero;
  Vector<StreamId> streams;

  // From the registry's columns of these names.
  Tracked(Datum zero_sketch, Datum stream_array);
};

// The id of the stream's last TRUNCATE, or 0. All that is before it is void.
int64_t last_reset(const Log& log, const StreamId& stream, Snapshot snapshot);

// Adds a base or a delta. Throws if the sketch cannot hold it.
void add_record(Builder& builder, const LogRecord& record);

// Adds all that the snapshot sees of a stream. False if it does not see where the stream starts.
bool add_stream(Builder& builder, const Log& log, const StreamId& stream, Snapshot snapshot);

bool lost_hash_key(const Error& error);
// Whether the error says that the table no longer fits its sketch, and the same as a reason.
bool outgrew_sketch(const Error& error);
std::string outgrown_reason(const Error& error);

}  // namespace war::pg
