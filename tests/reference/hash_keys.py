"""The built-in and sampled hash keys of rlwe and gsw."""

from dataclasses import dataclass

import ring
from encoding import sha256, stream, unsigned

Pair = tuple[ring.Element, ring.Element]


@dataclass
class BuiltInKey:
    scheme_name: str
    width = 64

    def stored(self) -> bytes:
        return unsigned(0, 8)

    def ciphertext(self, n: int) -> Pair:
        label = b"pg_war/1/" + self.scheme_name.encode() + unsigned(n, 32)
        length = len(ring.MODULI)
        residues: list[int] = []
        # About one word in a thousand is skipped, so three elements' worth is plenty for two.
        words = iter(stream(label, 3 * length, 32))
        for prime in ring.MODULI * 2:
            while (residue := next(words) % 2**ring.RESIDUE_BITS) >= prime:
                pass
            residues.append(residue)
        return residues[:length], residues[length:]


class SampledKey:
    def __init__(self, exported: bytes) -> None:
        content, checksum = exported[:-32], exported[-32:]
        if content[:5] != b"PGWK\x01" or sha256(content) != checksum:
            raise ValueError("not an exported hash key")
        self.scheme, self.width = content[5], content[6]
        size = 2 * ring.STORED_BYTES
        self.parts = [content[start:start + size] for start in range(7, len(content), size)]

    def id(self) -> bytes:
        heading = b"pg_war/1/key" + unsigned(self.scheme, 8) + unsigned(self.width, 8)
        return sha256(heading + b"".join(sha256(part) for part in self.parts))

    def stored(self) -> bytes:
        return unsigned(1, 8) + self.id() + unsigned(self.width, 8)

    def ciphertext(self, n: int) -> Pair:
        part = self.parts[n]
        return ring.load(part[:ring.STORED_BYTES]), ring.load(part[ring.STORED_BYTES:])


HashKey = BuiltInKey | SampledKey
