"""The lanes of each kind of syndrome."""

from collections import defaultdict
from math import prod

from encoding import sha256, unsigned

P = 177 * 2**119 + 1
OMEGA = pow(10, (P - 1) // 2**64, P)
CHUNK_BYTES = 15

Lane = list[int]
Cells = dict[tuple[int, ...], int]


def store(lanes: list[Lane]) -> bytes:
    elements = b"".join(unsigned(element % P, 128) for lane in lanes for element in lane)
    return unsigned(len(lanes), 32) + elements


def point(key: int) -> int:
    return pow(OMEGA, int(f"{key % 2**64:064b}"[::-1], 2), P)


def power_sums(terms: list[tuple[int, int]], length: int) -> Lane:
    """The sums of weight times a power of the point, for terms (point, weight)."""
    return [sum(weight * pow(alpha, j, P) for alpha, weight in terms) % P for j in range(length)]


def of_integer_keys(x: dict[int, int], k: int) -> list[Lane]:
    return [power_sums([(point(key), total) for key, total in x.items()], 2 * k + 2)]


def wide_point(key: bytes) -> int:
    return int.from_bytes(sha256(b"pg_war/1/point" + key)[:16], "little") // 4 + 1


def chunk(key: bytes, c: int) -> int:
    return int.from_bytes((key + b"\x01")[CHUNK_BYTES * c:CHUNK_BYTES * (c + 1)], "little")


def of_wide_keys(x: dict[bytes, int], k: int) -> list[Lane]:
    lanes = [power_sums([(wide_point(key), total) for key, total in x.items()], 2 * k + 2)]
    for c in range(max(map(len, x), default=0) // CHUNK_BYTES + 1):
        terms = [(wide_point(key), total * chunk(key, c)) for key, total in x.items()]
        lanes.append(power_sums(terms, k))
    while len(lanes) > 1 and not any(lanes[-1]):
        lanes.pop()
    return lanes


def pairs(modes: list[int], imaginary: int) -> list[tuple[int, int]]:
    """Sizes or indexes two by two. With an odd order, an imaginary mode follows the first."""
    if len(modes) % 2 == 1:
        modes = [modes[0], imaginary, *modes[1:]]
    return list(zip(modes[0::2], modes[1::2]))


def of_tensor(cells: Cells, sizes: list[int], r: int) -> list[Lane]:
    if len(sizes) == 1:
        return [[cells.get((i,), 0) for i in range(sizes[0])]]
    size_pairs = pairs(sizes, 1)
    lanes = []
    for power in range(min(2 * r, prod(min(n, m) for n, m in size_pairs))):
        folded: Cells = defaultdict(int)
        for index, value in cells.items():
            index_pairs = pairs(list(index), 0)
            u = 0
            for (_, j), (_, m) in zip(index_pairs, size_pairs):
                u = u << (m - 1).bit_length() | j
            folded[tuple(i + j for i, j in index_pairs)] += value * pow(point(u), power, P)
        lanes += of_tensor(folded, [n + m - 1 for n, m in size_pairs], r)
    return lanes
