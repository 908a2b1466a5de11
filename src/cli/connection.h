// One read-only transaction on one server, and so one snapshot.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/record_literal.h"

namespace war::cli {

using Rows = std::vector<Fields>;

// One thread may use it at a time, except for cancel().
class Connection {
 public:
  // `side` names it in messages. No message has any part of the password.
  Connection(std::string side, const std::string& target);
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection();

  // One statement, with only pg_catalog on the search path unless the user's own is asked for.
  // After Trouble the transaction goes on.
  enum class Path { kCatalog, kUsers };
  Rows query(const std::string& sql, Path path = Path::kCatalog);

  // Starts a new transaction, whose snapshot is taken by its first SELECT.
  void restart();

  void cancel() noexcept;
  // Of statements and results, without the protocol's own.
  size_t bytes_moved() const { return bytes_moved_; }

  // Makes SIGINT and SIGTERM cancel every connection's query and exit. Call it before any other
  // thread starts.
  static void cancel_all_on_interrupt();

 private:
  struct Session;

  std::string side_;
  std::unique_ptr<Session> session_;
  std::string users_path_;
  size_t bytes_moved_ = 0;
};

// Statements that make values' text the same on every server.
inline constexpr std::string_view kPortableSettings =
    "SET LOCAL client_encoding = 'UTF8';\n"
    "SET LOCAL DateStyle = 'ISO, YMD';\n"
    "SET LOCAL IntervalStyle = 'postgres';\n"
    "SET LOCAL TimeZone = 'UTC';\n"
    "SET LOCAL lc_monetary = 'C';\n"
    "SET LOCAL xmloption = 'content';\n"
    "SET LOCAL array_nulls = on;\n"
    "SET LOCAL row_security = off;\n";

}  // namespace war::cli
