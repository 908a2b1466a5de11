// Folds deltas into their base sketches. A background worker does it, in a transaction of its own,
// so that no writer waits for it, fails because of it, or conflicts with it at any isolation level.
#pragma once

#include <cstdint>

namespace war::pg {

// Called for each record that a writer appends. Every few thousand, a worker starts once the
// writer has committed.
void note_log_record(int64_t id);

}  // namespace war::pg
