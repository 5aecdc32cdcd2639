// For tests that hold for every operation.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "tests/gegl/points.h"
#include "tests/support/stored_maps.h"
#include "tests/system/commands.h"

namespace bokeh::test {

class EachOperation : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override { start_gegl(); }

  static bool takes_map() { return std::string(GetParam()) == "bokeh:depth-of-field"; }
  static bool stores_map() { return std::string(GetParam()) == "bokeh:portrait"; }

  // Unless a test says otherwise, every operation has its radius in pixels and adds no grain.
  static Properties common_start() { return {"relative-radius=false", "grain=0"}; }

  // The operation with the map, if it has a use for one.
  template <class Map>
  static Graph graph_with(const Properties& properties, const Map& map) {
    Graph graph(GetParam(), common_start());
    if (takes_map()) {
      graph.map(map);
    } else if (stores_map()) {
      graph.set({stored_depth_of(map)});
    }
    graph.set(properties);
    return graph;
  }

  // The same for gegl's command line.
  static std::vector<std::string> chain_with(Properties properties, const std::string& map_file) {
    properties = with(with({GetParam()}, common_start()), properties);
    if (takes_map()) {
      properties.insert(properties.end(), {"aux=[", "gegl:load", "path=" + map_file, "]"});
    } else if (stores_map()) {
      properties.push_back(stored_depth_of(load(map_file).get()));
    }
    return properties;
  }

  // All that a user can set.
  static std::vector<GParamSpec*> settable_properties() {
    guint count = 0;
    const OwnedMemory<GParamSpec*> all(gegl_operation_list_properties(GetParam(), &count));
    std::vector<GParamSpec*> specs(all.get(), all.get() + count);
    std::erase_if(specs, [](const GParamSpec* spec) { return spec->name == std::string("error"); });
    return specs;
  }
};

// The module's operations that blur, as it lists them itself, so that none can be left out.
inline auto all_operations() {
  start_gegl();
  guint count = 0;
  const OwnedMemory<char*> names(gegl_list_operations(&count));
  std::vector<const char*> blurs;
  for (const char* const name : std::span(names.get(), count)) {
    if (g_str_has_prefix(name, "bokeh:") != FALSE &&
        gegl_operation_find_property(name, "radius") != nullptr) {
      blurs.push_back(g_intern_string(name));
    }
  }
  return testing::ValuesIn(blurs);
}

inline std::string short_name(const std::string& operation) {
  return operation.substr(operation.find(':') + 1);
}

inline std::string operation_name(const testing::TestParamInfo<const char*>& info) {
  std::string name = short_name(info.param);
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

// Far at the top and near at the bottom, with a card in the middle.
inline Picture ramp_with_card(Rect area) {
  Picture map(area, 1);
  for (int y = 0; y < area.height; ++y) {
    map.fill({area.x, area.y + y, area.width, 1},
             {static_cast<float>(y) / static_cast<float>(area.height), 1});
  }
  map.fill({area.x + area.width / 3, area.y + area.height / 3, area.width / 3, area.height / 3},
           {0.8F, 1});
  return map;
}

// The folder of this file.
inline std::string system_tests_folder() {
  return std::string(g_getenv("BOKEH_SOURCE_DIR")) + "/tests/system";
}

}  // namespace bokeh::test
