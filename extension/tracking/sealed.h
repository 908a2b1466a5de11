// The type war_sealed: bytes that only those who may read all of a table can get out.
//
// pg_dump stops at a table that it may not select from, even an empty one. So everyone may select
// from the log, and its payloads guard themselves.
#pragma once

#include "datum.h"

namespace war::pg {

struct Sealed {
  Oid relation;
  ByteView bytes;

  static Sealed of(Datum datum);
  Datum datum() const;
};

// Whether the current user may select every column, with no row security in the way.
bool may_read_whole(Oid relation);
void require_read_whole(Oid relation);

std::string relation_name(Oid relation);

}  // namespace war::pg
