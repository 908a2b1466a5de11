// The one notice that a statement gives about scattered keys.
#pragma once

namespace war::pg {

// A parallel worker keeps quiet, and passes the finding to the leader with its states.
void notice_scattered_keys();
bool worker_saw_scattered_keys();

}  // namespace war::pg
