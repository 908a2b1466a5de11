// The instruction sets that the vector kernels can run on here, for tests and benchmarks.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace war {

struct CpuPath {
  std::string name;
  int64_t target;
};

// The widest first; the last is the portable path.
std::vector<CpuPath> cpu_paths();

// Keeps the kernels on one path while it lives.
class ForcedCpuPath {
 public:
  explicit ForcedCpuPath(const CpuPath& path);
  ForcedCpuPath(const ForcedCpuPath&) = delete;
  ForcedCpuPath& operator=(const ForcedCpuPath&) = delete;
  ~ForcedCpuPath();
};

}  // namespace war
