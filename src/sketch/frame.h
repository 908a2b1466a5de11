// What a sliding window frame must remember for rows to leave a sketch again.
//
// The vector, the rows and the cost can be subtracted. The key bits, scale, capacity, digest length
// and form are maxima and minima, so the frame counts what holds each of them up. A frame's sketch
// then has exactly the bytes of one built from its rows alone.
#pragma once

#include <array>

#include "sketch/builder.h"

namespace war {

class Frame : public Hosted {
 public:
  // A row or a sketch in the frame.
  struct Member {
    uint64_t rows;
    uint64_t key_bits;
    unsigned scale;
    // Zero for rows and empty sketches.
    uint32_t capacity;
    bool compact;
    bool short_digest;

    static Member of(const Sketch& sketch);
    static Member of(const Update& row) {
      return {1, row.key_bits(), row.weight.scale, 0, false, false};
    }
  };

  void enter(const Member& member);

  // Returns false if the frame has to be built again without the member. Otherwise the caller takes
  // it out of `builder`.
  bool leave(const Member& member, const Builder& builder);

  uint64_t key_bits() const;

 private:
  // The greatest value so far, and how many members have it.
  struct Peak {
    uint64_t value = 0;
    uint64_t holders = 0;

    void enter(uint64_t other);
    // False when the last holder of a nonzero peak leaves.
    bool leave(uint64_t other);
  };

  std::array<uint64_t, 64> bit_counts_{};
  Peak scale_;
  Peak tightness_;
  Peak short_digest_;
  uint64_t compact_members_ = 0;
};

}  // namespace war
