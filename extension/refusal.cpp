#include "refusal.h"

#include "sketch/shape_limits.h"

namespace war::pg {

void refuse(const Sketch& sketch) {
  const Parameters& parameters = sketch.parameters;
  const bool shaped = has_shape(parameters.kind);
  const char* name = shaped ? "r" : "k";
  throw Error(
      ErrorCode::kNotRecoverable,
      shaped
          ? concat("the rank of the ", parameters.kind == Kind::kTensor ? "tensor" : "matrix",
                   " is more than ", parameters.capacity)
          : concat("more than ", parameters.capacity,
                   parameters.kind == Kind::kRows ? " keys differ" : " keys have a nonzero total"),
      concat("The sketch summarises ", sketch.tally.rows, " rows", shaped ? " in shape " : "",
             shape_text(parameters.shape), " with ", name, " = ", parameters.capacity, "."),
      concat("Build the sketch again with a larger ", name, "."));
}

}  // namespace war::pg
