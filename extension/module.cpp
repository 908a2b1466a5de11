// Makes PostgreSQL the library's host.
#include "boundary.h"
#include "key_store.h"
#include "notice.h"
#include "support/host.h"

namespace war::pg {
namespace {

void* allocate_in_context(size_t bytes) {
  if (!AllocHugeSizeIsValid(bytes)) return nullptr;
  return MemoryContextAllocExtended(CurrentMemoryContext, bytes,
                                    MCXT_ALLOC_HUGE | MCXT_ALLOC_NO_OOM);
}

void check_for_interrupts() {
  if (INTERRUPTS_PENDING_CONDITION()) server([] { CHECK_FOR_INTERRUPTS(); });
}

// The current context is the aggregate's. Every group of a hashed aggregation lives in it, so they
// share one work_mem, and do not each take their own.
bool context_has_room(size_t /*buffer_bytes*/, size_t sketch_bytes) {
  return MemoryContextMemAllocated(CurrentMemoryContext, true) <
         static_cast<size_t>(work_mem) * 1024 + sketch_bytes;
}

}  // namespace
}  // namespace war::pg

extern "C" {

PG_MODULE_MAGIC;

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the server's name.
PGDLLEXPORT void _PG_init() {
  war::host() = {.allocate = war::pg::allocate_in_context,
                 .release = pfree,
                 .poll = war::pg::check_for_interrupts,
                 .buffer_may_grow = war::pg::context_has_room,
                 .notice_scattered_keys = war::pg::notice_scattered_keys};
  war::key_store() = war::pg::table_key_store();
}
}
