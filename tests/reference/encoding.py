"""The integers, hash and stream that the rest of docs/format.md is written in."""

import hashlib
import struct
import subprocess


def unsigned(value: int, bits: int) -> bytes:
    return value.to_bytes(bits // 8, "little")


def signed(value: int, bits: int) -> bytes:
    return value.to_bytes(bits // 8, "little", signed=True)


def zigzag(n: int) -> int:
    return 2 * n if n >= 0 else -2 * n - 1


def sha256(message: bytes) -> bytes:
    return hashlib.sha256(message).digest()


def stream(label: bytes, count: int, bits: int) -> list[int]:
    """The first words, of 32 or 64 bits, of AES-256-CTR under the SHA-256 of a label."""
    command = ["openssl", "enc", "-aes-256-ctr", "-K", sha256(label).hex(), "-iv", "00" * 16]
    zeros = bytes(count * bits // 8)
    done = subprocess.run(command, input=zeros, stdout=subprocess.PIPE, check=True)
    return list(struct.unpack(f"<{count}{'I' if bits == 32 else 'Q'}", done.stdout))
