# Joins the parts in sql/<version>/ into one extension script, so that what the sketch types have in
# common is written once.

# Appends a part to SQL_SCRIPT. The other arguments are NAME value pairs that replace @NAME@.
function(sql_part file)
  set(path "${SQL_DIRECTORY}/${file}")
  file(READ "${path}" text)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
  while(ARGN)
    list(POP_FRONT ARGN name value)
    string(REPLACE "@${name}@" "${value}" text "${text}")
  endwhile()
  set(SQL_SCRIPT "${SQL_SCRIPT}${text}" PARENT_SCOPE)
endfunction()

function(assemble_sql version output)
  set(SQL_DIRECTORY "${PROJECT_SOURCE_DIR}/sql/${version}")
  set(SQL_SCRIPT "\\echo Use \"CREATE EXTENSION pg_war\" to load this file. \\quit\n\n")
  include("${SQL_DIRECTORY}/script.cmake")
  file(WRITE "${output}" "${SQL_SCRIPT}")
endfunction()
