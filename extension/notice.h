// The one notice that a statement gives about scattered keys.
#pragma once

#include <utility>

#include "support/host.h"

namespace war::pg {

// A parallel worker keeps quiet, and passes the finding to the leader with its states.
void notice_scattered_keys();
bool worker_saw_scattered_keys();

// The deltas of a tracked table are scattered whatever its keys are.
class QuietAboutScatteredKeys {
 public:
  QuietAboutScatteredKeys() : notice_(std::exchange(host().notice_scattered_keys, [] {})) {}
  QuietAboutScatteredKeys(const QuietAboutScatteredKeys&) = delete;
  QuietAboutScatteredKeys& operator=(const QuietAboutScatteredKeys&) = delete;
  ~QuietAboutScatteredKeys() { host().notice_scattered_keys = notice_; }

 private:
  void (*notice_)();
};

}  // namespace war::pg
