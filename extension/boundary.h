// The two guards between C++ and PostgreSQL: no longjmp crosses a C++ frame, and no exception
// crosses a C frame.
#pragma once

#include <type_traits>

#include "postgres_api.h"
#include "support/error.h"

namespace war::pg {

// A PostgreSQL error on its way up through C++. The error itself stays on PostgreSQL's error stack,
// so this must reach the entry point: never catch it without throwing it again.
struct ServerError {};

namespace detail {

void call_server(void (*function)(void*), void* argument);
// Called in a catch block, and then once the block has ended.
void note_current_exception() noexcept;
[[noreturn]] void raise_noted_exception();

}  // namespace detail

// Runs PostgreSQL code that may raise an error. `code` must neither throw nor own an object that
// has a destructor.
template <class Code>
auto server(Code code) {
  using Result = std::invoke_result_t<Code>;
  if constexpr (std::is_void_v<Result>) {
    detail::call_server([](void* argument) { (*static_cast<Code*>(argument))(); }, &code);
  } else {
    static_assert(std::is_trivially_destructible_v<Result>);
    Result result{};
    server([&] { result = code(); });
    return result;
  }
}

// Runs C++ code on PostgreSQL's behalf. It costs nothing unless something is thrown.
template <class Code>
auto guarded(Code code) {
  try {
    return code();
  } catch (...) {
    detail::note_current_exception();
  }
  detail::raise_noted_exception();
}

// Makes a memory context current, and with it the home of the library's allocations.
class InContext {
 public:
  explicit InContext(MemoryContext context) : previous_(MemoryContextSwitchTo(context)) {}
  InContext(const InContext&) = delete;
  InContext& operator=(const InContext&) = delete;
  ~InContext() { MemoryContextSwitchTo(previous_); }

 private:
  MemoryContext previous_;
};

// A current memory context that is deleted, with all that is in it, at the end of the scope.
class ScratchContext {
 public:
  ScratchContext()
      : context_(server([] {
          return AllocSetContextCreate(CurrentMemoryContext, "pg_war scratch",
                                       ALLOCSET_DEFAULT_SIZES);
        })),
        parent_(MemoryContextSwitchTo(context_)) {}
  ScratchContext(const ScratchContext&) = delete;
  ScratchContext& operator=(const ScratchContext&) = delete;
  ~ScratchContext() {
    MemoryContextSwitchTo(parent_);
    MemoryContextDelete(context_);
  }

  MemoryContext parent() const { return parent_; }
  void reset() const { MemoryContextReset(context_); }

  // For when the parent has been made current again.
  template <class Code>
  auto run(Code code) const {
    const InContext scope(context_);
    return code();
  }

 private:
  MemoryContext context_;
  MemoryContext parent_;
};

}  // namespace war::pg

// Exports `symbol` to SQL. The other arguments are a Datum expression in `fcinfo`.
#define WAR_FUNCTION(symbol, ...)                           \
  extern "C" {                                              \
  PG_FUNCTION_INFO_V1(symbol);                              \
  Datum symbol([[maybe_unused]] FunctionCallInfo fcinfo) {  \
    return war::pg::guarded([&] { return (__VA_ARGS__); }); \
  }                                                         \
  }
