#include "options.h"

#include "key_store.h"
#include "numbers.h"

namespace war::pg {
namespace {

std::string quoted_list(std::span<const std::string_view> names) {
  std::string list;
  for (const std::string_view name : names)
    list += concat(list.empty() ? "\"" : ", \"", name, "\"");
  return list;
}

std::string string_of(const JsonbValue& value) {
  return {value.val.string.val, static_cast<size_t>(value.val.string.len)};
}

}  // namespace

Options::Options(FunctionCallInfo fcinfo, int argument,
                 std::initializer_list<std::string_view> known) {
  if (argument >= PG_NARGS()) return;
  const Datum datum = required(fcinfo, argument, "options");
  Jsonb* object = server([datum] { return DatumGetJsonbP(datum); });
  if (!JB_ROOT_IS_OBJECT(object)) {
    throw Error(ErrorCode::kBadParameter, "options must be a JSON object");
  }
  JsonbIterator* iterator = server([object] { return JsonbIteratorInit(&object->root); });
  JsonbValue value{};
  const auto next = [&] {
    return server([&] { return JsonbIteratorNext(&iterator, &value, true); });
  };
  for (next(); next() == WJB_KEY;) {
    const std::string name = string_of(value);
    if (std::ranges::find(known, name) == known.end()) {
      throw Error(ErrorCode::kBadParameter,
                  concat("unknown option \"", name, "\": the options are ", quoted_list(known)));
    }
    next();
    values_[name] = value;
  }
}

const JsonbValue* Options::find(std::string_view name, jbvType type, const char* expected) const {
  const auto found = values_.find(name);
  if (found == values_.end()) return nullptr;
  if (found->second.type != type) {
    throw Error(ErrorCode::kBadParameter, concat("option \"", name, "\" must be ", expected));
  }
  return &found->second;
}

std::optional<std::string> Options::text(std::string_view name) const {
  const JsonbValue* value = find(name, jbvString, "a string");
  return value != nullptr ? std::optional(string_of(*value)) : std::nullopt;
}

std::optional<bool> Options::boolean(std::string_view name) const {
  const JsonbValue* value = find(name, jbvBool, "true or false");
  return value != nullptr ? std::optional(value->val.boolean) : std::nullopt;
}

std::optional<int64_t> Options::integer(std::string_view name) const {
  const JsonbValue* value = find(name, jbvNumeric, "a number");
  if (value == nullptr) return std::nullopt;
  const Weight number = numeric_weight(NumericGetDatum(value->val.numeric));
  if (number.scale != 0 || !fits_int64(number.units)) {
    throw Error(ErrorCode::kBadParameter, concat("option \"", name, "\" must be an integer"));
  }
  return static_cast<int64_t>(number.units);
}

std::optional<std::string> Options::choice(std::string_view name,
                                           std::span<const std::string_view> choices) const {
  std::optional<std::string> value = text(name);
  if (value && std::ranges::find(choices, *value) == choices.end()) {
    throw Error(ErrorCode::kBadParameter, concat("option \"", name, "\" must be one of ",
                                                 quoted_list(choices), ", not \"", *value, "\""));
  }
  return value;
}

std::optional<Scheme> Options::scheme() const {
  std::vector<std::string_view> names;
  for (const SchemeInfo& scheme : schemes()) {
    if (scheme_named(scheme.name) == scheme.scheme) names.push_back(scheme.name);
  }
  const std::optional<std::string> name = choice("scheme", names);
  return name ? scheme_named(*name) : std::nullopt;
}

Settings read_settings(Parameters parameters, FunctionCallInfo fcinfo, int options_argument,
                       bool counted) {
  const Options options(fcinfo, options_argument, {"scheme", "hash_key", "form", "counts"});
  const std::optional<Scheme> scheme = options.scheme();
  HashSpec& hash = parameters.hash;
  hash.scheme =
      scheme.value_or(parameters.key_type == KeyType::kInteger ? Scheme::kRlwe : Scheme::kSis);
  if (const auto name = options.text("hash_key"); name && *name != kBuiltinKeyName) {
    hash = key_named(*name);
    if (scheme && scheme != hash.scheme) {
      throw Error(ErrorCode::kBadParameter,
                  concat("hash key \"", *name, "\" is for scheme \"", info(hash.scheme).name,
                         "\", not \"", info(*scheme).name, "\""));
    }
  }
  if (options.boolean("counts").value_or(counted) && is_sis(hash.scheme))
    hash.scheme = Scheme::kSisCounts;
  constexpr std::array<std::string_view, 2> kForms{"auto", "compact"};
  validate(parameters);
  return {parameters, options.choice("form", kForms) == "compact"};
}

Settings keyed_settings(FunctionCallInfo fcinfo, Kind kind, KeyType key_type, int k, bool counted) {
  Parameters parameters;
  parameters.kind = kind;
  parameters.key_type = key_type;
  parameters.capacity = checked_capacity(kind, DatumGetInt64(required(fcinfo, k, "k")));
  return read_settings(parameters, fcinfo, k + 1, counted);
}

}  // namespace war::pg
