// Reads Radiance's .hdr files with run-length coded rows, which the GEGL of Debian 12 refuses.
#pragma once

#include <cmath>
#include <fstream>
#include <string>
#include <vector>

#include "tests/support/pictures.h"

namespace bokeh::test {

inline Picture read_radiance(const std::string& path) {
  std::ifstream file;
  file.exceptions(std::ios::failbit | std::ios::eofbit);
  file.open(path, std::ios::binary);
  std::string word;
  while (word != "-Y") {
    file >> word;
  }
  Rect area;
  file >> area.height >> word >> area.width;
  file.ignore();
  Picture picture(area, 3);
  for (int y = 0; y < area.height; ++y) {
    file.ignore(4);
    // All the reds of the row come first, and the exponents last.
    std::vector<int> row;
    while (std::ssize(row) < std::ptrdiff_t{4} * area.width) {
      const int count = file.get();
      if (count > 128) {
        row.insert(row.end(), count - 128, file.get());
      }
      for (int i = 0; count <= 128 && i < count; ++i) {
        row.push_back(file.get());
      }
    }
    for (int x = 0; x < area.width; ++x) {
      const auto channel = [&](int c) {
        return std::ldexp(static_cast<float>(row[c * area.width + x]),
                          row[3 * area.width + x] - 136);
      };
      picture.set(x, y, {channel(0), channel(1), channel(2), 1});
    }
  }
  return picture;
}

}  // namespace bokeh::test
