#include "notice.h"

#include "boundary.h"

namespace war::pg {
namespace {

bool seen_in_worker = false;

}  // namespace

void notice_scattered_keys() {
  static TimestampTz last_statement = 0;
  if (IsParallelWorker()) {
    seen_in_worker = true;
  } else if (last_statement != GetCurrentStatementStartTimestamp()) {
    last_statement = GetCurrentStatementStartTimestamp();
    server([] {
      ereport(
          NOTICE, errmsg("these keys are scattered, and scheme \"sis\" would sketch them faster"),
          errdetail("The FHE hash pays for every block of 4096 keys that it touches, and most of "
                    "these blocks hold very few."),
          errhint(
              "Pass the option {\"scheme\": \"sis\"}, which rests on a random oracle, for every "
              "sketch that will be merged with this one."));
    });
  }
}

bool worker_saw_scattered_keys() { return seen_in_worker; }

}  // namespace war::pg
