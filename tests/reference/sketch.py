"""A whole sketch: its frame, parameters, tally and body."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import digests
import syndromes
from encoding import sha256, signed, unsigned, zigzag
from hash_keys import HashKey

KINDS = {"sparse": 1, "matrix": 2, "tensor": 3}
FORMS = {"empty": 0, "explicit": 1, "compact": 2}
KEY_TYPES = {"integer": 1, "uuid": 2, "text": 3, "bytea": 4}
SCHEMES = {"rlwe": 1, "gsw": 2, "sis": 3, "counts": 4}
SIS_WORDS = {"sis": 3072, "counts": 1280}
MOST_EXPLICIT_ROWS = 4096

Key = int | bytes
Row = tuple[Key | None, Fraction | None]


@dataclass
class Parameters:
    kind: str
    key_type: str
    scheme: str
    hash_key: HashKey
    capacity: int
    sizes: list[int]
    always_compact: bool

    def stored(self) -> bytes:
        stored = bytes([KEY_TYPES[self.key_type], SCHEMES[self.scheme]])
        stored += self.hash_key.stored() + unsigned(self.capacity, 32)
        if self.kind != "sparse":
            stored += unsigned(len(self.sizes), 8) + b"".join(unsigned(n, 32) for n in self.sizes)
        return stored

    def unit_cost(self, key: int) -> int:
        if self.scheme == "rlwe":
            return digests.rlwe_unit_cost(key)
        return digests.GSW_UNIT_COST if self.scheme == "gsw" else 1


def decimal_places(weight: Fraction) -> int:
    places = 0
    while (weight * 10**places).denominator != 1:
        places += 1
    return places


def tally_and_vector(
    parameters: Parameters, rows: list[tuple[Key | None, Fraction]]
) -> tuple[bytes, dict[Key, int]]:
    scale = max((decimal_places(weight) for _, weight in rows), default=0)
    key_bits = cost = null_total = 0
    totals: dict[Key, int] = defaultdict(int)
    for key, weight in rows:
        units = int(weight * 10**scale)
        counted_as = key if isinstance(key, int) else 0
        key_bits |= zigzag(counted_as)
        cost += abs(units) * parameters.unit_cost(counted_as)
        if key is None:
            null_total += units
        else:
            totals[key] += units
    tally = unsigned(scale, 16) + unsigned(len(rows), 64) + unsigned(key_bits, 64)
    tally += unsigned(cost, 128) + signed(null_total, 128)
    return tally, {key: total for key, total in totals.items() if total != 0}


def explicit_body(x: dict[Key, int]) -> bytes:
    body = unsigned(len(x), 32)
    for key in sorted(x):
        body += signed(key, 64) if isinstance(key, int) else unsigned(len(key), 16) + key
        body += signed(x[key], 128)
    return body


def compact_body(parameters: Parameters, x: dict[Key, int]) -> bytes:
    if parameters.key_type != "integer":
        wide = {key: total for key, total in x.items() if isinstance(key, bytes)}
        lanes = syndromes.of_wide_keys(wide, parameters.capacity)
        return syndromes.store(lanes) + digests.sis(wide, SIS_WORDS[parameters.scheme])

    narrow = {key: total for key, total in x.items() if isinstance(key, int)}
    if parameters.kind == "sparse":
        lanes = syndromes.of_integer_keys(narrow, parameters.capacity)
    else:
        row_major = list(product(*map(range, parameters.sizes)))
        cells = {row_major[key]: total for key, total in narrow.items()}
        lanes = syndromes.of_tensor(cells, parameters.sizes, parameters.capacity)

    if parameters.scheme == "rlwe":
        digest = digests.rlwe(narrow, parameters.hash_key)
    elif parameters.scheme == "gsw":
        digest = digests.gsw(narrow, parameters.hash_key)
    else:
        digest = digests.sis(narrow, SIS_WORDS[parameters.scheme])
    return syndromes.store(lanes) + digest


def framed(kind: str, form: str, content: bytes) -> bytes:
    message = b"PGWS" + bytes([1, KINDS[kind], FORMS[form]]) + content
    return message + sha256(message)


def sketch(parameters: Parameters, rows: list[Row]) -> bytes:
    if not rows:
        return framed(parameters.kind, "empty", b"")
    counted = [(key, weight) for key, weight in rows if weight is not None]
    tally, x = tally_and_vector(parameters, counted)
    heading = parameters.stored() + tally
    small = len(counted) <= MOST_EXPLICIT_ROWS
    if parameters.kind == "sparse" and small and not parameters.always_compact:
        return framed(parameters.kind, "explicit", heading + explicit_body(x))
    return framed(parameters.kind, "compact", heading + compact_body(parameters, x))
