// Holds every operation to what was released. The files in released/ were made by the release that
// first had them: add to them, and change one only to correct a wrong result. For a file that is
// missing, the test fails and leaves what this build gives in the build folder.
#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "tests/system/commands.h"
#include "tests/system/operations.h"

namespace bokeh::test {
namespace {

std::string released_file(const std::string& name) {
  return system_tests_folder() + "/released/" + name;
}

std::string candidate_file(const std::string& name) {
  return std::string(g_getenv("BOKEH_BUILD_DIR")) + "/" + name;
}

// The property's name, type and default, and its range or each of its choices, as one fact a line.
void describe(GParamSpec* spec, std::ostream& out) {
  const std::string preset =
      take_string(g_strdup_value_contents(g_param_spec_get_default_value(spec)));
  if (G_IS_PARAM_SPEC_ENUM(spec)) {
    const GEnumClass* const choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
    out << spec->name << ' ' << g_type_name(spec->value_type) << " default "
        << G_PARAM_SPEC_ENUM(spec)->default_value << '\n';
    for (const GEnumValue& choice : std::span(choices->values, choices->n_values)) {
      out << spec->name << " choice " << choice.value << ' ' << choice.value_nick << '\n';
    }
    return;
  }
  out << spec->name << ' ' << G_PARAM_SPEC_TYPE_NAME(spec) << " default " << preset;
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    const GParamSpecDouble* const number = G_PARAM_SPEC_DOUBLE(spec);
    out << " from " << number->minimum << " to " << number->maximum;
  } else if (G_IS_PARAM_SPEC_INT(spec)) {
    const GParamSpecInt* const whole = G_PARAM_SPEC_INT(spec);
    out << " from " << whole->minimum << " to " << whole->maximum;
  }
  out << '\n';
}

// Waves, two cards and three clipped lamps, from formulas alone, so that no library changes it.
Picture drawn_scene() {
  Picture scene({0, 0, 144, 96}, 3);
  for (const Rect pixel : tiles_over(scene.area, {1, 1})) {
    const auto wave = [&](double across, double down) {
      return static_cast<float>(0.2 + 0.15 * std::sin(pixel.x * across) * std::cos(pixel.y * down));
    };
    scene.set(pixel.x, pixel.y, {wave(0.1, 0.23), wave(0.7, 0.05), wave(0.31, 0.9), 1});
  }
  scene.fill({48, 32, 48, 32}, {0.6F, 0.3F, 0.05F, 1});
  scene.fill({110, 0, 9, 96}, {0.02F, 0.02F, 0.04F, 1});
  scene.fill({20, 14, 3, 3}, {1, 0.8F, 0.3F, 1});
  scene.fill({126, 50, 2, 2}, {1, 1, 1, 1});
  scene.fill({30, 80, 4, 4}, {0.2F, 0.5F, 1, 1});
  return scene;
}

using Cases = std::map<std::string, Properties>;

Cases cases_of(const std::string& operation) {
  if (operation == "bokeh:blur") {
    return {{"default", {}},
            {"small", {"radius=2.5", "highlight-gain=0"}},
            {"large", {"radius=45", "edges=wrap", "components=12"}},
            {"classic", {"radius=9", "kernel=classic", "components=2", "edges=clamp"}},
            {"ring", {"radius=14", "hole=0.5", "rim=0.5", "squeeze=1.5", "fringe=0.7"}},
            {"blades", {"radius=12", "aperture=blades", "blades=5", "highlight-gain=7"}}};
  }
  if (operation == "bokeh:tilt-shift") {
    return {{"default", {}},
            {"ellipse", {"radius=8", "shape=ellipse", "aspect=2", "angle=20", "x=0.4"}}};
  }
  if (operation == "bokeh:portrait") {
    return {{"default", {"relative-radius=true", "radius=100", "grain=1"}},
            {"weighed", {"relative-radius=true", "radius=100", "highlights=weight", "grain=0"}},
            {"unrefined", {"radius=12", "refine-edges=false", "highlights=weight"}},
            {"point",
             {"radius=8", "use-focus-point=true", "focus-y=0.1", "focus-range=0.2", "grain=1"}}};
  }
  return {{"default", {}},
          {"middle", {"radius=14", "focus=0.8", "focus-range=0.1", "highlight-gain=0"}},
          {"point", {"radius=8", "use-focus-point=true", "focus-y=0.1", "invert-depth=true"}}};
}

class Released : public EachOperation {};

TEST_P(Released, PropertiesKeepTheirNamesTypesRangesAndDefaults) {
  std::ostringstream facts;
  for (GParamSpec* const spec : settable_properties()) {
    describe(spec, facts);
  }
  const std::string name = short_name(GetParam()) + ".txt";
  std::ifstream released(released_file(name));
  if (!released) {
    std::ofstream(candidate_file(name)) << facts.str();
    FAIL() << "there is no " << released_file(name);
  }
  const std::string all = '\n' + facts.str();
  for (std::string line; std::getline(released, line);) {
    EXPECT_NE(all.find('\n' + line + '\n'), std::string::npos) << line;
  }
}

TEST_P(Released, PicturesStayAsTheyWere) {
  const double least_psnr = std::string(GetParam()) == "bokeh:blur" ? 52 : 40;
  const Picture scene = drawn_scene();
  for (const auto& [label, properties] : cases_of(GetParam())) {
    const std::string name = short_name(GetParam()) + "-" + label + ".png";
    const Picture now = graph_with(properties, ramp_with_card(scene.area)).input(scene).render();
    if (std::filesystem::exists(released_file(name))) {
      const double psnr = srgb_psnr(now, seen(load(released_file(name)).get()));
      std::printf("%s: %.1f dB\n", name.c_str(), psnr);
      EXPECT_GT(psnr, least_psnr) << name;
    } else {
      save_png(now, candidate_file(name));
      ADD_FAILURE() << "there is no " << released_file(name);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, Released, all_operations(), operation_name);

}  // namespace
}  // namespace bokeh::test
