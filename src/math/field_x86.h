// The field's three operations in baseline x86-64 assembly. Compilers spend half as many
// instructions again on the same 128-bit source, and these are most of a syndrome's cost.
// field.h has the portable definitions, which the tests compare these with.
#pragma once

#include "support/integers.h"

#if defined(__x86_64__)
#define WAR_FIELD_X86 1

// The modulus is top * 2^64 + 1, and operands and results are below it.
namespace war::field_x86 {

// Adds the modulus to hi:lo if the carry flag is set. `mask` starts at zero.
#define WAR_ADD_MODULUS_ON_CARRY "cmovc %[top], %[mask]; adc $0, %[lo]; adc %[mask], %[hi]"

inline UInt128 subtract(UInt128 a, UInt128 b, uint64_t top) {
  uint64_t lo = low_word(a);
  uint64_t hi = high_word(a);
  uint64_t mask = 0;
  asm("sub %[b0], %[lo]; sbb %[b1], %[hi];" WAR_ADD_MODULUS_ON_CARRY
      : [lo] "+&r"(lo), [hi] "+&r"(hi), [mask] "+&r"(mask)
      : [b0] "r"(low_word(b)), [b1] "r"(high_word(b)), [top] "r"(top)
      : "cc");
  return join_words(hi, lo);
}

inline UInt128 add(UInt128 a, UInt128 b, uint64_t top) {
  uint64_t lo = low_word(a);
  uint64_t hi = high_word(a);
  uint64_t mask = 0;
  asm("add %[b0], %[lo]; adc %[b1], %[hi]; sub $1, %[lo]; sbb %[top], "
      "%[hi];" WAR_ADD_MODULUS_ON_CARRY
      : [lo] "+&r"(lo), [hi] "+&r"(hi), [mask] "+&r"(mask)
      : [b0] "r"(low_word(b)), [b1] "r"(high_word(b)), [top] "r"(top)
      : "cc");
  return join_words(hi, lo);
}

// a * b / 2^128. The product is hi:lo:t1:t0, and each of its low words is cancelled in turn.
inline UInt128 multiply(UInt128 a, UInt128 b, uint64_t top) {
  uint64_t t0;
  uint64_t t1;
  uint64_t lo;
  uint64_t hi;
  asm("mov %[a0], %%rax; mulq %[b0]; mov %%rax, %[mask]; mov %%rdx, %[t1];"
      "mov %[a1], %%rax; mulq %[b1]; mov %%rax, %[lo]; mov %%rdx, %[hi];"
      "mov %[a0], %%rax; mulq %[b1]; add %%rax, %[t1]; adc %%rdx, %[lo]; adc $0, %[hi];"
      "mov %[a1], %%rax; mulq %[b0]; add %%rax, %[t1]; adc %%rdx, %[lo]; adc $0, %[hi];"
      "mov %[mask], %%rax; mulq %[top]; sub %%rax, %[t1]; sbb %%rdx, %[lo]; sbb $0, %[hi];"
      "mov %[t1], %%rax; mulq %[top]; sub %%rax, %[lo]; sbb %%rdx, %[hi];"
      "xor %k[mask], %k[mask]; bt $63, %[hi];" WAR_ADD_MODULUS_ON_CARRY
      : [mask] "=&r"(t0), [t1] "=&r"(t1), [lo] "=&r"(lo), [hi] "=&r"(hi)
      : [a0] "r"(low_word(a)), [a1] "r"(high_word(a)), [b0] "rm"(low_word(b)),
        [b1] "rm"(high_word(b)), [top] "r"(top)
      : "rax", "rdx", "cc");
  return join_words(hi, lo);
}

#undef WAR_ADD_MODULUS_ON_CARRY

// carries:hi:lo += a * b.
inline void multiply_add(uint64_t a, uint64_t b, uint64_t& lo, uint64_t& hi, uint64_t& carries) {
  asm("mulq %[b]; add %%rax, %[lo]; adc %%rdx, %[hi]; adc $0, %[carries]"
      : "+a"(a), [lo] "+r"(lo), [hi] "+r"(hi), [carries] "+r"(carries)
      : [b] "rm"(b)
      : "rdx", "cc");
}

}  // namespace war::field_x86
#endif
