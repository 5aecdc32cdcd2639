// The layout and the numbers are from Adobe's Photoshop File Formats Specification.
#include "ui/bokeh/metadata/resources.h"

#include <algorithm>
#include <array>
#include <vector>

namespace bokeh::command {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t iptc_id = 0x0404;
// The old and the new thumbnail, two blocks of EXIF, and XMP.
constexpr std::array<std::size_t, 5> outdated_ids{0x0409, 0x040c, 0x0422, 0x0423, 0x0424};

struct Resource {
  std::size_t id;
  Bytes whole;  // Without the byte that pads it.
  Bytes data;
};

std::size_t even(std::size_t length) {
  return length + length % 2;
}

// Each has a signature, a number, a name with its length, and data with theirs.
std::vector<Resource> split(Bytes rest) {
  std::vector<Resource> resources;
  constexpr std::size_t least_bytes = 12;
  while (rest.size() >= least_bytes && rest.front() != '\0') {
    const std::size_t header = 6 + even(1 + number_at(rest, 6, 1)) + 4;
    if (header > rest.size() || number_at(rest, header - 4, 4) > rest.size() - header) {
      break;
    }
    const Bytes data = rest.substr(header, number_at(rest, header - 4, 4));
    resources.push_back({number_at(rest, 4, 2), rest.substr(0, header + data.size()), data});
    rest.remove_prefix(std::min(even(header + data.size()), rest.size()));
  }
  return resources;
}

}  // namespace

std::string updated_resources(Bytes resources) {
  std::string kept;
  for (const Resource& resource : split(resources)) {
    if (std::ranges::count(outdated_ids, resource.id) == 0) {
      kept.append(resource.whole).resize(even(kept.size()));
    }
  }
  return kept;
}

Bytes iptc_in(Bytes resources) {
  const std::vector<Resource> all = split(resources);
  const auto found = std::ranges::find(all, iptc_id, &Resource::id);
  return found != all.end() ? found->data : Bytes();
}

std::string with_iptc(Bytes resources, Bytes iptc) {
  std::string all(resources);
  if (!iptc.empty() && iptc_in(resources).empty()) {
    all.insert(0, std::string("8BIM\4\4\0\0"sv) + big_endian(iptc.size()) + std::string(iptc) +
                      std::string(iptc.size() % 2, '\0'));
  }
  return all;
}

}  // namespace bokeh::command
