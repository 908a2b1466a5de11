"""Ring elements, as lists of residues in their stored order."""

from functools import cache

DEGREE = 4096
PRIMES = [134176769, 134111233, 134012929, 133963777]
ROOTS = [24149, 3856, 7470, 3857]
MODULI = PRIMES * DEGREE
RESIDUE_BITS = 27
STORED_BYTES = len(MODULI) * RESIDUE_BITS // 8

Element = list[int]
ZERO = [0] * len(MODULI)
ONE = [1] * len(MODULI)


def add(f: Element, g: Element) -> Element:
    return [(a + b) % prime for a, b, prime in zip(f, g, MODULI)]


def subtract(f: Element, g: Element) -> Element:
    return [(a - b) % prime for a, b, prime in zip(f, g, MODULI)]


def multiply(f: Element, g: Element) -> Element:
    return [a * b % prime for a, b, prime in zip(f, g, MODULI)]


@cache
def powers(root: int, count: int, prime: int) -> list[int]:
    return [pow(root, exponent, prime) for exponent in range(count)]


def evaluate(polynomial: list[int], root: int, prime: int) -> list[int]:
    """A polynomial's values at each power of a root whose order is the polynomial's length."""
    if len(polynomial) == 2:
        return [(polynomial[0] + polynomial[1]) % prime, (polynomial[0] - polynomial[1]) % prime]
    even = evaluate(polynomial[0::2], root * root % prime, prime) * 2
    odd = evaluate(polynomial[1::2], root * root % prime, prime) * 2
    points = powers(root, len(polynomial), prime)
    return [(a + point * b) % prime for a, b, point in zip(even, odd, points)]


def from_coefficients(polynomial: list[int]) -> Element:
    element = list(ZERO)
    for i, (prime, psi) in enumerate(zip(PRIMES, ROOTS)):
        twisted = [a * power for a, power in zip(polynomial, powers(psi, DEGREE, prime))]
        element[i::4] = evaluate(twisted, psi * psi, prime)
    return element


def centred_coefficients(f: Element, i: int) -> list[int]:
    """The coefficients modulo prime i, each in (-prime/2, prime/2)."""
    prime = PRIMES[i]
    inverse = pow(ROOTS[i], -1, prime)
    scale = pow(DEGREE, -1, prime)
    twisted = evaluate(f[i::4], inverse * inverse, prime)
    return [
        (a * power * scale + prime // 2) % prime - prime // 2
        for a, power in zip(twisted, powers(inverse, DEGREE, prime))
    ]


def store(f: Element) -> bytes:
    bits = "".join(f"{residue:0{RESIDUE_BITS}b}" for residue in reversed(f))
    return int(bits, 2).to_bytes(STORED_BYTES, "little")


def load(stored: bytes) -> Element:
    bits = f"{int.from_bytes(stored, 'little'):0{8 * STORED_BYTES}b}"
    return [int(bits[end - RESIDUE_BITS:end], 2) for end in range(len(bits), 0, -RESIDUE_BITS)]
