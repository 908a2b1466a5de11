#include "digest/sis.h"

#include <algorithm>

#include "digest/sis_column.h"

namespace war {
namespace {

class IndexKeys final : public TermSink {
 public:
  explicit IndexKeys(SisDigest& digest) : digest_(digest) {}

  void add(std::span<const Term> terms) override {
    std::array<uint8_t, sizeof(int64_t)> key{};
    for (const Term& term : terms) {
      store_little(key.data(), term.index);
      digest_.add_key(key, term.value);
    }
  }

  void finish() override {}

 private:
  SisDigest& digest_;
};

}  // namespace

std::unique_ptr<Digest> SisDigest::clone() const {
  auto copy = std::make_unique<SisDigest>(Scheme::kSisCounts);
  copy->words_ = words_;
  return copy;
}

std::unique_ptr<TermSink> SisDigest::update() { return std::make_unique<IndexKeys>(*this); }

void SisDigest::add_key(ByteView key, Int128 value) {
  add_sis_column(sha256({bytes_of("pg_war/1/sis"), key}), static_cast<uint64_t>(value), words_);
  poll();
}

void SisDigest::add(const Digest& other) {
  const Vector<uint64_t>& addend = dynamic_cast<const SisDigest&>(other).words_;
  words_.resize(std::min(words_.size(), addend.size()));
  for (size_t i = 0; i < words_.size(); ++i) words_[i] += addend[i];
}

void SisDigest::multiply(Int128 factor) {
  for (uint64_t& word : words_) word *= static_cast<uint64_t>(factor);
}

bool SisDigest::is_zero() const {
  return std::ranges::all_of(words_, [](uint64_t word) { return word == 0; });
}

void SisDigest::write(ByteWriter& out) const {
  for (const uint64_t word : words_) out.put<uint64_t>(word);
}

void SisDigest::read(ByteReader& in) {
  for (uint64_t& word : words_) word = in.get<uint64_t>();
}

}  // namespace war
