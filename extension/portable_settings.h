// Takes a session's settings out of the text of values.
#pragma once

#include "boundary.h"

namespace war::pg {

// Sets the variables that output functions read, and puts them back. This is too frequent for the
// configuration machinery, and nothing else runs in between.
class PortableSettings {
 public:
  PortableSettings();
  PortableSettings(const PortableSettings&) = delete;
  PortableSettings& operator=(const PortableSettings&) = delete;
  ~PortableSettings();

 private:
  pg_tz* time_zone_;
  int date_style_;
  int date_order_;
  int interval_style_;
  int float_digits_;
  int bytea_output_;
  bool quote_all_;
};

// Money depends on the locale, and object names on the search path. For those types only, this goes
// through the configuration machinery, which undoes it after an error. Both are server code.
int pin_named_settings(Oid type);
void unpin_named_settings(int level);

}  // namespace war::pg
