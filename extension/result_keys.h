// The type in which a recovery function returns keys.
#pragma once

#include "keys.h"
#include "type_info.h"

namespace war::pg {

class ResultKeys {
 public:
  // The type of the argument at `witness`, or bigint if there is none. Throws unless the sketch has
  // keys of that type. Literal keys can be read as any type, and as text they are the literals.
  ResultKeys(FunctionCallInfo fcinfo, int witness, const Sketch& sketch);

  Datum datum(int64_t key) const { return checked(codec_.value().datum(key)); }
  Datum datum(ByteView key) const {
    return checked(literals_ ? literals_->from_portable_text(key) : codec_.value().datum(key));
  }

 private:
  // Applies a domain's constraints.
  Datum checked(Datum key) const;

  Oid type_ = INT8OID;
  Oid base_type_ = INT8OID;
  std::optional<KeyCodec> codec_;
  std::unique_ptr<TypeInfo> literals_;
};

}  // namespace war::pg
