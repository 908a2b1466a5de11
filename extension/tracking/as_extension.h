// SECURITY DEFINER for part of a function, after it has checked the caller's own rights.
#pragma once

#include "boundary.h"

namespace war::pg {

// Acts as the function's owner, with only pg_catalog on the search path. After an error, it is the
// server that puts both back.
class AsExtension {
 public:
  explicit AsExtension(FunctionCallInfo fcinfo) {
    server([&] {
      HeapTuple function = SearchSysCache1(PROCOID, ObjectIdGetDatum(fcinfo->flinfo->fn_oid));
      if (function == nullptr)
        elog(ERROR, "cache lookup failed for function %u", fcinfo->flinfo->fn_oid);
      const auto* form = reinterpret_cast<Form_pg_proc>(GETSTRUCT(function));
      schema_ = form->pronamespace;
      GetUserIdAndSecContext(&user_, &security_);
      SetUserIdAndSecContext(form->proowner, security_ | SECURITY_LOCAL_USERID_CHANGE);
      ReleaseSysCache(function);
      level_ = NewGUCNestLevel();
      set_config_option("search_path", "pg_catalog, pg_temp", PGC_USERSET, PGC_S_SESSION,
                        GUC_ACTION_SAVE, true, 0, false);
    });
  }
  AsExtension(const AsExtension&) = delete;
  AsExtension& operator=(const AsExtension&) = delete;
  ~AsExtension() {
    if (std::uncaught_exceptions() > 0) return;
    AtEOXact_GUC(true, level_);
    SetUserIdAndSecContext(user_, security_);
  }

  // The extension's.
  Oid schema() const { return schema_; }

 private:
  Oid schema_ = InvalidOid;
  Oid user_ = InvalidOid;
  int security_ = 0;
  int level_ = 0;
};

}  // namespace war::pg
