// The one exception that the library throws on purpose.
#pragma once

#include <exception>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "support/integers.h"

namespace war {

enum class ErrorCode {
  kNotRecoverable,
  kIncompatible,
  kOverBudget,
  kBadParameter,
  kNullParameter,
  kWrongType,
  kMalformed,
  kMalformedText,
  kTooLarge,
  kMissingHashKey,
  kDamagedHashKey,
  kDuplicateHashKey,
  kNotPermitted,
  kNotCurrent,
  kUnsupported,
  kInternal,
};

// Worded as PostgreSQL words its errors: what happened, the numbers, the next step.
class Error : public std::exception {
 public:
  Error(ErrorCode code, std::string message, std::string detail = {}, std::string hint = {})
      : code_(code),
        message_(std::move(message)),
        detail_(std::move(detail)),
        hint_(std::move(hint)) {}

  ErrorCode code() const { return code_; }
  const char* what() const noexcept override { return message_.c_str(); }
  const std::string& detail() const { return detail_; }
  const std::string& hint() const { return hint_; }

 private:
  ErrorCode code_;
  std::string message_;
  std::string detail_;
  std::string hint_;
};

std::string to_decimal(Int128 value);

// Joins strings and integers into a message.
template <class... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::is_convertible_v<const Part&, std::string_view>) {
      text += part;
    } else {
      text += to_decimal(static_cast<Int128>(part));
    }
  };
  (append(parts), ...);
  return text;
}

}  // namespace war
