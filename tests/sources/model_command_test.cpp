// bokeh-model, against a server of the tests' own.
#include <gmock/gmock.h>

#include "sources/files/bytes.h"
#include "sources/model/depth_model.h"
#include "tests/gegl/points.h"
#include "tests/sources/server.h"
#include "tests/sources/tiny_models.h"

namespace bokeh::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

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

  // A response that ends this many bytes too soon.
  static std::string cut(const std::string& response, std::size_t missing) {
    return response.substr(0, response.size() - missing);
  }

  // Leaves an unfinished download of the wanted file, which holds the bytes given.
  static void leave_part(const std::string& wanted, const std::string& part) {
    const Server server([&](const auto&) { return cut(response(200, part + '!'), 1); });
    EXPECT_THAT(command(with(get(wanted), {"--retries", "0"}), server.address()),
                AllOf(HasSubstr("The next download goes on"), EndsWith("status 1\n")));
  }

  static void expect_only(const std::string& bytes) {
    EXPECT_EQ(run({"ls", "-A", "data/gimp-bokeh"}), "depth-model.onnx\n");
    EXPECT_TRUE(read_file(installed) == bytes);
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
  const Server server([&](const Request& request) {
    if (request.target == "/us/tiny/resolve/main/onnx/model.onnx") {
      return response(302, "Found", "Location: /store\r\n");
    }
    return request.target == "/store" ? response(200, bytes) : response(404, "");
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
  const Server hub([](const auto&) { return response(404, ""); });
  const Server proxy([&](const Request& request) {
    return request.target.starts_with(hub.address()) ? response(200, bytes) : response(404, "");
  });
  EXPECT_THAT(command(get(bytes), hub.address(), "http_proxy=" + proxy.address()),
              EndsWith("status 0\n"));
}

TEST_F(ModelCommand, AFailedDownloadChangesNothing) {
  const std::string bytes = model();
  const std::string whole = response(200, bytes);
  expect_failure(
      with(get(bytes), {"--retries", "0"}), [](const auto&) { return ""; }, "failed");
  expect_failure(
      get(bytes), [](const auto&) { return response(429, "", "Retry-After: 86400\r\n"); },
      "asks for a pause of");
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
      get("words"), [](const auto&) { return response(200, "words"); }, "no ONNX file");
}

TEST_F(ModelCommand, ACutDownloadGoesOnFromWhereItWasForAsLongAsItGetsFurther) {
  const std::string bytes = model();
  std::vector<std::size_t> missing;
  const Server server([&](const Request& request) {
    if (request.target != "/store") {
      return response(302, "Found", "Location: /store\r\n");
    }
    missing.push_back(bytes.size() - request.first_byte);
    return cut(range_response(request, bytes), 3000 - 1000 * missing.size());
  });
  EXPECT_THAT(command(with(get(bytes), {"--retries", "1"}), server.address()),
              EndsWith("status 0\n"));
  EXPECT_THAT(missing, ElementsAre(bytes.size(), 2000, 1000));
  expect_only(bytes);
}

TEST_F(ModelCommand, ThePauseGrowsUntilItGivesUp) {
  int requests = 0;
  const Server server([&](const auto&) { return ++requests == 1 ? "" : response(503, "Busy"); });
  EXPECT_THAT(command(with(get("x"), {"--retries", "2"}), server.address()),
              AllOf(HasSubstr("again in 1 s"), HasSubstr("again in 2 s"), EndsWith("status 1\n")));
  EXPECT_EQ(requests, 3);
}

TEST_F(ModelCommand, ItDoesNotAskAgainBeforeTheServerAllows) {
  const std::string bytes = model();
  std::int64_t allowed = 0;
  const Server server([&](const auto&) {
    if (allowed == 0) {
      allowed = g_get_monotonic_time() + std::int64_t{2} * G_USEC_PER_SEC;
      return response(429, "Too many", "Retry-After: 2\r\n");
    }
    return g_get_monotonic_time() < allowed ? response(403, "") : response(200, bytes);
  });
  EXPECT_THAT(command(get(bytes), server.address()), EndsWith("status 0\n"));
}

TEST_F(ModelCommand, ALaterRunGoesOnAndTheChecksumDecidesWhetherThatWillDo) {
  const std::string bytes = model();
  const std::string start = bytes.substr(0, 1000);
  struct Case {
    std::string part;
    bool knows_ranges;
    std::vector<std::size_t> first_bytes;
  };
  for (const Case& each : std::vector<Case>{{start, true, {1000}},
                                            {start, false, {1000}},
                                            {"wrong", true, {5, 0}},
                                            {bytes + "more", true, {bytes.size() + 4, 0}},
                                            {bytes, true, {}}}) {
    command({"remove"});
    leave_part(bytes, each.part);
    std::vector<std::size_t> first_bytes;
    const Server server([&](const Request& request) {
      first_bytes.push_back(request.first_byte);
      return each.knows_ranges ? range_response(request, bytes) : response(200, bytes);
    });
    EXPECT_THAT(command(get(bytes), server.address()), EndsWith("status 0\n"));
    EXPECT_EQ(first_bytes, each.first_bytes);
    expect_only(bytes);
  }
}

TEST_F(ModelCommand, AnUnfinishedDownloadSparesTheModelAndCanBeRemoved) {
  const std::string old = TinyModel().mean().save("old.onnx");
  command({"add", old});
  leave_part("another", "ano");
  EXPECT_EQ(read_file(installed), read_file(old));
  command({"remove"});
  EXPECT_EQ(run({"ls", "-A", "data/gimp-bokeh"}), "");
}

TEST_F(ModelCommand, ASecondDownloadOfTheSameModelIsRefusedAndSparesTheFirst) {
  const std::string bytes = model();
  const Server unused([](const auto&) { return response(404, ""); });
  std::string second;
  const Server server([&](const auto&) {
    second = command(get(bytes), unused.address());
    return response(200, bytes);
  });
  EXPECT_THAT(command(get(bytes), server.address()), EndsWith("status 0\n"));
  EXPECT_THAT(second, HasSubstr("another bokeh-model is downloading"));
  expect_only(bytes);
}

TEST_F(ModelCommand, AnEmptyCaBundleCountsAsUnset) {
  const Server server([](const auto&) { return response(400, ""); });
  const auto said_with = [&](const std::string& bundle) {
    return command(with(get("x"), {"--retries", "0"}), "https" + server.address().substr(4),
                   "unset https_proxy HTTPS_PROXY; CURL_CA_BUNDLE=" + bundle);
  };
  EXPECT_THAT(said_with("missing.pem"), HasSubstr("certificate"));
  EXPECT_THAT(said_with(""), AllOf(HasSubstr("failed"), Not(HasSubstr("certificate"))));
}

TEST_F(ModelCommand, AddNamesWhatIsWrongWithOtherExportsAndTakesHalfFloats) {
  for (const auto& [file, cause] : std::vector<std::pair<std::string, const char*>>{
           {TinyModel().mean().times_weight_in("two.onnx_data").save("two.onnx"),
            "weights are in a second file, two.onnx_data."},
           {TinyModel().mean().versions(99, 13).save("format.onnx"), "too new for ONNX Runtime 1."},
           {TinyModel().times(2).versions(7, 99).save("operators.onnx"),
            "too new for ONNX Runtime 1."}}) {
    expect_failure(
        {"add", file}, [](const auto&) { return ""; }, cause);
  }
  // The remedy that it names for two files works.
  EXPECT_NO_THROW(DepthModel("two.onnx", 1).check());
  EXPECT_THAT(command({"add", TinyModel().mean().in_half_floats().save("half.onnx")}),
              EndsWith("status 0\n"));
}

TEST_F(ModelCommand, TheUsualModelIsAskedForByItsRevisionAndThenOnMain) {
  std::string asked;
  expect_failure(
      {"get"},
      [&](const Request& request) {
        asked += request.target + '\n';
        return request.target.find("/main/") == std::string::npos ? response(404, "")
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
  EXPECT_THAT(command({"get", "--sha256", "abc"}), EndsWith("status 2\n"));
  EXPECT_THAT(command({"fetch"}), EndsWith("status 2\n"));
}

}  // namespace
}  // namespace bokeh::test
