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
  // The explicit form is its own proof.
  static Verified<Entries> explicit_entries(const Sketch& sketch) {
    return Verified<Entries>(sketch.entries);
  }

  // So is the empty sketch, whose answer has nothing in it.
  template <class Answer>
  static std::optional<Verified<Answer>> of_empty(const Sketch& sketch) {
    if (sketch.form() != Form::kEmpty) return std::nullopt;
    return Verified<Answer>(Answer());
  }

  // `sketch` is compact.
  explicit Verifier(const Sketch& sketch);

  // Takes in part of the candidate, whose values may be any size. False once it costs too much.
  bool add(std::span<const Term> terms);

  // `answer` stands for the terms that were added.
  template <class Answer>
  std::optional<Verified<Answer>> conclude(Answer answer) && {
    if (!matches()) return std::nullopt;
    return Verified<Answer>(std::move(answer));
  }

 private:
  bool matches();

  const Budget& budget_;
  UInt128 allowance_;
  UInt128 cost_;
  // The candidate's digest minus the sketch's.
  std::unique_ptr<Digest> difference_;
  std::unique_ptr<TermSink> update_;
};

}  // namespace war
