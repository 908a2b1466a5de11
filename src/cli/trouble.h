// What ends in exit status 2.
#pragma once

#include <stdexcept>

#include "support/error.h"

namespace war::cli {

// The comparison of one table cannot go on, but others can.
class Trouble : public Error {
 public:
  explicit Trouble(std::string message, std::string remedy = {}, std::string sqlstate = {})
      : Error(ErrorCode::kBadParameter, std::move(message), {}, std::move(remedy)),
        sqlstate_(std::move(sqlstate)) {}

  // Of the server's error, if there was one.
  const std::string& sqlstate() const { return sqlstate_; }

 private:
  std::string sqlstate_;
};

// Nothing more can be done.
class LostConnection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace war::cli
