// The two commands.
#pragma once

#include "cli/arguments.h"
#include "support/error.h"

namespace war::cli {

Status run_diff(const Arguments& arguments);
Status run_sketch(const Arguments& arguments);

// Writes the error and its remedy to standard error. `subject` may be empty.
void complain(const std::string& subject, const Error& error);

}  // namespace war::cli
