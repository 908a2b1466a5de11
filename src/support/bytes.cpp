#include "support/bytes.h"

#include <array>

namespace war {
namespace {

constexpr std::string_view kDigits = "0123456789abcdef";
constexpr uint8_t kNotADigit = 16;
constexpr size_t kPollBytes = size_t{1} << 20;

constexpr std::array<uint8_t, 256> kDigitValues = [] {
  std::array<uint8_t, 256> values{};
  values.fill(kNotADigit);
  for (uint8_t digit = 0; digit < kNotADigit; ++digit) {
    values[static_cast<uint8_t>(kDigits[digit])] = digit;
    values[static_cast<uint8_t>("0123456789ABCDEF"[digit])] = digit;
  }
  return values;
}();

}  // namespace

void write_hex(ByteView bytes, char* out) {
  for (size_t i = 0; i < bytes.size(); ++i) {
    out[2 * i] = kDigits[bytes[i] >> 4];
    out[2 * i + 1] = kDigits[bytes[i] & 15];
    if ((i + 1) % kPollBytes == 0) poll();
  }
}

std::string to_hex(ByteView bytes) {
  std::string text(2 * bytes.size(), '\0');
  write_hex(bytes, text.data());
  return text;
}

std::optional<Bytes> from_hex(std::string_view text) {
  if (text.size() % 2 != 0) return std::nullopt;
  Bytes bytes(text.size() / 2);
  for (size_t i = 0; i < bytes.size(); ++i) {
    const uint8_t high = kDigitValues[static_cast<uint8_t>(text[2 * i])];
    const uint8_t low = kDigitValues[static_cast<uint8_t>(text[2 * i + 1])];
    if (((high | low) & kNotADigit) != 0) return std::nullopt;
    bytes[i] = static_cast<uint8_t>(high << 4 | low);
    if ((i + 1) % kPollBytes == 0) poll();
  }
  return bytes;
}

}  // namespace war
