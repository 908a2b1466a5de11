#include "boundary.h"

#include <new>
#include <optional>

namespace war::pg::detail {
namespace {

enum class Thrown { kServerError, kOutOfMemory, kError, kUnknown };

// What was caught waits here, because ereport would jump over a local's destructor.
Thrown thrown = Thrown::kUnknown;
std::optional<Error> thrown_error;

int sqlstate(ErrorCode code) {
  switch (code) {
    case ErrorCode::kNotRecoverable:
      return MAKE_SQLSTATE('W', 'R', '0', '0', '1');
    case ErrorCode::kIncompatible:
      return MAKE_SQLSTATE('W', 'R', '0', '0', '2');
    case ErrorCode::kOverBudget:
      return MAKE_SQLSTATE('W', 'R', '0', '0', '3');
    case ErrorCode::kBadParameter:
      return ERRCODE_INVALID_PARAMETER_VALUE;
    case ErrorCode::kNullParameter:
      return ERRCODE_NULL_VALUE_NOT_ALLOWED;
    case ErrorCode::kWrongType:
      return ERRCODE_DATATYPE_MISMATCH;
    case ErrorCode::kMalformed:
      return ERRCODE_INVALID_BINARY_REPRESENTATION;
    case ErrorCode::kMalformedText:
      return ERRCODE_INVALID_TEXT_REPRESENTATION;
    case ErrorCode::kTooLarge:
      return ERRCODE_PROGRAM_LIMIT_EXCEEDED;
    case ErrorCode::kMissingHashKey:
      return ERRCODE_UNDEFINED_OBJECT;
    case ErrorCode::kDamagedHashKey:
      return ERRCODE_DATA_CORRUPTED;
    case ErrorCode::kDuplicateHashKey:
      return ERRCODE_DUPLICATE_OBJECT;
    case ErrorCode::kNotPermitted:
      return ERRCODE_INSUFFICIENT_PRIVILEGE;
    case ErrorCode::kNotCurrent:
      return ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE;
    case ErrorCode::kUnsupported:
      return ERRCODE_FEATURE_NOT_SUPPORTED;
    case ErrorCode::kInternal:
      break;
  }
  return ERRCODE_INTERNAL_ERROR;
}

}  // namespace

void call_server(void (*function)(void*), void* argument) {
  MemoryContext context = CurrentMemoryContext;
  volatile bool failed = false;
  PG_TRY();
  function(argument);
  PG_CATCH();
  failed = true;
  PG_END_TRY();
  if (failed) {
    MemoryContextSwitchTo(context);
    throw ServerError();
  }
}

void note_current_exception() noexcept {
  try {
    try {
      throw;
    } catch (Error& error) {
      thrown_error = std::move(error);
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      thrown_error = Error(ErrorCode::kInternal, concat("pg_war failed: ", error.what()));
    }
    thrown = Thrown::kError;
  } catch (const ServerError&) {
    thrown = Thrown::kServerError;
  } catch (const std::bad_alloc&) {
    thrown = Thrown::kOutOfMemory;
  } catch (...) {
    thrown = Thrown::kUnknown;
  }
}

void raise_noted_exception() {
  if (thrown == Thrown::kServerError) PG_RE_THROW();
  if (thrown == Thrown::kOutOfMemory) {
    ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory"),
            errdetail("An allocation failed in pg_war."));
  }
  if (thrown == Thrown::kUnknown || !thrown_error)
    elog(ERROR, "pg_war failed for an unknown reason");
  const Error& error = *thrown_error;
  ereport(ERROR, errcode(sqlstate(error.code())), errmsg_internal("%s", error.what()),
          error.detail().empty() ? 0 : errdetail_internal("%s", error.detail().c_str()),
          error.hint().empty() ? 0 : errhint("%s", error.hint().c_str()));
  pg_unreachable();
}

}  // namespace war::pg::detail
