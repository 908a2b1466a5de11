#include <gtest/gtest.h>

#include "digest/sis_column.h"
#include "math/cpu_paths.h"
#include "oracle/random.h"

namespace war::test {
namespace {

TEST(SisColumn, AgreesWithOpenSslOnEveryCpuPath) {
  Random random(1);
  for (const uint64_t weight : {uint64_t{1}, ~uint64_t{0}, random.word()}) {
    const Hash256 seed = sha256({bytes_of(concat(weight))});
    Bytes column(3072 * 8);
    KeyStream stream;
    stream.restart(seed);
    stream.read(column);
    std::vector<uint64_t> expected(3072);
    for (size_t i = 0; i < expected.size(); ++i)
      expected[i] = 5 + weight * load_little<uint64_t>(&column[8 * i]);
    for (const CpuPath& path : cpu_paths()) {
      const ForcedCpuPath forced(path);
      std::vector<uint64_t> words(expected.size(), 5);
      add_sis_column(seed, weight, words);
      EXPECT_EQ(words, expected) << path.name;
    }
  }
}

}  // namespace
}  // namespace war::test
