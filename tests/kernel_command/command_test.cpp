// Runs the real bokeh-kernel, and reads its output as a user's program would.
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/kernel/measure.h"
#include "tests/support/graph.h"

namespace bokeh::test {
namespace {

struct Result {
  int status = -1;
  std::string out;
  std::string error;
};

// The arguments are as typed in a shell.
Result run(const std::string& arguments) {
  const std::string script = "\"$BOKEH_BUILD_DIR\"/ui/kernel/bokeh-kernel " + arguments;
  const std::string command = "sh -c " + take_string(g_shell_quote(script.c_str()));
  char* out = nullptr;
  char* error = nullptr;
  int status = 0;
  if (g_spawn_command_line_sync(command.c_str(), &out, &error, &status, nullptr) == FALSE) {
    return {};
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, take_string(out), take_string(error)};
}

// The numbers that follow a mark, parted by commas or spaces, up to the first thing that is none.
std::vector<double> numbers_after(std::string text, const std::string& mark) {
  text.erase(0, text.find(mark) + mark.size());
  std::replace(text.begin(), text.end(), ',', ' ');
  std::istringstream stream(text);
  return {std::istream_iterator<double>(stream), {}};
}

Radial formula_of(const std::vector<double>& numbers) {
  return [numbers](double r) {
    double sum = 0;
    for (std::size_t i = 0; i + 3 < numbers.size(); i += 4) {
      const double phase = numbers[i + 1] * r * r;
      sum += std::exp(-numbers[i] * r * r) *
             (numbers[i + 2] * std::cos(phase) + numbers[i + 3] * std::sin(phase));
    }
    return sum;
  };
}

std::vector<double> coefficients_of(const nlohmann::json& json) {
  std::vector<double> numbers;
  for (const nlohmann::json& component : json.at("components")) {
    for (const char* const name : {"a", "b", "A", "B"}) {
      numbers.push_back(component.at(name));
    }
  }
  return numbers;
}

// The kernel that the comment at the top of the GLSL describes.
class Shader {
 public:
  explicit Shader(const std::string& text)
      : terms_(static_cast<int>(numbers_after(text, "BOKEH_TERMS =").at(0))),
        reach_(static_cast<int>(numbers_after(text, "BOKEH_REACH =").at(0))),
        horizontal_(array(text, "BOKEH_HORIZONTAL")),
        vertical_(array(text, "BOKEH_VERTICAL")) {}

  double at(int x, int y) const {
    double sum = 0;
    for (int term = 0; term < terms_ && std::max(std::abs(x), std::abs(y)) <= reach_; ++term) {
      sum += horizontal_.at(term * (reach_ + 1) + std::abs(x)) *
             vertical_.at(term * (reach_ + 1) + std::abs(y));
    }
    return sum;
  }

 private:
  std::vector<double> array(const std::string& text, const std::string& name) const {
    return numbers_after(text, name + "[" + std::to_string(terms_ * (reach_ + 1)) + "] = float[](");
  }

  int terms_;
  int reach_;
  std::vector<double> horizontal_;
  std::vector<double> vertical_;
};

TEST(Command, JsonGivesADiscInTheArticlesConventionWithItsTrueRipple) {
  const Result result = run("--components 5 --transition 0.2 --stop-weight 1 --format json");
  ASSERT_EQ(result.status, 0);
  EXPECT_EQ(result.error, "");
  const auto json = nlohmann::json::parse(result.out);
  ASSERT_EQ(json.at("components").size(), 5U);
  const Radial disc = formula_of(coefficients_of(json));
  const double pass = largest_distance(disc, 1, 0, 1);
  const double stop = largest_distance(disc, 0, 1.2, 8, 10000);
  EXPECT_LE(std::max(pass, stop), 0.0040);
  EXPECT_NEAR(json.at("pass_ripple"), pass, 1e-5);
  EXPECT_NEAR(json.at("stop_ripple"), stop, 1e-5);
  EXPECT_NEAR(disc(json.at("unit_radius")), 0.5, 1e-9);
}

TEST(Command, TheTableAndCsvHoldTheSameKernelAsJson) {
  const std::string flags = "--preset clean --components 12";
  const auto numbers = coefficients_of(nlohmann::json::parse(run(flags + " --format json").out));
  ASSERT_EQ(numbers.size(), 48U);
  EXPECT_EQ(numbers_after(run(flags + " --format csv").out, "a,b,A,B\n"), numbers);
  const Radial table = formula_of(numbers_after(run(flags).out, "  B\n"));
  const Radial exact = formula_of(numbers);
  EXPECT_LT(largest([&](double r) { return std::abs(table(r) - exact(r)); }, 0, 2), 1e-6);
}

TEST(Command, TheClassicPresetIsThePublishedTable) {
  const auto path = shared_file("published-kernels.csv");
  if (!path) {
    GTEST_SKIP() << "the published table is not beside the checkout";
  }
  std::ifstream file(*path);
  const auto rows = numbers_after({std::istreambuf_iterator<char>(file), {}}, "A,B");
  for (int count = 1; count <= 6; ++count) {
    std::vector<double> expected;
    for (auto row = rows.begin(); row != rows.end(); row += 5) {
      expected.insert(expected.end(), row + 1, row + (*row == count ? 5 : 1));
    }
    const Result result =
        run("--preset classic --format csv --components " + std::to_string(count));
    EXPECT_EQ(numbers_after(result.out, "A,B"), expected);
  }
}

TEST(Command, GlslTapsOfAPresetAreThoseOfTheOperation) {
  const Shader shader(run("--preset clean --components 4 --format glsl --radius 6.5").out);
  Picture point = flat_picture({-10, -10, 21, 21}, {0, 1});
  point.set(0, 0, {1, 1});
  const Picture image =
      apply("bokeh:blur", point, {"radius=6.5", "components=4", "highlight-gain=0", "edges=clamp"});
  for (int y = -10; y <= 10; ++y) {
    for (int x = -10; x <= 10; ++x) {
      ASSERT_NEAR(shader.at(x, y), *image.at(x, y), 1e-7) << x << ", " << y;
    }
  }
}

TEST(Command, GlslTapsOfAProfilePutItsUnitAtTheRadius) {
  const Shader cone(run("--components 4 --profile '0:1 1.5:0' --format glsl --radius 20").out);
  const double peak = 3 / (std::numbers::pi * 30 * 30);  // Of a cone with a volume of 1.
  EXPECT_NEAR(cone.at(9, 12) / peak, 0.5, 0.04);
  EXPECT_NEAR(cone.at(0, -24) / peak, 0.2, 0.04);
  EXPECT_NEAR(cone.at(24, 24) / peak, 0, 0.04);
}

TEST(Command, PlotsInTheFormatThatTheNameEndsIn) {
  for (const auto& [ending, start] :
       {std::pair{"png", "\x89PNG"}, {"svg", "<?xml"}, {"pdf", "%PDF"}}) {
    const std::string path = testing::TempDir() + "bokeh-kernel-plot." + ending;
    const Result result = run("--components 2 --plot '" + path + "'");
    EXPECT_EQ(result.status, 0) << result.error;
    EXPECT_NE(result.out.find("ripple"), std::string::npos);
    std::string line;
    std::getline(std::ifstream(path), line);
    EXPECT_TRUE(line.starts_with(start)) << ending;
    std::filesystem::remove(path);
  }
}

TEST(Command, ThePlotShowsTheShapeThatWasAskedFor) {
  const std::string path = testing::TempDir() + "bokeh-kernel-ring.png";
  ASSERT_EQ(run("--components 4 --profile '0.6:0 0.6:1 1:1' --plot '" + path + "'").status, 0);
  const Picture plot = Graph("gegl:nop", {}).input("gegl:png-load", {"path=" + path}).render();
  std::filesystem::remove(path);
  // The third panel has its centre here, and 100 pixels to a unit of r.
  const auto light_at = [&](int offset) { return *plot.at(1005 + offset, 220); };
  EXPECT_LT(light_at(0), 0.05);
  EXPECT_GT(light_at(85), 0.7);
  EXPECT_LT(light_at(140), 0.05);
}

TEST(Command, ABadFlagGivesOneLineAndStatusTwo) {
  const Result result = run("--components 13");
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.out, "");
  EXPECT_EQ(result.error,
            "bokeh-kernel: --components: \"13\" is not a whole number from 1 to 12\n");
}

TEST(Command, AFailedWriteGivesItsCauseAndStatusOne) {
  const Result plot = run("--components 1 --plot /no/such/folder.png");
  EXPECT_EQ(plot.status, 1);
  EXPECT_NE(plot.error.find("/no/such/folder.png: No such file"), std::string::npos);
  EXPECT_NE(plot.out, "");
  const Result full = run("--components 1 >/dev/full");
  EXPECT_EQ(full.status, 1);
  EXPECT_NE(full.error.find("No space left"), std::string::npos);
}

TEST(Command, HelpHasExamplesAndVersionNamesTheVersion) {
  const Result help = run("--help");
  EXPECT_EQ(help.status, 0);
  EXPECT_NE(help.out.find("Examples:\n  bokeh-kernel --"), std::string::npos);
  EXPECT_EQ(run("--version").out, "bokeh-kernel " BOKEH_VERSION "\n");
}

TEST(Command, DesignsAtTheEndsOfEveryRangeAreFinite) {
  for (const std::string flags :
       {"--transition 0.001 --stop-weight 100000", "--transition 10 --stop-weight 0.001",
        "--transition 0.001 --stop-weight 0.001 --within-square", "--profile '0:1e9 0.001:0'",
        "--method fourier --profile '0:1e-9 1:0 2:0'"}) {
    const Result result = run("--components 2 --format csv " + flags);
    EXPECT_EQ(numbers_after(result.out, "A,B").size(), 8U) << flags << ": " << result.out;
  }
}

}  // namespace
}  // namespace bokeh::test
