#include "sketch/update.h"

#include "sketch/keys.h"
#include "sketch/row_entry.h"

namespace war {

Update wide_update(const Parameters& parameters, ByteView key, Weight weight) {
  if (parameters.kind == Kind::kRows) return row_update(parameters, key, weight.units);
  check_key(parameters, key);
  return {0, weight, key};
}

Int128 charged_weight(const Parameters& parameters, Int128 units) {
  if (!parameters.has_row_limbs()) return units;
  return fits_int64(units) ? units * kRowWeight : kHugeUnits;
}

}  // namespace war
