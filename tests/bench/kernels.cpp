// The kernels and the decoder, without PostgreSQL. suites/kernels.py turns the times into ratios.
#include <benchmark/benchmark.h>

#include "math/cpu_paths.h"
#include "math/flint.h"
#include "oracle/random.h"
#include "recovery/sparse_decoder.h"
#include "recovery/sparse_syndrome.h"
#include "sketch/builder.h"
#include "sketch/sparse_recovery.h"

namespace war::test {
namespace {

using benchmark::State;

size_t argument(const State& state) { return static_cast<size_t>(state.range(0)); }

void count_items(State& state, size_t items) {
  state.SetItemsProcessed(state.iterations() * static_cast<int64_t>(items));
}

void hash_terms(State& state, const Vector<Term>& terms, size_t items) {
  const std::unique_ptr<Digest> digest = Digest::zero({});
  const std::unique_ptr<TermSink> update = digest->update();
  update->add(terms);
  while (state.KeepRunning()) update->add(terms);
  update->finish();
  count_items(state, items);
}

// One block's terms stay in the cache, as they do on their way out of the buffer.
void dense_block(State& state, const CpuPath& path) {
  const ForcedCpuPath forced(path);
  state.SetLabel(path.name);
  Random random(1);
  Vector<Term> terms(4096);
  for (Term& term : terms) term.value = random.nonzero(20);
  const std::unique_ptr<Digest> digest = Digest::zero({});
  const std::unique_ptr<TermSink> update = digest->update();
  for (int64_t block = 0; state.KeepRunning(); block = (block + 1) % 1024) {
    for (size_t i = 0; i < terms.size(); ++i)
      terms[i].index = block * 4096 + static_cast<int64_t>(i);
    update->add(terms);
  }
  update->finish();
  count_items(state, 1);
}
BENCHMARK_CAPTURE(dense_block, vector, cpu_paths().front());
BENCHMARK_CAPTURE(dense_block, portable, cpu_paths().back());

// The ciphertexts of 8 keys stay in the key cache. Most of those of 1,000 keys must be expanded.
void lone_key(State& state) {
  hash_terms(state, Random(2).terms(argument(state), 64, 10), argument(state));
}
BENCHMARK(lone_key)->Arg(8)->Arg(1000);

Polynomial syndrome(const Vector<Term>& terms, size_t capacity) {
  Polynomial sums(sparse_syndrome_length(capacity));
  SparseSyndromeUpdate update(sums);
  update.add(terms);
  update.finish();
  return sums;
}

void scattered_syndrome(State& state) {
  const Vector<Term> terms = Random(3).terms(32768, 64, 20);
  while (state.KeepRunning()) benchmark::DoNotOptimize(syndrome(terms, argument(state)));
  count_items(state, terms.size());
}
BENCHMARK(scattered_syndrome)->Arg(100)->Arg(1000)->Arg(10000);

void decode_syndrome(State& state) {
  const Vector<Term> terms = Random(4).terms(argument(state), 64, 20);
  const Polynomial sums = syndrome(terms, terms.size());
  while (state.KeepRunning()) {
    if (terms_at(SparseDecoder(sums, terms.size()).next_points().value(), sums) != terms) {
      state.SkipWithError("wrong terms");
    }
  }
  count_items(state, 1);
}
BENCHMARK(decode_syndrome)->Arg(100)->Arg(1000)->Arg(10000);

void decode_with_flint(State& state) {
  const size_t k = argument(state);
  const FlintPolynomial sums(syndrome(Random(4).terms(k, 64, 20), k));
  while (state.KeepRunning()) {
    FlintPolynomial minimal;
    fmpz_mod_poly_minpoly(minimal.get(), sums.get()->coeffs, sums.get()->length, flint_field());
    if (minimal.roots().size() != k) state.SkipWithError("wrong roots");
  }
  count_items(state, 1);
}
BENCHMARK(decode_with_flint)->Arg(1000)->Arg(10000);

// Decodes and verifies a compact sketch of range(0) entries at capacity range(1).
void recover(State& state) {
  Parameters parameters;
  parameters.capacity = static_cast<uint32_t>(state.range(1));
  Builder builder(Sketch::zero(parameters), true);
  for (const Term& term : Random(5).terms(argument(state), 21, 20)) {
    builder.add(Update{term.index, {term.value, 0}});
  }
  builder.settle();
  const Sketch sketch = builder.result();
  while (state.KeepRunning()) {
    if (recover_sparse(sketch).has_value() != (state.range(0) <= state.range(1))) {
      state.SkipWithError("wrong outcome");
    }
  }
  count_items(state, 1);
}
BENCHMARK(recover)->Args({10, 10})->Args({10, 10000})->Args({1000, 1000})->Args({5000, 1000});

}  // namespace
}  // namespace war::test
