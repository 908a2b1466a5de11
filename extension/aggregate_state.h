// The state of every aggregate, and the steps that do not depend on what a row is.
#pragma once

#include "options.h"
#include "sketch/frame.h"

namespace war::pg {

// It lives in one memory context with all that it owns, and ends when that context is reset.
struct AggregateState : Hosted {
  AggregateState(Sketch start, bool always_compact) : builder(std::move(start), always_compact) {}

  Builder builder;
  MemoryContext context = CurrentMemoryContext;
  // Only in a sliding window frame.
  std::unique_ptr<Frame> frame;
  // Names the last reading of the constant arguments that was found to agree with the builder.
  uint64_t settings_version = 0;

  // Null for a NULL argument.
  static AggregateState* argument(FunctionCallInfo fcinfo, int position) {
    return PG_ARGISNULL(position) ? nullptr
                                  : reinterpret_cast<AggregateState*>(PG_GETARG_POINTER(position));
  }

  // Throws unless the rows so far had these settings.
  void require_settings(const Settings& settings) const;
};

// The transition functions of an aggregate: the plain one, and the two for sliding frames.
enum class Step { kAdd, kEnterFrame, kLeaveFrame };

MemoryContext aggregate_context(FunctionCallInfo fcinfo);

// In the current context.
AggregateState* new_state(Sketch start, bool always_compact, Step step);

// The sketch of the first argument's rows. The state can go on, or be asked again.
Sketch final_sketch(FunctionCallInfo fcinfo, Kind kind);

Datum union_step(FunctionCallInfo fcinfo, Kind kind, Step step);

}  // namespace war::pg
