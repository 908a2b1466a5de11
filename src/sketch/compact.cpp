#include "sketch/compact.h"

#include <algorithm>

#include "math/polynomial.h"
#include "recovery/wide_syndrome.h"
#include "sketch/row_entry.h"
#include "sketch/row_limbs.h"

namespace war {
namespace {

constexpr size_t kElementBytes = sizeof(UInt128);

// Passes terms on to the digest, and to the syndrome if there is one.
class Watched final : public TermSink {
 public:
  Watched(std::unique_ptr<TermSink> syndrome, Digest& digest, const Parameters& parameters,
          ScatterWatch& watch)
      : syndrome_(std::move(syndrome)),
        digest_(digest.update()),
        parameters_(parameters),
        watch_(watch) {}

  void add(std::span<const Term> terms) override {
    watch_.observe(parameters_.hash.scheme, terms,
                   parameters_.has_row_limbs() ? kRowCoordinates : 1);
    if (syndrome_) syndrome_->add(terms);
    digest_->add(terms);
  }

  void finish() override {
    if (syndrome_) syndrome_->finish();
    digest_->finish();
  }

 private:
  std::unique_ptr<TermSink> syndrome_;
  std::unique_ptr<TermSink> digest_;
  const Parameters& parameters_;
  ScatterWatch& watch_;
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
  return std::make_unique<Watched>(update_syndrome(parameters_, lanes_), *digest_, parameters_,
                                   watch_);
}

void Compact::add(const KeyedTerms& terms) {
  if (terms.empty()) return;
  if (parameters_.has_row_limbs()) {
    Watched digest(nullptr, *digest_, parameters_, watch_);
    return add_row_limbs(terms, lanes_, digest);
  }
  add_wide_terms(terms, parameters_.entry_capacity(), lanes_);
  for (size_t term = 0; term < terms.size(); ++term)
    digest_->add_key(terms.key(term), terms.value(term));
}

void Compact::add(const Compact& other) {
  lanes_.resize(std::max(lanes_.size(), other.lanes_.size()));
  for (size_t lane = 0; lane < other.lanes_.size(); ++lane) {
    add_to(lanes_[lane], other.lanes_[lane]);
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
  if (parameters.hash != parameters_.hash) digest_->add(*Digest::zero(parameters.hash));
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
  // A long key that came and went must leave no trace.
  size_t count = lanes_.size();
  for (const size_t least = syndrome_shape(parameters_).lanes;
       count > least && all_zero(lanes_[count - 1]);)
    --count;
  out.put<uint32_t>(static_cast<uint32_t>(count));
  for (const Vector<Fp>& lane : std::span(lanes_).first(count)) {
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
  if (count < shape.lanes || count > shape.most_lanes) {
    in.reject(concat("Its syndrome cannot have ", count, " lanes."));
  }
  Lanes lanes;
  for (size_t lane = 0; lane < count; ++lane) lanes.push_back(read_lane(in, shape.length(lane)));
  in.require(count == shape.lanes || !all_zero(lanes.back()),
             "Its syndrome ends with a zero lane.");
  std::unique_ptr<Compact> compact(new Compact(parameters, std::move(lanes)));
  compact->digest_->read(in);
  return compact;
}

}  // namespace war
