#include "sketch/measurement.h"

#include "recovery/sparse_syndrome.h"

namespace war {

SyndromeShape syndrome_shape(const Parameters& parameters) {
  return {1, sparse_syndrome_length(parameters.capacity), 0};
}

std::unique_ptr<TermSink> update_syndrome(const Parameters& /*parameters*/, Lanes& lanes) {
  return std::make_unique<SparseSyndromeUpdate>(lanes[0]);
}

}  // namespace war
