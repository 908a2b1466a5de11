// The check that makes an answer exact: the candidate must have the sketch's digest, and cost no
// more than the sketch did. The two then differ by less than the hash can bind, so they are equal.
#pragma once

#include <optional>

#include "sketch/sketch.h"

namespace war {

// An answer that is known to be the sketch's vector. Only a Verifier makes one.
template <class Answer>
class Verified {
 public:
  const Answer& operator*() const { return answer_; }
  const Answer* operator->() const { return &answer_; }

 private:
  friend class Verifier;
  explicit Verified(Answer answer) : answer_(std::move(answer)) {}

  Answer answer_;
};

class Verifier {
 public:
  // The explicit and empty forms are their own proof. `read` gets the answer from the sketch.
  template <class Read>
  static auto of_explicit(const Sketch& sketch, Read read) {
    if (sketch.compact) throw Error(ErrorCode::kInternal, "a compact sketch must be verified");
    return Verified<std::remove_cvref_t<decltype(read(sketch))>>(read(sketch));
  }

  // `sketch` is compact.
  explicit Verifier(const Sketch& sketch);

  // Takes in part of the candidate, whose values may be any size. False once it costs too much.
  bool add(std::span<const Term> terms);
  bool add(const KeyedTerms& terms);

  // `answer` stands for the terms that were added.
  template <class Answer>
  std::optional<Verified<Answer>> conclude(Answer answer) && {
    if (!matches()) return std::nullopt;
    return Verified<Answer>(std::move(answer));
  }

 private:
  bool matches();

  const Budget& budget_;
  unsigned key_width_;
  UInt128 allowance_;
  UInt128 cost_;
  // The candidate's digest minus the sketch's.
  std::unique_ptr<Digest> difference_;
  std::unique_ptr<TermSink> update_;
};

}  // namespace war
