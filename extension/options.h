// The options argument: a JSON object of known names.
#pragma once

#include <initializer_list>
#include <map>
#include <optional>

#include "datum.h"

namespace war::pg {

class Options {
 public:
  // Reads the argument if the call has one. Throws for a name that is not in `known`.
  Options(FunctionCallInfo fcinfo, int argument, std::initializer_list<std::string_view> known);

  // Each throws if the option is there with another type or value.
  std::optional<std::string> text(std::string_view name) const;
  std::optional<std::string> choice(std::string_view name,
                                    std::span<const std::string_view> choices) const;
  std::optional<bool> boolean(std::string_view name) const;
  std::optional<int64_t> integer(std::string_view name) const;
  std::optional<Scheme> scheme() const;

 private:
  // Null if the option is absent.
  const JsonbValue* find(std::string_view name, jbvType type, const char* expected) const;

  std::map<std::string, JsonbValue, std::less<>> values_;
};

// Everything that a sketch's constant arguments decide.
struct Settings {
  Parameters parameters;
  bool always_compact = false;

  friend bool operator==(const Settings&, const Settings&) = default;
};

// Completes `parameters` from a sketch's options. `counted` says that every row has weight 1.
Settings read_settings(Parameters parameters, FunctionCallInfo fcinfo, int options_argument,
                       bool counted = false);

// The settings of a sparse or row sketch, from its argument `k` and the options after that.
Settings keyed_settings(FunctionCallInfo fcinfo, Kind kind, KeyType key_type, int k, bool counted);

}  // namespace war::pg
