#include "digest/ring_digest.h"

#include "math/ring_kernels.h"

namespace war {
namespace {

constexpr uint64_t block_of(int64_t index) { return zigzag(index >> kRingLog2); }

}  // namespace

void RingDigest::add_key(ByteView /*key*/, Int128 /*value*/) {
  throw Error(ErrorCode::kInternal, "an FHE hash takes only integer keys");
}

void RingDigest::add(const Digest& other) {
  const Vector<RingElement>& addend = dynamic_cast<const RingDigest&>(other).elements_;
  if (elements_.size() < addend.size()) elements_.resize(addend.size());
  for (size_t i = 0; i < addend.size(); ++i) ring_add(elements_[i], addend[i]);
}

void RingDigest::multiply(Int128 factor) {
  for (RingElement& element : elements_) ring_scale(element, factor);
}

size_t RingDigest::significant() const {
  size_t count = elements_.size();
  while (count > 0 && elements_[count - 1].is_zero()) --count;
  return count;
}

void RingDigest::write(ByteWriter& out) const {
  const size_t count = significant();
  out.put<uint8_t>(static_cast<uint8_t>(count));
  for (size_t i = 0; i < count; ++i) write_ring_element(elements_[i], out);
}

void RingDigest::read(ByteReader& in) {
  const size_t count = in.get<uint8_t>();
  if (count > max_elements_) {
    in.reject(concat("Its digest has ", count, " ring elements, and at most ", max_elements_,
                     " are possible."));
  }
  elements_.resize(count);
  for (RingElement& element : elements_) read_ring_element(in, element);
  in.require(significant() == count, "Its digest ends with a zero ring element.");
}

void BlockSink::add(std::span<const Term> terms) {
  while (!terms.empty()) {
    // A term out of order reopens the block, since a coefficient can be set only once.
    const int64_t first = terms.front().index;
    if (last_ && (block_of(first) != block_of(*last_) || first <= *last_))
      close_block(block_of(first));
    const int64_t block_end = first | int64_t{kRingDegree - 1};
    size_t count = 0;
    int64_t last = 0;
    do {
      last = terms[count].index;
      coefficients_.set(static_cast<size_t>(last) % kRingDegree, terms[count].value);
      ++count;
    } while (count < terms.size() && terms[count].index > last && terms[count].index <= block_end);
    last_ = last;
    terms = terms.subspan(count);
  }
}

void BlockSink::close_block(std::optional<uint64_t> next) {
  if (!last_) return;
  ring_transform(coefficients_, value_);
  coefficients_.clear();
  add_block(block_of(*last_), value_, next);
  last_.reset();
  poll();
}

}  // namespace war
