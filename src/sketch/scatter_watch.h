// Notices when an FHE hash is spending its time on keys that are alone in their blocks.
#pragma once

#include "digest/scheme.h"
#include "math/term.h"

namespace war {

class ScatterWatch {
 public:
  // Tells the host, once, when sis would have saved a good part of a second.
  void observe(Scheme scheme, std::span<const Term> terms, size_t terms_per_key = 1);

 private:
  uint64_t terms_ = 0;
  uint64_t blocks_ = 0;
  uint64_t microseconds_ = 0;
  int64_t last_block_ = 0;
  bool told_ = false;
};

}  // namespace war
