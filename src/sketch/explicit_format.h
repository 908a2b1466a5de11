// The stored body of the explicit form.
#pragma once

#include "sketch/sketch.h"

namespace war {

void write_entries(const Sketch& sketch, ByteWriter& out);

// The sketch has its parameters and tally. `allowance` is what the entries may cost.
void read_entries(ByteReader& in, UInt128 allowance, Sketch& sketch);

}  // namespace war
