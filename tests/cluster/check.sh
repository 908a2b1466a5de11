# shellcheck shell=bash
# What every cluster test starts with: throwaway servers, and assertions that print a line each.
set -euo pipefail
# shellcheck source=scripts/cluster.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../scripts/cluster.sh"

failures=0
status=0
trap 'status=$?; remove_clusters; exit $((status != 0 ? status : failures > 0))' EXIT

# report WHAT DETAIL COMMAND... passes if the command does.
report() {
  local what=$1 detail=$2
  shift 2
  if "$@"; then
    echo "ok $what"
  else
    echo "not ok $what"
    head -n 40 <<<"$detail"
    failures=$((failures + 1))
  fi
}

# expect WHAT EXPECTED ACTUAL
expect() { report "$1" "  expected: $2"$'\n'"  actual:   $3" test "$2" = "$3"; }

matches() { [[ $2 =~ $1 ]]; }

# expect_match WHAT PATTERN ACTUAL
expect_match() { report "$1" "  pattern: $2"$'\n'"  actual:  $3" matches "$2" "$3"; }

# expect_below WHAT LIMIT ACTUAL
expect_below() { report "$1 ($3 < $2)" "" test "$3" -lt "$2"; }

# Prints the SQLSTATE and message of SQL that is expected to fail.
sql_error() { sql '\set VERBOSITY verbose' "$@" 2>&1 || true; }

# Runs the command, and keeps its exit status in $status and its output in $out and $err.
# shellcheck disable=SC2034
run_pg_war() {
  status=0
  out=$(pg_war "$@" 2>"$SCRATCH/err") || status=$?
  err=$(<"$SCRATCH/err")
}

# wait_for SQL waits up to a minute for it to be true.
wait_for() {
  local _
  for _ in {1..600}; do
    [[ $(sql "$1") != t ]] || return 0
    sleep 0.1
  done
  echo "timed out waiting for: $1"
  return 1
}

# create_loopback_cluster NAME [SETTING...] listens on a free port of 127.0.0.1, for a password only. Sets $port.
create_loopback_cluster() {
  local name=$1
  shift
  create_cluster "$name" "$@"
  stop_cluster "$name"
  printf '%s\n' "local all all trust" "local replication all trust" \
    "host all,replication all 127.0.0.1/32 scram-sha-256" >"$SCRATCH/$name/data/pg_hba.conf"
  echo "listen_addresses = '127.0.0.1'" >>"$SCRATCH/$name/data/postgresql.conf"
  for _ in {1..20}; do
    port=$((20000 + RANDOM % 10000))
    echo "port = $port" >>"$SCRATCH/$name/data/postgresql.conf"
    start_cluster "$name" 2>/dev/null && break
  done
  PGHOST=$SCRATCH/$name PGPORT=$port sql "ALTER ROLE postgres PASSWORD '$PASSWORD'"
}
PASSWORD=pw$(head -c 12 /dev/urandom | od -An -tx1 | tr -d ' ')

# Loads the Chinook sample database as `chinook`, or ends the test as skipped. It is not part of the
# project: CHINOOK_SQL names a copy of its PostgreSQL script, version 1.4.5.
load_chinook() {
  local script=${CHINOOK_SQL:-}
  [[ -n $script ]] || script=$(compgen -G "$PROJECT/../*/data/chinook.sql" | head -n 1 || true)
  if [[ ! -r $script ]]; then
    echo "skipped the Chinook tests: set CHINOOK_SQL to its script to run them"
    exit 0
  fi
  PGOPTIONS="-c client_min_messages=warning" sql <"$script" >/dev/null
  PGDATABASE=chinook sql "CREATE EXTENSION pg_war"
}
