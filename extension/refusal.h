// Error WR001.
#pragma once

#include "sketch/sketch.h"

namespace war::pg {

[[noreturn]] void refuse(const Sketch& sketch);

template <class Answer>
Answer or_refuse(std::optional<Answer> answer, const Sketch& sketch) {
  if (!answer) refuse(sketch);
  return std::move(*answer);
}

}  // namespace war::pg
