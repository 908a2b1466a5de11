# shellcheck shell=bash
# Throwaway PostgreSQL clusters that have the freshly built extension. Source this file.
#
# Everything lives in one temporary directory, $SCRATCH, which is removed on exit: a copy of the
# server's programs with the extension installed beside them, the data, and the sockets. Nothing is
# installed on the machine, and no existing cluster is touched.

PROJECT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=$(cd "$PROJECT" && cd "${BUILD:-build}" && pwd)
PG_CONFIG=${PG_CONFIG:-pg_config}

# Not one of libpq's settings may lead a client to another server.
for variable in $(compgen -e | grep -E '^PG[A-Z]'); do unset "$variable"; done
export PGUSER=postgres PGDATABASE=postgres PGPORT=5432

SCRATCH=$(mktemp -d /tmp/pg_war.XXXXXX)
export PGHOST=$SCRATCH/main
SERVER_BIN=$SCRATCH/root$("$PG_CONFIG" --bindir)
PATH=$SERVER_BIN:$PATH

# The server refuses to run as root.
SERVER_USER=$(id -un)
if ((EUID == 0)); then
  SERVER_USER=$(id -un postgres 2>/dev/null || echo nobody)
fi

as_server() {
  if ((EUID == 0)); then
    (cd "$SCRATCH" && setpriv --reuid="$SERVER_USER" --regid="$(id -g "$SERVER_USER")" \
      --clear-groups "$@")
  else
    "$@"
  fi
}

remove_clusters() {
  local pid_file
  for pid_file in "$SCRATCH"/*/data/postmaster.pid; do
    [[ ! -e $pid_file ]] || stop_cluster "$(basename "${pid_file%/data/*}")" immediate || true
  done
  rm -rf "$SCRATCH"
}
trap remove_clusters EXIT
trap 'exit 130' INT
trap 'exit 143' TERM HUP

# The server finds its files relative to its own program, so that is copied and the rest is linked.
stage_server() {
  local option directory
  (
    umask 022
    DESTDIR=$SCRATCH/root cmake --install "$BUILD" >/dev/null
    mkdir -p "$SERVER_BIN"
    cp "$("$PG_CONFIG" --bindir)"/{postgres,initdb,pg_ctl} "$SERVER_BIN"
    for option in --bindir --pkglibdir --sharedir; do
      directory=$("$PG_CONFIG" $option)
      find "$directory/" -mindepth 1 -type d -printf "$SCRATCH/root$directory/%P\0" |
        xargs -0 -r mkdir -p
      # Links never replace what is there, whether or not cp calls that a failure.
      cp --recursive --symbolic-link --no-clobber "$directory/." "$SCRATCH/root$directory" \
        2>/dev/null || true
    done
  )
  chown "$SERVER_USER" "$SCRATCH"
}

# start_cluster NAME. Its address is host=$SCRATCH/NAME.
start_cluster() {
  as_server "$SERVER_BIN/pg_ctl" start --silent --wait --pgdata="$SCRATCH/$1/data" \
    --log="$SCRATCH/$1.log" --options="-k $SCRATCH/$1" || {
    cat "$SCRATCH/$1.log" >&2
    return 1
  }
}

# stop_cluster NAME [MODE]
stop_cluster() {
  as_server "$SERVER_BIN/pg_ctl" stop --silent --wait --pgdata="$SCRATCH/$1/data" --mode="${2:-fast}"
}

# create_cluster NAME [SETTING...] makes a cluster and starts it.
create_cluster() {
  local name=$1
  shift
  as_server "$SERVER_BIN/initdb" --pgdata="$SCRATCH/$name/data" --username=postgres \
    --auth=trust --encoding=UTF8 --locale=C --no-sync >/dev/null
  printf '%s\n' "listen_addresses = ''" "fsync = off" "$@" >>"$SCRATCH/$name/data/postgresql.conf"
  start_cluster "$name"
}

# create_standby NAME makes a streaming standby of the server at PGHOST, and starts it.
create_standby() {
  as_server "$SERVER_BIN/pg_basebackup" --pgdata="$SCRATCH/$1/data" --write-recovery-conf \
    --checkpoint=fast --no-sync
  start_cluster "$1"
}

# Runs SQL from arguments or standard input, prints bare values, and stops at an error.
sql() {
  local commands=() command
  for command in "$@"; do commands+=(--command="$command"); done
  psql --no-psqlrc --quiet --no-align --tuples-only --set=ON_ERROR_STOP=1 "${commands[@]}"
}

stage_server
