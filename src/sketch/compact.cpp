#include "sketch/compact.h"

#include <algorithm>

namespace war {
namespace {

constexpr size_t kElementBytes = sizeof(UInt128);

class BothParts final : public TermSink {
 public:
  BothParts(std::unique_ptr<TermSink> syndrome, std::unique_ptr<TermSink> digest)
      : syndrome_(std::move(syndrome)), digest_(std::move(digest)) {}

  void add(std::span<const Term> terms) override {
    syndrome_->add(terms);
    digest_->add(terms);
  }

  void finish() override {
    syndrome_->finish();
    digest_->finish();
  }

 private:
  std::unique_ptr<TermSink> syndrome_;
  std::unique_ptr<TermSink> digest_;
};

Vector<Fp> read_lane(ByteReader& in, size_t length) {
  const uint8_t* from = in.take(length * kElementBytes).data();
  Vector<Fp> lane(length);
  for (size_t i = 0; i < length; ++i) {
    const auto value = load_little<UInt128>(from + i * kElementBytes);
    in.require(value < Fp::kModulus, "Its syndrome has an element that is not below the prime.");
    lane[i] = Fp::of(static_cast<Int128>(value));
  }
  poll();
  return lane;
}

}  // namespace

Compact::Compact(const Parameters& parameters, Lanes lanes)
    : parameters_(parameters), lanes_(std::move(lanes)), digest_(Digest::zero(parameters.hash)) {}

Compact::Compact(const Parameters& parameters) : Compact(parameters, {}) { truncate(parameters); }

Compact::Compact(const Compact& other)
    : parameters_(other.parameters_), lanes_(other.lanes_), digest_(other.digest_->clone()) {}

std::unique_ptr<TermSink> Compact::update() {
  return std::make_unique<BothParts>(update_syndrome(parameters_, lanes_), digest_->update());
}

void Compact::add(const Compact& other) {
  for (size_t lane = 0; lane < lanes_.size(); ++lane) {
    for (size_t i = 0; i < lanes_[lane].size(); ++i) lanes_[lane][i] += other.lanes_[lane][i];
    poll();
  }
  digest_->add(*other.digest_);
}

void Compact::multiply(Int128 factor) {
  const Fp multiplier = Fp::of(factor);
  for (Vector<Fp>& lane : lanes_) {
    for (Fp& element : lane) element *= multiplier;
    poll();
  }
  digest_->multiply(factor);
}

void Compact::truncate(const Parameters& parameters) {
  resize_syndrome(lanes_, parameters_, parameters);
  parameters_ = parameters;
}

bool Compact::is_zero() const {
  return std::all_of(lanes_.begin(), lanes_.end(), all_zero) && digest_->is_zero();
}

size_t Compact::syndrome_bytes() const {
  size_t elements = 0;
  for (const Vector<Fp>& lane : lanes_) elements += lane.size();
  return elements * kElementBytes;
}

void Compact::write(ByteWriter& out) const {
  out.put<uint32_t>(static_cast<uint32_t>(lanes_.size()));
  for (const Vector<Fp>& lane : lanes_) {
    uint8_t* to = out.extend(lane.size() * kElementBytes).data();
    for (size_t i = 0; i < lane.size(); ++i)
      store_little(to + i * kElementBytes, lane[i].canonical());
    poll();
  }
  digest_->write(out);
}

std::unique_ptr<Compact> Compact::read(ByteReader& in, const Parameters& parameters) {
  const SyndromeShape shape = syndrome_shape(parameters);
  const size_t count = in.get<uint32_t>();
  if (count != shape.lanes) {
    in.reject(concat("Its syndrome has ", count, " lanes instead of ", shape.lanes, "."));
  }
  Lanes lanes;
  for (size_t lane = 0; lane < count; ++lane) lanes.push_back(read_lane(in, shape.length(lane)));
  std::unique_ptr<Compact> compact(new Compact(parameters, std::move(lanes)));
  compact->digest_->read(in);
  return compact;
}

}  // namespace war
