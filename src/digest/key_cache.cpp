#include "digest/key_cache.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

#include "math/ring_kernels.h"

namespace war {

// Pages count only once they are touched. On 4 kB pages, the faults cost more than the expansion.
KeyCache::KeyCache(size_t capacity) : capacity_(capacity), storage_(nullptr, &std::free) {
  constexpr size_t kHugePage = size_t{2} << 20;
  const size_t bytes = (capacity * sizeof(Ciphertext) + kHugePage - 1) / kHugePage * kHugePage;
  storage_.reset(static_cast<Ciphertext*>(std::aligned_alloc(kHugePage, bytes)));
  if (!storage_) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  madvise(storage_.get(), bytes, MADV_HUGEPAGE);
#endif
}

const Ciphertext& KeyCache::get(const HashSpec& hash, size_t number) {
  auto slot = std::find_if(slots_.begin(), slots_.end(), [&](const Slot& candidate) {
    return candidate.number == number && candidate.hash == hash;
  });
  if (slot == slots_.end()) {
    // Everything that can throw comes before a slot is renamed.
    if (!loaded_) loaded_ = std::make_unique<RingPair>();
    load_ciphertext(hash, number, *loaded_);
    if (slots_.size() < capacity_) {
      slot = slots_.insert(slots_.end(), {hash, number, 0, storage_.get() + slots_.size()});
    } else {
      slot = std::min_element(slots_.begin(), slots_.end(),
                              [](const Slot& a, const Slot& b) { return a.last_use < b.last_use; });
      slot->hash = hash;
      slot->number = number;
    }
    for (size_t i = 0; i < 2; ++i) ring_prepare((*loaded_)[i], (*slot->ciphertext)[i]);
  }
  slot->last_use = ++clock_;
  return *slot->ciphertext;
}

}  // namespace war
