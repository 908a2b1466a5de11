#include "math/cpu_paths.h"

#include <hwy/targets.h>

namespace war {

std::vector<CpuPath> cpu_paths() {
  std::vector<CpuPath> paths;
  for (const int64_t target : hwy::SupportedAndGeneratedTargets()) {
    paths.push_back({hwy::TargetName(target), target});
  }
  return paths;
}

ForcedCpuPath::ForcedCpuPath(const CpuPath& path) { hwy::SetSupportedTargetsForTest(path.target); }

ForcedCpuPath::~ForcedCpuPath() { hwy::SetSupportedTargetsForTest(0); }

}  // namespace war
