// All properties at once, at their extremes, on awkward inputs. BOKEH_SEEDS=FIRST-LAST tries
// others.
#include <gegl-plugin.h>
#include <gtest/gtest.h>

#include <array>
#include <cstdio>
#include <limits>
#include <random>

#include "tests/system/operations.h"

namespace bokeh::test {
namespace {

constexpr float infinity = std::numeric_limits<float>::infinity();
constexpr float nan = std::numeric_limits<float>::quiet_NaN();
constexpr float largest = std::numeric_limits<float>::max();
#ifdef __SANITIZE_ADDRESS__
constexpr double largest_radius = 200;  // The largest take minutes there, on the same code.
#else
constexpr double largest_radius = 2000;
#endif

class Dice {
 public:
  explicit Dice(unsigned seed) : generator_(seed) {}

  int below(int count) { return static_cast<int>(generator_() % count); }
  double share() { return below(1000001) / 1e6; }
  template <class T>
  T among(std::initializer_list<T> choices) {
    return choices.begin()[below(static_cast<int>(choices.size()))];
  }

 private:
  std::mt19937 generator_;
};

std::string random_number(Dice& dice, const GParamSpecDouble* spec) {
  const double span = spec->maximum - spec->minimum;
  const double share = dice.share();
  std::array<char, G_ASCII_DTOSTR_BUF_SIZE> text{};
  return g_ascii_dtostr(
      text.data(), text.size(),
      dice.among({spec->minimum, spec->maximum, spec->default_value, spec->minimum + span * share,
                  spec->minimum + span * std::pow(share, 8)}));
}

std::string random_strokes(Dice& dice) {
  std::string text = "1:";
  for (int left = dice.below(5); left > 0; --left) {
    text.append(dice.among({"sharp,", "blur,", "erase,"}))
        .append(dice.among({"0.001,", "20,", "150,", "1000,"}))
        .append(dice.among({"0,", "0.4,", "1,"}))
        .append(dice.among({"0", "1"}));
    for (int numbers = 2 + 2 * dice.below(4); numbers > 0; --numbers) {
      text.append(dice.among({",-1", ",0", ",0.3", ",0.55", ",1", ",2"}));
    }
    text += ';';
  }
  return text;
}

std::string random_value(Dice& dice, GParamSpec* spec) {
  if (spec->name == std::string("strokes")) {
    return random_strokes(dice);
  }
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    return random_number(dice, G_PARAM_SPEC_DOUBLE(spec));
  }
  if (G_IS_PARAM_SPEC_INT(spec)) {
    const GParamSpecInt* const whole = G_PARAM_SPEC_INT(spec);
    const int any = whole->minimum + dice.below(whole->maximum - whole->minimum);
    return std::to_string(dice.among({whole->minimum, whole->maximum, any}));
  }
  if (G_IS_PARAM_SPEC_ENUM(spec)) {
    const GEnumClass* const choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
    return choices->values[dice.below(static_cast<int>(choices->n_values))].value_nick;
  }
  if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
    return dice.among({"true", "false"});
  }
  if (GEGL_IS_PARAM_SPEC_FILE_PATH(spec)) {
    return system_tests_folder() + "/graphs/aperture.png";
  }
  return dice.among(
      {"", "", "0:0.4 0.8:0.6 1:1", "0:1 0.001:0", "0.99:0 0.99:1 1:1", "0:1e30 0.5:1e-30 2:1"});
}

Rect random_area(Dice& dice) {
  const auto size = dice.among<Size>({{1, 1}, {1, 200}, {200, 1}, {3, 3}, {61, 47}, {130, 70}});
  const int x = dice.among({0, 0, -37, 1 << 20});
  return {x, dice.among({0, 0, 101, -(1 << 20)}), size.width, size.height};
}

// Noise with a few, or very many, of these in any channel.
Picture spoiled_picture(Dice& dice, Rect area, std::initializer_list<float> oddities) {
  const int colours = dice.among({1, 3});
  Picture picture = noise_picture(area, colours, dice.below(1000));
  const int one_in = dice.among({2, 40, 1000});
  for (float& value : picture.pixels) {
    if (dice.below(one_in) == 0) {
      value = dice.among(oddities);
    }
  }
  return picture;
}

Picture hostile_picture(Dice& dice, Rect area) {
  return spoiled_picture(dice, area,
                         {nan, infinity, -infinity, largest, -largest, 1e20F, 6e4F, -1, 0, 1e-42F});
}

// Grey, since a colour picture is refused.
Picture hostile_map(Dice& dice) {
  Picture map;
  while (map.colours != 1) {
    map = hostile_picture(dice, random_area(dice));
  }
  return map;
}

class Extremes : public EachOperation {
 protected:
  // Calls test(dice, graph) for each seed, with random properties and a random map.
  template <class Test>
  static void for_each_seed(int count, const Test& test) {
    int first = 1;
    int last = count;
    const char* const seeds = g_getenv("BOKEH_SEEDS");
    if (seeds != nullptr) {
      ASSERT_EQ(std::sscanf(seeds, "%d-%d", &first, &last), 2);
    }
    for (int seed = first; seed <= last; ++seed) {
      Dice dice(seed);
      Properties properties;
      for (GParamSpec* const spec : settable_properties()) {
        if (const std::string name = spec->name; name != "stored-depth") {
          properties.push_back(name + "=" + random_value(dice, spec));
        }
      }
      const std::string trial = "seed " + std::to_string(seed) + testing::PrintToString(properties);
      SCOPED_TRACE(trial);
      if (seeds != nullptr) {  // So that a crash or a hang can be traced.
        g_message("%s", trial.c_str());
      }
      set_gegl_threads(dice.among({1, 3}));
      Graph graph = graph_with(properties, hostile_map(dice));
      if (radius_in(graph) > largest_radius) {
        gegl_node_set(graph.node(), "radius", largest_radius, nullptr);
      }
      // A camera reaches any radius.
      if (largest_radius < 2000) {
        blur_by_radius(graph);
      }
      test(dice, graph);
    }
  }

  static void blur_by_radius(Graph& graph) {
    if (takes_map() || stores_map()) {
      graph.set({"blur-by=radius"});
    }
  }

  static double radius_in(const Graph& graph) {
    double radius = 0;
    gegl_node_get(graph.node(), "radius", &radius, nullptr);
    return radius;
  }

  static bool is_set(const Graph& graph, const char* toggle) {
    gboolean value = FALSE;
    gegl_node_get(graph.node(), toggle, &value, nullptr);
    return value != FALSE;
  }

  // With clip-extent off, the whole of a result can be thousands of pixels wide.
  static Picture render_around(const Graph& graph, Rect area) {
    return graph.render(intersect(graph.bounds(), {area.x - 9, area.y - 9, 150, 150}));
  }
};

TEST_P(Extremes, GiveFiniteOutputFromNanNegativeAndHugePixels) {
  for_each_seed(40, [](Dice& dice, Graph& graph) {
    const Picture input = hostile_picture(dice, random_area(dice));
    graph.input(input);
    if (radius_in(graph) == 0) {  // That changes nothing, not even NaN.
      graph.set({"radius=0.01"});
    }
    EXPECT_TRUE(all_finite(render_around(graph, input.area)));
    EXPECT_EQ(graph.error(), "");
    if (is_set(graph, "clip-extent")) {
      EXPECT_EQ(graph.bounds(), input.area);
    }
  });
}

TEST_P(Extremes, KeepAFlatColour) {
  for_each_seed(30, [](Dice& dice, Graph& graph) {
    graph.set({"clip-extent=true", dice.among({"edges=ignore", "edges=clamp", "edges=wrap"})});
    const Picture input = flat_picture(random_area(dice), {0.9F, 0.4F, 0.1F, 1});
    EXPECT_LT(largest_difference(graph.input(input).render(), input), 2e-3);
  });
}

TEST_P(Extremes, GiveNothingFromAnEmptyInput) {
  for_each_seed(10, [](Dice& /*dice*/, Graph& graph) {
    EXPECT_TRUE(graph.bounds().empty()) << "with nothing connected";
    graph.input(Picture({5, 5, 0, 0}, 3));
    EXPECT_TRUE(graph.bounds().empty());
    const Picture outside = graph.render({0, 0, 8, 8});
    EXPECT_EQ(outside.pixels, std::vector<float>(outside.pixels.size()));
  });
}

TEST_P(Extremes, BlurAPartOfAnUnboundedInputOrSayWhyNot) {
  const Warnings warnings;
  for_each_seed(8, [](Dice& dice, Graph& graph) {
    graph.input("gegl:checkerboard", {});
    // GEGL has to draw all of the board that is in reach, which at radius 2000 takes seconds.
    blur_by_radius(graph);
    graph.set({dice.among({"radius=0.3", "radius=9", "radius=70"})});
    const Picture part = graph.render(random_area(dice));
    EXPECT_TRUE(all_finite(part));
    EXPECT_NEAR(part.alpha(part.area.x, part.area.y), 1, 2e-3);
    EXPECT_EQ(graph.error(), stores_map() ? "The input has no edges. Crop it first" : "");
  });
  EXPECT_EQ(warnings.messages().empty(), !stores_map());
}

INSTANTIATE_TEST_SUITE_P(, Extremes, all_operations(), operation_name);

}  // namespace
}  // namespace bokeh::test
