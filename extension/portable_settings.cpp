#include "portable_settings.h"

#include <array>
#include <utility>

namespace war::pg {
namespace {

pg_tz* utc() {
  static pg_tz* const zone = server([] { return pg_tzset("GMT"); });
  return zone;
}

}  // namespace

PortableSettings::PortableSettings()
    : time_zone_(std::exchange(session_timezone, utc())),
      date_style_(std::exchange(DateStyle, USE_ISO_DATES)),
      date_order_(std::exchange(DateOrder, DATEORDER_YMD)),
      interval_style_(std::exchange(IntervalStyle, INTSTYLE_POSTGRES)),
      float_digits_(std::exchange(extra_float_digits, 3)),
      bytea_output_(std::exchange(bytea_output, BYTEA_OUTPUT_HEX)),
      quote_all_(std::exchange(quote_all_identifiers, false)) {}

PortableSettings::~PortableSettings() {
  session_timezone = time_zone_;
  DateStyle = date_style_;
  DateOrder = date_order_;
  IntervalStyle = interval_style_;
  extra_float_digits = float_digits_;
  bytea_output = bytea_output_;
  quote_all_identifiers = quote_all_;
}

int pin_named_settings(Oid type) {
  constexpr std::array<Oid, 10> kTypes{
      MONEYOID,    REGPROCOID, REGPROCEDUREOID, REGOPEROID,       REGOPERATOROID,
      REGCLASSOID, REGTYPEOID, REGCONFIGOID,    REGDICTIONARYOID, REGCOLLATIONOID};
  if (std::ranges::find(kTypes, type) == kTypes.end()) return 0;
  const int level = NewGUCNestLevel();
  set_config_option(type == MONEYOID ? "lc_monetary" : "search_path",
                    type == MONEYOID ? "C" : "pg_catalog", PGC_USERSET, PGC_S_SESSION,
                    GUC_ACTION_SAVE, true, 0, false);
  return level;
}

void unpin_named_settings(int level) {
  if (level != 0) AtEOXact_GUC(true, level);
}

}  // namespace war::pg
