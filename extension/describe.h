// war_describe.
#pragma once

#include "datum.h"

namespace war::pg {

Datum describe(ByteView stored, Kind kind);

}  // namespace war::pg
