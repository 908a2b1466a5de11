#include "result_keys.h"

namespace war::pg {

ResultKeys::ResultKeys(FunctionCallInfo fcinfo, int witness, const Sketch& sketch) {
  const KeyType stored = sketch.parameters.key_type;
  if (witness < PG_NARGS()) {
    type_ = server([&] { return get_fn_expr_argtype(fcinfo->flinfo, witness); });
    base_type_ = argument_type(fcinfo, witness);
    if (stored == KeyType::kLiteral) literals_ = std::make_unique<TypeInfo>(base_type_);
  }
  codec_ = KeyCodec::of(base_type_);
  if (sketch.form() == Form::kEmpty || literals_ || (codec_ && codec_->key_type() == stored))
    return;
  const std::string_view fitting = stored == KeyType::kInteger   ? "bigint"
                                   : stored == KeyType::kLiteral ? "text"
                                                                 : name_of(stored);
  throw Error(ErrorCode::kBadParameter,
              concat("the sketch has ", name_of(stored), " keys, which cannot be returned as ",
                     type_name(type_)),
              {}, concat("Add the argument NULL::", fitting, "."));
}

Datum ResultKeys::checked(Datum key) const {
  if (type_ != base_type_) server([&] { domain_check(key, false, type_, nullptr, nullptr); });
  return key;
}

}  // namespace war::pg
