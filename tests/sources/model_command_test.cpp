// bokeh-model, against a server of the tests' own.
#include <gmock/gmock.h>

#include "sources/files/bytes.h"
#include "tests/gegl/points.h"
#include "tests/sources/server.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;

constexpr const char* installed = "data/gimp-bokeh/depth-model.onnx";

class ModelCommand : public WithRuntime {
 protected:
  // What it printed, and then its status. The hub is never asked, since only `hub` is named.
  static std::string command(const Words& arguments, const std::string& hub = "",
                             const std::string& before = "") {
    const std::string script = "unset no_proxy NO_PROXY http_proxy all_proxy ALL_PROXY; " + before +
                               " \"$@\" 2>&1; echo status $?";
    return run(with({"env", "XDG_DATA_HOME=" + std::filesystem::absolute("data").string(),
                     "HF_ENDPOINT=" + hub + '/', "sh", "-c", script, "sh",
                     std::string(g_getenv("BOKEH_BUILD_DIR")) + "/ui/model/bokeh-model"},
                    arguments));
  }

  // Large enough for its progress to show.
  static std::string model() {
    return read_file(TinyModel().answer(noise_picture({0, 0, 800, 800}, 1, 1)).save("large.onnx"));
  }

  static Words get(const std::string& bytes) {
    return {"get", "--repository", "us/tiny", "--sha256",
            take_string(
                g_compute_checksum_for_string(G_CHECKSUM_SHA256, bytes.data(), std::ssize(bytes)))};
  }

  // A model that was there before must stay, with nothing beside it.
  static void expect_failure(const Words& arguments, const Server::Answer& answer,
                             const char* cause, const std::string& before = "") {
    const std::string old = TinyModel().mean().save("old.onnx");
    command({"add", old});
    const Server server(answer);
    EXPECT_THAT(command(arguments, server.address(), before),
                AllOf(HasSubstr(cause), EndsWith("status 1\n")));
    EXPECT_EQ(run({"ls", "-A", "data/gimp-bokeh"}), "depth-model.onnx\n");
    EXPECT_EQ(read_file(installed), read_file(old));
  }
};

TEST_F(ModelCommand, GetsAModelThroughARedirectAndTheOperationsThenUseIt) {
  const std::string bytes = model();
  const Server server([&](const std::string& target) {
    if (target == "/us/tiny/resolve/main/onnx/model.onnx") {
      return response(302, "Found", "Location: /store\r\n");
    }
    return target == "/store" ? response(200, bytes) : response(404, "");
  });
  EXPECT_THAT(command(get(bytes), server.address()),
              AllOf(HasSubstr("3 MB of 3 MB"), EndsWith("status 0\n")));
  EXPECT_TRUE(read_file(installed) == bytes);
  EXPECT_THAT(command(get(bytes), server.address()), HasSubstr("installed already"));

  save_png(lamps_picture({0, 0, 60, 40}, 1), "photo.png");
  EXPECT_EQ(run({"env", "XDG_DATA_HOME=" + std::filesystem::absolute("data").string(), "gegl",
                 "photo.png", "-o", "out.png", "--", "bokeh:portrait"}),
            "");
}

TEST_F(ModelCommand, GoesThroughAProxy) {
  const std::string bytes = model();
  const Server hub([](const std::string&) { return response(404, ""); });
  const Server proxy([&](const std::string& target) {
    return target.starts_with(hub.address()) ? response(200, bytes) : response(404, "");
  });
  EXPECT_THAT(command(get(bytes), hub.address(), "http_proxy=" + proxy.address()),
              EndsWith("status 0\n"));
}

TEST_F(ModelCommand, AFailedDownloadChangesNothing) {
  const std::string bytes = model();
  const std::string whole = response(200, bytes);
  expect_failure(
      get(bytes), [&](const auto&) { return whole.substr(0, whole.size() / 2); }, "failed");
  expect_failure(
      get(bytes), [&](const auto&) { return response(200, bytes + '!'); }, "checksum");
  expect_failure(
      get(bytes), [](const auto&) { return response(403, "No"); }, "answered 403");
  expect_failure(
      get(bytes), [](const auto&) { return response(302, "", "Location: /again\r\n"); },
      "redirects");
  // A limit on the size of files makes a write fail as a full disk does.
  expect_failure(
      get(bytes), [&](const auto&) { return std::string(whole); }, "cannot write",
      "ulimit -f 100;");
  expect_failure(
      get("words"), [](const auto&) { return response(200, "words"); }, "no depth model");
}

TEST_F(ModelCommand, TheUsualModelIsAskedForByItsRevisionAndThenOnMain) {
  std::string asked;
  expect_failure(
      {"get"},
      [&](const std::string& target) {
        asked += target + '\n';
        return target.find("/main/") == std::string::npos ? response(404, "")
                                                          : response(200, "other");
      },
      "and not afb6a5c28f3b6bf1618c6e43f02073ef9dfdc70e937502d51603e57b0a1df10c");
  EXPECT_EQ(asked,
            "/onnx-community/depth-anything-v2-small/resolve/"
            "4472b7362082ad9968fee890ca0f1e5aca36b93d/onnx/model.onnx\n"
            "/onnx-community/depth-anything-v2-small/resolve/main/onnx/model.onnx\n");
}

TEST_F(ModelCommand, TakesAFileSaysWhatIsThereAndRemovesIt) {
  EXPECT_THAT(command({}), AllOf(HasSubstr("Model: none"), HasSubstr("99 MB, Apache-2.0"),
                                 EndsWith("status 1\n")));
  EXPECT_THAT(command({"add", TinyModel().classify().save("classes.onnx")}),
              HasSubstr("no depth model"));
  EXPECT_THAT(command({"add", "missing.onnx"}), HasSubstr("missing.onnx: it does not exist"));
  EXPECT_THAT(command({"add", TinyModel().mean().save("own.onnx")}), EndsWith("status 0\n"));
  EXPECT_THAT(command({"status"}),
              AllOf(HasSubstr("your own"), HasSubstr("ONNX Runtime 1."), EndsWith("status 0\n")));
  EXPECT_THAT(command({"remove"}), EndsWith("status 0\n"));
  EXPECT_EQ(run({"ls", "-A", "data/gimp-bokeh"}), "");
  EXPECT_THAT(command({"fetch"}), EndsWith("status 2\n"));
}

}  // namespace
}  // namespace bokeh::test
