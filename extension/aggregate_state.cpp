#include "aggregate_state.h"

#include "notice.h"
#include "sketch/format.h"

namespace war::pg {
namespace {

Sketch sketch_of(AggregateState& state) {
  {
    const InContext scope(state.context);
    state.builder.settle();
  }
  Sketch sketch = state.builder.result();
  if (state.frame) sketch.tally.key_bits = state.frame->key_bits();
  return sketch;
}

// The other state may belong to a context that is about to be reset, so it is always copied.
Datum combine_states(FunctionCallInfo fcinfo, bool same_settings) {
  AggregateState* state = AggregateState::argument(fcinfo, 0);
  AggregateState* other = AggregateState::argument(fcinfo, 1);
  if (other == nullptr) return state == nullptr ? null_result(fcinfo) : PointerGetDatum(state);
  const Settings settings{other->builder.parameters(), other->builder.always_compact()};
  const InContext scope(aggregate_context(fcinfo));
  if (state == nullptr) {
    state = new_state(sketch_of(*other), settings.always_compact, Step::kAdd);
  } else {
    if (same_settings) state->require_settings(settings);
    state->builder.add(sketch_of(*other));
  }
  return PointerGetDatum(state);
}

// The state's kind, whether it is always compact, whether to give the notice, and its sketch.
Datum serialize_state(FunctionCallInfo fcinfo) {
  AggregateState& state = *AggregateState::argument(fcinfo, 0);
  const Bytes sketch = encode(sketch_of(state));
  ByteWriter out;
  out.put<uint8_t>(static_cast<uint8_t>(state.builder.parameters().kind));
  out.put<uint8_t>(state.builder.always_compact() ? 1 : 0);
  out.put<uint8_t>(worker_saw_scattered_keys() ? 1 : 0);
  out.put_bytes(sketch);
  return varlena_datum(out.view());
}

Datum deserialize_state(FunctionCallInfo fcinfo) {
  ByteReader in(payload(PG_GETARG_DATUM(0)), "aggregate state");
  const auto kind = static_cast<Kind>(in.get<uint8_t>());
  const bool always_compact = in.get<uint8_t>() != 0;
  if (in.get<uint8_t>() != 0) notice_scattered_keys();
  return PointerGetDatum(
      new_state(decode(in.take(in.remaining()), kind), always_compact, Step::kAdd));
}

}  // namespace

void AggregateState::require_settings(const Settings& settings) const {
  const Parameters& before = builder.parameters();
  if (settings == Settings{before, builder.always_compact()}) return;
  throw Error(ErrorCode::kBadParameter, "a sketch's parameters must not change between its rows",
              before.capacity == settings.parameters.capacity
                  ? "The shape or the options changed."
                  : concat("The capacity changed from ", before.capacity, " to ",
                           settings.parameters.capacity, "."));
}

MemoryContext aggregate_context(FunctionCallInfo fcinfo) {
  MemoryContext context = nullptr;
  if (AggCheckCallContext(fcinfo, &context) == 0) {
    throw Error(ErrorCode::kInternal, "aggregate support function called outside an aggregate");
  }
  return context;
}

AggregateState* new_state(Sketch start, bool always_compact, Step step) {
  auto state = std::make_unique<AggregateState>(std::move(start), always_compact);
  if (step != Step::kAdd) state->frame = std::make_unique<Frame>();
  return state.release();
}

Sketch final_sketch(FunctionCallInfo fcinfo, Kind kind) {
  AggregateState* state = AggregateState::argument(fcinfo, 0);
  return state == nullptr ? Sketch::empty(kind) : sketch_of(*state);
}

Datum union_step(FunctionCallInfo fcinfo, Kind kind, Step step) {
  const Sketch member = sketch_argument(fcinfo, 1, kind);
  const InContext scope(aggregate_context(fcinfo));
  AggregateState* state = AggregateState::argument(fcinfo, 0);
  if (state == nullptr) state = new_state(Sketch::empty(kind), false, step);
  if (step == Step::kEnterFrame) state->frame->enter(Frame::Member::of(member));
  if (step == Step::kLeaveFrame &&
      !state->frame->leave(Frame::Member::of(member), state->builder)) {
    return null_result(fcinfo);
  }
  // The copy is made in the aggregate's context, since the builder may keep parts of it.
  state->builder.add(member.clone(),
                     step == Step::kLeaveFrame ? Direction::kLeave : Direction::kEnter);
  return PointerGetDatum(state);
}

}  // namespace war::pg

// The rows of one aggregate share their settings. A union's sketches need only be compatible.
WAR_FUNCTION(war_state_combine, war::pg::combine_states(fcinfo, true))
WAR_FUNCTION(war_union_combine, war::pg::combine_states(fcinfo, false))
WAR_FUNCTION(war_state_serialize, war::pg::serialize_state(fcinfo))
WAR_FUNCTION(war_state_deserialize, war::pg::deserialize_state(fcinfo))
