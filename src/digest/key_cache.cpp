#include "digest/key_cache.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>
#include <vector>

#include "math/ring_kernels.h"

namespace war {

namespace {

// Drops the least recently used.
class KeyCache {
 public:
  static constexpr size_t kCapacity = 128;

  KeyCache();
  const Ciphertext& get(const HashSpec& hash, size_t number);

 private:
  struct Slot {
    HashSpec hash;
    size_t number;
    uint64_t last_use;
    Ciphertext* ciphertext;
  };

  uint64_t clock_ = 0;
  std::vector<Slot> slots_;
  std::unique_ptr<Ciphertext, decltype(&std::free)> storage_{nullptr, &std::free};
  std::unique_ptr<RingPair> loaded_ = std::make_unique<RingPair>();
};

// Pages count only once they are touched. On 4 kB pages, the faults cost more than the expansion.
KeyCache::KeyCache() {
  constexpr size_t kHugePage = size_t{2} << 20;
  constexpr size_t kBytes = kCapacity * sizeof(Ciphertext);
  static_assert(kBytes % kHugePage == 0);
  storage_.reset(static_cast<Ciphertext*>(std::aligned_alloc(kHugePage, kBytes)));
  if (!storage_) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  madvise(storage_.get(), kBytes, MADV_HUGEPAGE);
#endif
}

const Ciphertext& KeyCache::get(const HashSpec& hash, size_t number) {
  auto slot = std::find_if(slots_.begin(), slots_.end(), [&](const Slot& candidate) {
    return candidate.number == number && candidate.hash == hash;
  });
  if (slot == slots_.end()) {
    // Everything that can throw comes before a slot is renamed.
    load_ciphertext(hash, number, *loaded_);
    if (slots_.size() < kCapacity) {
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

}  // namespace

// Two caches of 16 MB. Both schemes number their lowest levels first, and every block needs those,
// so scattered keys are not allowed to evict them.
const Ciphertext& cached_ciphertext(const HashSpec& hash, size_t number) {
  if (number < KeyCache::kCapacity) {
    static KeyCache low;
    return low.get(hash, number);
  }
  static KeyCache high;
  return high.get(hash, number);
}

}  // namespace war
