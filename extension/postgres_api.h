// PostgreSQL's headers. They redefine names such as snprintf and gettext, so the standard headers
// that use those names come first.
#pragma once

#include <algorithm>
#include <functional>
#include <locale>
#include <memory>
#include <string>

extern "C" {
#include <postgres.h>
// The rest need postgres.h.
#include <access/genam.h>
#include <access/htup_details.h>
#include <access/parallel.h>
#include <access/table.h>
#include <access/tableam.h>
#include <access/xact.h>
#include <catalog/indexing.h>
#include <catalog/namespace.h>
#include <catalog/pg_extension.h>
#include <catalog/pg_inherits.h>
#include <catalog/pg_proc.h>
#include <catalog/pg_type.h>
#include <commands/event_trigger.h>
#include <commands/sequence.h>
#include <commands/trigger.h>
#include <executor/spi.h>
#include <fmgr.h>
#include <funcapi.h>
#include <libpq/pqformat.h>
#include <mb/pg_wchar.h>
#include <miscadmin.h>
#include <pgstat.h>
#include <pgtime.h>
#include <postmaster/bgworker.h>
#include <replication/logicalworker.h>
#include <storage/lmgr.h>
#include <tsearch/ts_type.h>
#include <utils/acl.h>
#include <utils/array.h>
#include <utils/builtins.h>
#include <utils/bytea.h>
#include <utils/float.h>
#include <utils/fmgroids.h>
#include <utils/guc.h>
#include <utils/json.h>
#include <utils/jsonb.h>
#include <utils/lsyscache.h>
#include <utils/memutils.h>
#include <utils/multirangetypes.h>
#include <utils/numeric.h>
#include <utils/rangetypes.h>
#include <utils/rel.h>
#include <utils/rls.h>
#include <utils/snapmgr.h>
#include <utils/syscache.h>
#include <utils/timestamp.h>
#include <utils/tuplestore.h>
#include <utils/typcache.h>
#include <utils/varlena.h>
}

#if PG_VERSION_NUM < 140000
#error "pg_war needs PostgreSQL 14 or later"
#endif
static_assert(sizeof(Datum) == 8, "pg_war needs a 64-bit server");
