#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/commands.h"
#include "cli/connection.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

Status run(int argc, const char* const* argv) {
  const std::optional<Arguments> arguments = parse_arguments(argc, argv);
  if (!arguments) return kSame;
  setenv("PGAPPNAME", "pg_war", 0);
  std::signal(SIGPIPE, SIG_IGN);
  Connection::cancel_all_on_interrupt();
  const Status status = arguments->is_sketch ? run_sketch(*arguments) : run_diff(*arguments);
  if (!std::cout.flush()) throw Trouble("could not write to standard output");
  return status;
}

}  // namespace
}  // namespace war::cli

int main(int argc, char** argv) {
  using namespace war::cli;
  try {
    return run(argc, argv);
  } catch (const war::Error& error) {
    complain("", error);
  } catch (const std::exception& error) {
    complain("", Trouble(error.what()));
  }
  return kTrouble;
}
