// The transition functions of the aggregates that sketch rows.
//
// A `Reader` knows one aggregate's arguments:
//   Reader(fcinfo)                    looks up their types, once for a query
//   first_constant(fcinfo)            the position of the first that must not change
//   settings(fcinfo)                  what those say
//   try_add(fcinfo, builder)          adds a common row by Builder::try_add, or returns false
//   read(fcinfo, parameters)          the row as an Update, or nothing if it is skipped
#pragma once

#include "aggregate_state.h"
#include "constant_arguments.h"

namespace war::pg {

// What a transition function keeps for the length of a query, across groups.
template <class Reader>
class CallSite : public Hosted {
 public:
  static CallSite& of(FunctionCallInfo fcinfo) {
    FmgrInfo& function = *fcinfo->flinfo;
    if (function.fn_extra == nullptr) [[unlikely]] {
      const InContext scope(function.fn_mcxt);
      function.fn_extra = new CallSite(fcinfo);
    }
    return *static_cast<CallSite*>(function.fn_extra);
  }

  // Whether the row is known to have the state's settings.
  bool agrees(FunctionCallInfo fcinfo, const AggregateState* state) const {
    return state != nullptr && state->settings_version == version_ && constants_.unchanged(fcinfo);
  }

  // The state that the row belongs to, which is new for a group's first row.
  AggregateState& state(FunctionCallInfo fcinfo, Step step) {
    AggregateState* state = AggregateState::argument(fcinfo, 0);
    return agrees(fcinfo, state) ? *state : checked_state(fcinfo, state, step);
  }

  Reader& reader() { return reader_; }

 private:
  explicit CallSite(FunctionCallInfo fcinfo)
      : reader_(fcinfo), constants_(fcinfo, Reader::first_constant(fcinfo)) {}

  AggregateState& checked_state(FunctionCallInfo fcinfo, AggregateState* state, Step step) {
    static uint64_t last_version = 0;
    if (!constants_.unchanged(fcinfo)) {
      settings_ = reader_.settings(fcinfo);
      version_ = ++last_version;
      const InContext scope(fcinfo->flinfo->fn_mcxt);
      constants_.remember(fcinfo);
    }
    if (state == nullptr) {
      const InContext scope(aggregate_context(fcinfo));
      state = new_state(Sketch::zero(settings_.parameters), settings_.always_compact, step);
    }
    state->require_settings(settings_);
    state->settings_version = version_;
    return *state;
  }

  Reader reader_;
  ConstantArguments constants_;
  Settings settings_;
  uint64_t version_ = 0;
};

template <class Reader, Step kStep>
[[gnu::noinline]] Datum row_step(FunctionCallInfo fcinfo) {
  CallSite<Reader>& site = CallSite<Reader>::of(fcinfo);
  AggregateState& state = site.state(fcinfo, kStep);
  const auto update = site.reader().read(fcinfo, state.builder.parameters());
  if (!update) return PointerGetDatum(&state);

  if constexpr (kStep == Step::kEnterFrame) state.frame->enter(Frame::Member::of(*update));
  if constexpr (kStep == Step::kLeaveFrame) {
    if (!state.frame->leave(Frame::Member::of(*update), state.builder)) return null_result(fcinfo);
  }
  const InContext scope(state.context);
  state.builder.add(*update, kStep == Step::kLeaveFrame ? Direction::kLeave : Direction::kEnter);
  return PointerGetDatum(&state);
}

// Nearly every row ends here.
template <class Reader>
[[gnu::always_inline]] inline Datum quick_row_step(FunctionCallInfo fcinfo) {
  auto* site = static_cast<CallSite<Reader>*>(fcinfo->flinfo->fn_extra);
  AggregateState* state = AggregateState::argument(fcinfo, 0);
  if (site != nullptr && site->agrees(fcinfo, state) &&
      site->reader().try_add(fcinfo, state->builder)) [[likely]] {
    return PointerGetDatum(state);
  }
  return row_step<Reader, Step::kAdd>(fcinfo);
}

}  // namespace war::pg

// Exports the three transition functions of an aggregate.
#define WAR_ROW_AGGREGATE(prefix, Reader)                                                     \
  WAR_FUNCTION(prefix##_step, war::pg::quick_row_step<Reader>(fcinfo))                        \
  WAR_FUNCTION(prefix##_enter, war::pg::row_step<Reader, war::pg::Step::kEnterFrame>(fcinfo)) \
  WAR_FUNCTION(prefix##_leave, war::pg::row_step<Reader, war::pg::Step::kLeaveFrame>(fcinfo))
