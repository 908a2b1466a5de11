#include "support/error.h"

#include <algorithm>

namespace war {

std::string to_decimal(Int128 value) {
  std::string text;
  UInt128 rest = magnitude(value);
  do {
    text += static_cast<char>('0' + static_cast<int>(rest % 10));
    rest /= 10;
  } while (rest != 0);
  if (value < 0) text += '-';
  std::reverse(text.begin(), text.end());
  return text;
}

}  // namespace war
