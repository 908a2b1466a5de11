"""The three schemes, and keys of other types."""

from collections.abc import Iterator

from results import Result
from server import load, medians, sql


def sketch(key: str, weight: str, k: int, options: str, table: str) -> str:
    return f"SELECT war_is_zero(war_sparse_sketch({key}, {weight}, {k}, '{options}')) FROM {table}"


def scattered() -> Iterator[Result]:
    load("ids", """SELECT hashint8extended(g, 0) AS key, md5(g::text)::uuid AS uuid,
        (g % 1000 + 1)::bigint AS weight FROM generate_series(1, 1000000) AS g""")
    cases: list[tuple[str, str, float | None]] = []
    for k, limit in [(100, 50), (1000, 80), (10000, 130)]:
        counted = sketch("key", "1", k, '{"scheme": "sis", "counts": true}', "ids")
        cases.append((f"`bigint` keys, counted, k = {k:,}", counted, limit))
        uuids = f"SELECT war_is_zero(war_sparse_sketch(uuid, {k})) FROM ids"
        cases.append((f"`uuid` keys, counted, k = {k:,}", uuids, 2 * limit))
    weighted = sketch("key", "weight", 100, '{"scheme": "sis"}', "ids")
    cases.append(("`bigint` keys, weighted, k = 100", weighted, None))
    for case, query, target in cases:
        ours, total = medians([query, "SELECT sum(weight) FROM ids"], rounds=3)
        yield Result(f"`sis`, {case}", ours, "`sum(weight)`", total, "times", target)


def dense() -> Iterator[Result]:
    load("serials", """SELECT g::bigint AS key, (g % 1000 + 1)::bigint AS weight
        FROM generate_series(1, 2000000) AS g""")
    sql("SELECT war_hash_key_create('bench')")
    options = ["{}", '{"hash_key": "bench"}', '{"scheme": "gsw"}', '{"scheme": "sis"}']
    queries = [sketch("key", "weight", 100, option, "serials") for option in options]
    builtin, sampled = medians(queries[:2], rounds=15)
    yield Result("`rlwe`, sampled key", sampled, "built-in key", builtin, "times", 1.2)
    rlwe, gsw, sis = medians([queries[0], *queries[2:]], rounds=3)
    yield Result("`gsw`, sequential keys", gsw, "`rlwe`", rlwe, "times")
    yield Result("`sis`, sequential keys", sis, "`rlwe`", rlwe, "times")

    load("few_ids", "SELECT * FROM ids LIMIT 100")
    rlwe, gsw = medians([
        sketch("key", "weight", 100, f'{{"scheme": "{scheme}", "form": "compact"}}', "few_ids")
        for scheme in ("rlwe", "gsw")
    ], rounds=3)
    yield Result("`gsw`, 100 scattered 64-bit keys", gsw, "`rlwe`", rlwe, "times")
    sql("DROP TABLE ids, serials")


def run() -> Iterator[Result]:
    yield from scattered()
    yield from dense()
