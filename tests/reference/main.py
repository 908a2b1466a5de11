"""Prints a sketch in its text form, computed from docs/format.md and none of the extension's code.

Standard input has a JSON array of rows [key, weight]. The key of a cell is its list of indexes.
"""

import argparse
import json
import sys
from fractions import Fraction
from pathlib import Path
from uuid import UUID

from hash_keys import BuiltInKey, HashKey, SampledKey
from sketch import KEY_TYPES, KINDS, SCHEMES, Key, Parameters, Row, sketch


def from_hex(text: str) -> bytes:
    return bytes.fromhex(text.strip().removeprefix("\\x"))


def read_parameters() -> Parameters:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("capacity", type=int)
    parser.add_argument("--kind", choices=KINDS, default="sparse")
    parser.add_argument("--key-type", choices=KEY_TYPES, default="integer")
    parser.add_argument("--scheme", choices=SCHEMES, default="rlwe")
    parser.add_argument("--hash-key", type=Path, help="an exported key, in hexadecimal")
    parser.add_argument("--shape", type=int, nargs="+", default=[], help="the greatest indexes")
    parser.add_argument("--compact", action="store_true")
    given = parser.parse_args()
    hash_key: HashKey = BuiltInKey(given.scheme)
    if given.hash_key:
        hash_key = SampledKey(from_hex(given.hash_key.read_text()))
    sizes = [greatest + 1 for greatest in given.shape]
    return Parameters(
        given.kind, given.key_type, given.scheme, hash_key, given.capacity, sizes, given.compact
    )


def key_of(parameters: Parameters, value: int | str | list[int] | None) -> Key | None:
    if isinstance(value, list):
        position = 0
        for index, size in zip(value, parameters.sizes, strict=True):
            position = position * size + index
        return position
    if not isinstance(value, str):
        return value
    if parameters.key_type == "uuid":
        return UUID(value).bytes
    return from_hex(value) if parameters.key_type == "bytea" else value.encode()


def main() -> None:
    parameters = read_parameters()
    rows: list[Row] = [
        (key_of(parameters, key), None if weight is None else Fraction(weight))
        for key, weight in json.loads(sys.stdin.buffer.read(), parse_float=Fraction)
    ]
    print("\\x" + sketch(parameters, rows).hex())


if __name__ == "__main__":
    main()
