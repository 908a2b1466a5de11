#include "cli/connection.h"

#include <libpq-fe.h>
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <mutex>
#include <pqxx/pqxx>
#include <set>
#include <thread>

#include "cli/arguments.h"
#include "cli/quoting.h"
#include "cli/trouble.h"

namespace war::cli {
namespace {

// The interrupt thread keeps the lock until the process has gone, so that no query starts after it.
std::mutex interrupt_lock;
std::set<Connection*> open_connections;

bool is_uri(std::string_view target) {
  return target.starts_with("postgres://") || target.starts_with("postgresql://");
}

// libpq's complaints quote what they are about. If it cannot parse the string, or an unescaped
// character has moved part of a password into the host or the port, that would be the password.
std::string checked_conninfo(const std::string& side, const std::string& target) {
  const bool bare_name = !is_uri(target) && target.find('=') == std::string::npos;
  bool readable = !bare_name || target.find_first_of("@:") == std::string::npos;
  if (is_uri(target)) {
    const std::string_view rest = std::string_view(target).substr(target.find("//") + 2);
    const size_t last_at = rest.rfind('@');
    const bool in_parameter = rest.find('?') < last_at && rest.find('=', rest.find('?')) < last_at;
    readable =
        last_at == std::string_view::npos || in_parameter || rest.find_first_of("@/?") == last_at;
  }
  std::string conninfo = target;
  if (bare_name && !target.empty()) {
    conninfo = "dbname='";
    for (const char c : target) (conninfo += c == '\'' || c == '\\' ? "\\" : "") += c;
    conninfo += '\'';
  }
  PQconninfoOption* options = PQconninfoParse(conninfo.c_str(), nullptr);
  readable = readable && options != nullptr;
  // An empty value, as in "dbname= password=x", swallows the next setting.
  for (const PQconninfoOption* option = options; readable && option->keyword != nullptr; ++option) {
    readable = option->val == nullptr || option->dispchar[0] == '*' ||
               std::strstr(option->val, "password=") == nullptr;
  }
  PQconninfoFree(options);
  if (!readable) {
    throw Trouble(concat(side, ": not a file, a valid connection string or a valid URI"),
                  "It is not shown, since it may hold a password. In a URI, write @ as %40, / as "
                  "%2F and % as %25.");
  }
  return conninfo;
}

std::string sqlstate_of(const pqxx::failure& error) {
  // libpqxx 6 leaves the code out of this one.
  if (dynamic_cast<const pqxx::insufficient_privilege*>(&error) != nullptr) return "42501";
  const auto* refusal = dynamic_cast<const pqxx::sql_error*>(&error);
  return refusal != nullptr ? refusal->sqlstate() : "";
}

std::string server_message(const std::exception& error) {
  std::string_view text = error.what();
  if (text.starts_with("ERROR:  ")) text.remove_prefix(8);
  // The statement is ours, and would only be noise.
  std::string message;
  for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    if (line.starts_with("LINE ") || line.find_first_not_of(" ^") == std::string_view::npos)
      continue;
    message += concat(message.empty() ? "" : " ", line.substr(line.find_first_not_of(" \t")));
  }
  return message;
}

}  // namespace

struct Connection::Session {
  explicit Session(const std::string& conninfo) : connection(conninfo) {}

  pqxx::connection connection;
  std::optional<pqxx::read_transaction> transaction;
};

void Connection::restart() {
  if (session_->transaction) session_->transaction->commit();
  pqxx::read_transaction& transaction = session_->transaction.emplace(session_->connection);
  // With row security off, a policy that would hide rows is an error.
  transaction.exec(concat(
      "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY;", kPortableSettings,
      "SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = 'hex'; SET LOCAL jit = off;"
      "SET LOCAL client_min_messages = error; SET LOCAL idle_in_transaction_session_timeout = 0;"));
  users_path_ = transaction.exec("SHOW search_path")[0][0].c_str();
  transaction.exec("SET LOCAL search_path = pg_catalog, pg_temp");
}

Connection::Connection(std::string side, const std::string& target) : side_(std::move(side)) {
  const std::string conninfo = checked_conninfo(side_, target);
  try {
    session_ = std::make_unique<Session>(conninfo);
    restart();
  } catch (const pqxx::failure& error) {
    throw Trouble(concat(side_, ": could not connect: ", server_message(error)));
  }
  const std::lock_guard hold(interrupt_lock);
  open_connections.insert(this);
}

Connection::~Connection() {
  const std::lock_guard hold(interrupt_lock);
  open_connections.erase(this);
}

Rows Connection::query(const std::string& sql, Path path) {
  { const std::lock_guard wait_if_interrupted(interrupt_lock); }
  Rows rows;
  // pqxx::subtransaction will not do: in libpqxx 6, exec_params does not start it.
  pqxx::read_transaction& transaction = session_->transaction.value();
  try {
    transaction.exec(path == Path::kUsers
                         ? concat("SAVEPOINT step; SELECT set_config('search_path', ",
                                  sql_literal(users_path_), ", true)")
                         : "SAVEPOINT step");
    // Unlike exec, this takes a single statement, so --where cannot end the transaction.
    const pqxx::result result = transaction.exec_params(sql);
    transaction.exec("SET LOCAL search_path = pg_catalog, pg_temp; RELEASE step");
    bytes_moved_ += sql.size();
    for (const auto& row : result) {
      Fields& fields = rows.emplace_back();
      for (const auto& field : row) {
        fields.push_back(field.is_null() ? std::nullopt
                                         : std::optional<std::string>(field.c_str()));
        bytes_moved_ += field.size();
      }
    }
  } catch (const pqxx::failure& error) {
    const std::lock_guard wait_if_interrupted(interrupt_lock);
    const std::string sqlstate = sqlstate_of(error);
    try {
      transaction.exec("ROLLBACK TO step; RELEASE step");
    } catch (const std::exception&) {
      throw LostConnection(concat(side_, ": the connection was lost: ", server_message(error)));
    }
    throw Trouble(concat(side_, ": ", server_message(error)),
                  sqlstate == "42501" ? "The role needs USAGE on the schemas and SELECT on the "
                                        "table, and must be exempt from its row security."
                                      : "",
                  sqlstate);
  }
  return rows;
}

void Connection::cancel() noexcept {
  try {
    session_->connection.cancel_query();
  } catch (const std::exception&) {
    // A server that cannot be reached has no query to cancel.
  }
}

void Connection::cancel_all_on_interrupt() {
  sigset_t signals;
  sigemptyset(&signals);
  // A shell makes its background jobs ignore SIGINT, and an ignored signal never arrives.
  for (const int signal : {SIGINT, SIGTERM}) {
    sigaddset(&signals, signal);
    std::signal(signal, SIG_DFL);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals] {
    int signal = 0;
    sigwait(&signals, &signal);
    interrupt_lock.lock();
    // An unreachable server must not keep us: a second signal ends the process.
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    // A cancel is lost if it overtakes a query that was just being sent, so it goes twice.
    for (int round = 0; round < 2; ++round) {
      for (Connection* connection : open_connections) connection->cancel();
      if (round == 0) std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
    std::cerr << "\npg_war: interrupted\n";
    _exit(kTrouble);
  }).detach();
}

}  // namespace war::cli
