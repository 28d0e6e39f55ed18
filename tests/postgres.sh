# shellcheck shell=bash
# Source this file to get a throwaway PostgreSQL on loopback. It exports TEST_POSTGRES, the connection string that the
# tests use, and removes the server when the calling shell exits. A TEST_POSTGRES that is already set is left alone.
# Where no server can be had, the PostgreSQL tests are skipped; with CI=true the caller exits with a failure.

postgres_find() {
    local initdb
    initdb=$(find /usr/lib/postgresql -name initdb 2>/dev/null | sort -V | tail -n 1)
    [ -n "$initdb" ] || initdb=$(command -v initdb) || return 1
    postgres_bin=$(dirname "$initdb")
}

postgres_install() {
    command -v apt-get >/dev/null || return 1
    local as_root=(env)
    [ "$(id -u)" = 0 ] || as_root=(sudo -n env)
    echo "Installing PostgreSQL..."
    "${as_root[@]}" apt-get update -qq &&
        "${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends postgresql >/dev/null
}

# PostgreSQL refuses to run as root.
postgres_run() {
    local program=$postgres_bin/$1
    shift
    if [ "$(id -u)" = 0 ]; then
        (cd / && runuser -u postgres -- "$program" "$@")
    else
        "$program" "$@"
    fi
}

postgres_stop() {
    [ -n "${postgres_folder:-}" ] || return 0
    postgres_run pg_ctl stop -D "$postgres_folder/data" -m immediate >/dev/null 2>&1 || true
    rm -rf "$postgres_folder"
    postgres_folder=
}

postgres_start() {
    postgres_find || { postgres_install && postgres_find; } || return 1

    # Not under TMPDIR, which the postgres user may be unable to enter.
    postgres_folder=$(mktemp -d /tmp/fields-postgres.XXXXXX) || return 1
    local earlier password port
    eval "earlier=($(trap -p EXIT))"
    # shellcheck disable=SC2064 # The caller's own trap is expanded now, on purpose.
    trap "postgres_stop; ${earlier[2]:-}" EXIT

    password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
    echo "$password" >"$postgres_folder/password"
    [ "$(id -u)" != 0 ] || chown -R postgres "$postgres_folder" || return 1
    postgres_run initdb -D "$postgres_folder/data" -U tests --pwfile "$postgres_folder/password" \
        -A scram-sha-256 -E UTF8 --no-locale --no-sync >/dev/null || return 1

    # A port that is taken makes the server exit at once, so try a few.
    for _ in 1 2 3 4 5; do
        port=$((20000 + RANDOM % 10000))
        if postgres_run pg_ctl start -w -D "$postgres_folder/data" -l "$postgres_folder/log" \
            -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off" >/dev/null; then
            export TEST_POSTGRES="Host=127.0.0.1;Port=$port;Username=tests;Password=$password"
            return 0
        fi
    done
    cat "$postgres_folder/log" >&2
    return 1
}

if [ -z "${TEST_POSTGRES:-}" ] && ! postgres_start; then
    if [ "${CI:-}" = true ]; then
        echo "PostgreSQL could not be installed or started, and CI requires it." >&2
        exit 1
    fi
    echo "PostgreSQL could not be installed or started. Its tests will be skipped." >&2
fi
