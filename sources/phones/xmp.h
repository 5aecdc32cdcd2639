// The simple values in XMP packets, whether they are written as attributes or as elements.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bokeh {

class Xmp {
 public:
  struct Property {
    std::string name;  // Its namespace's address with no final slash, a space, and its own name.
    std::string value;
    int entry = 0;  // Tells apart the entries of lists. 0 is outside any.
  };

  // Adds a packet's properties. Throws FileError.
  void read(std::string_view packet);

  // In the order of the packets.
  const std::vector<Property>& properties() const { return properties_; }
  // The first such value, in one entry or anywhere. It is empty if there is none.
  std::string_view value(std::string_view name, std::optional<int> entry = {}) const;
  // NaN if there is none.
  double number(std::string_view name, std::optional<int> entry = {}) const;

 private:
  class Parser;

  std::vector<Property> properties_;
  int entries_ = 0;
};

}  // namespace bokeh
