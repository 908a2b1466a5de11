"""Each scheme's unit cost and stored digest."""

from collections import defaultdict
from itertools import zip_longest

import ring
from encoding import signed, stream, unsigned, zigzag
from hash_keys import HashKey, Pair

RLWE_DIGIT_BITS = [6, 6, 8, 8, 8, 8, 8]
RLWE_FIRST_CIPHERTEXT = [0, 64, 128, 384, 640, 896, 1152]
GSW_UNIT_COST = 1 + 52 * 8 * (2**13 + 2**12) * 64 * 420


def block_of(key: int) -> int:
    return zigzag(key // ring.DEGREE)


def blocks(x: dict[int, int]) -> dict[int, ring.Element]:
    polynomials: dict[int, list[int]] = defaultdict(lambda: [0] * ring.DEGREE)
    for key, total in x.items():
        polynomials[block_of(key)][key % ring.DEGREE] = total
    return {block: ring.from_coefficients(f) for block, f in polynomials.items()}


def total_of(terms: list[list[ring.Element]]) -> list[ring.Element]:
    """The sum of lists of ring elements, the shorter ones padded with zeros."""
    total: list[ring.Element] = []
    for term in terms:
        total = [ring.add(f, g) for f, g in zip_longest(total, term, fillvalue=ring.ZERO)]
    return total


def times(factor: ring.Element, elements: list[ring.Element] | Pair) -> list[ring.Element]:
    return [ring.multiply(factor, f) for f in elements]


def store(elements: list[ring.Element]) -> bytes:
    while elements and elements[-1] == ring.ZERO:
        elements = elements[:-1]
    return unsigned(len(elements), 8) + b"".join(ring.store(f) for f in elements)


def rlwe_path(block: int) -> list[int]:
    """The numbers of the ciphertexts that a block's digits pick."""
    path: list[int] = []
    for bits, first in zip(RLWE_DIGIT_BITS, RLWE_FIRST_CIPHERTEXT):
        if block > 0 or len(path) < 2:
            block, digit = divmod(block, 2**bits)
            path.append(first + digit)
    return path


def rlwe_unit_cost(key: int) -> int:
    return 420**2 * int(1280 ** (len(rlwe_path(block_of(key))) - 2))


def rlwe(x: dict[int, int], key: HashKey) -> bytes:
    terms = []
    for block, x_b in blocks(x).items():
        term = [x_b]
        for n in rlwe_path(block):
            c0, c1 = key.ciphertext(n)
            term = total_of([times(c0, term), [ring.ZERO] + times(c1, term)])
        terms.append(term)
    return store(total_of(terms))


def external_product(v: list[ring.Element], level: int, key: HashKey) -> list[ring.Element]:
    terms = []
    for c in range(2):
        for i in range(4):
            coefficients = ring.centred_coefficients(v[c], i)
            low = [(a + 2**13) % 2**14 - 2**13 for a in coefficients]
            high = [(a - b) // 2**14 for a, b in zip(coefficients, low)]
            for h, digit in enumerate([low, high]):
                ciphertext = key.ciphertext(16 * level + 8 * c + 2 * i + h)
                terms.append(times(ring.from_coefficients(digit), ciphertext))
    return total_of(terms)


def gsw(x: dict[int, int], key: HashKey) -> bytes:
    terms = []
    for block, x_b in blocks(x).items():
        v = [ring.ONE, ring.ZERO]
        for level in reversed(range(key.width - 12)):
            product = external_product(v, level, key)
            v = product if block >> level & 1 else list(map(ring.subtract, v, product))
        terms.append(times(x_b, v))
    return store(total_of(terms))


def sis(x: dict[int, int] | dict[bytes, int], words: int) -> bytes:
    digest = [0] * words
    for key, total in x.items():
        label = b"pg_war/1/sis" + (key if isinstance(key, bytes) else signed(key, 64))
        digest = [(a + total * b) % 2**64 for a, b in zip(digest, stream(label, words, 64))]
    return b"".join(unsigned(word, 64) for word in digest)
