#include "options.h"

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

std::optional<std::string> Options::text(std::string_view name) const {
  const auto found = values_.find(name);
  if (found == values_.end()) return std::nullopt;
  if (found->second.type != jbvString) {
    throw Error(ErrorCode::kBadParameter, concat("option \"", name, "\" must be a string"));
  }
  return string_of(found->second);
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

Settings read_settings(Parameters parameters, FunctionCallInfo fcinfo, int options_argument) {
  const Options options(fcinfo, options_argument, {"scheme", "form"});
  std::vector<std::string_view> names;
  for (const SchemeInfo& scheme : schemes()) names.push_back(scheme.name);
  if (const auto name = options.choice("scheme", names)) {
    parameters.hash.scheme = scheme_named(*name).value();
  }
  constexpr std::array<std::string_view, 2> kForms{"auto", "compact"};
  validate(parameters);
  return {parameters, options.choice("form", kForms) == "compact"};
}

}  // namespace war::pg
