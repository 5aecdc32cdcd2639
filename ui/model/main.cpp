// bokeh-model: keeps the depth model in the user's data folder.
#include <glib/gstdio.h>
#include <unistd.h>

#include <CLI/CLI.hpp>

#include <cerrno>
#include <iostream>
#include <string>
#include <utility>

#include "sources/files/bytes.h"
#include "sources/model/depth_model.h"
#include "sources/model/onnx_runtime.h"
#include "ui/model/download.h"

namespace bokeh::model {
namespace {

constexpr int failure_status = 1;
constexpr int usage_status = 2;
constexpr int most_retries = 1000;

// A file on a model hub. The defaults are those of the usual model.
struct Source {
  std::string repository = "onnx-community/depth-anything-v2-small";
  std::string revision = "4472b7362082ad9968fee890ca0f1e5aca36b93d";
  std::string file = "onnx/model.onnx";
  std::string sha256 = "afb6a5c28f3b6bf1618c6e43f02073ef9dfdc70e937502d51603e57b0a1df10c";
};

constexpr const char* usual_name = "Depth Anything V2 Small (99 MB, Apache-2.0 licence)";

std::string megabytes(std::int64_t bytes) {
  return std::to_string((bytes + 500'000) / 1'000'000) + " MB";
}

// 0 if there is no such file.
std::int64_t size_of(const std::string& path) {
  GStatBuf facts{};
  return g_stat(path.c_str(), &facts) == 0 ? facts.st_size : 0;
}

std::string sha256_of(const std::string& path) {
  const std::string bytes = read_file(path);
  return take_string(
      g_compute_checksum_for_string(G_CHECKSUM_SHA256, bytes.data(), std::ssize(bytes)));
}

std::string address_of(const Source& source, const std::string& revision) {
  const char* const chosen = g_getenv("HF_ENDPOINT");
  std::string hub = chosen != nullptr && *chosen != 0 ? chosen : "https://huggingface.co";
  hub.erase(hub.find_last_not_of('/') + 1);
  return hub + '/' + source.repository + "/resolve/" + revision + '/' + source.file;
}

// A terminal gets one line that changes, and a log a line for each tenth or each hundredth.
Progress show_progress(bool every_step) {
  const bool is_terminal = isatty(STDERR_FILENO) != 0;
  const int steps = is_terminal || every_step ? 100 : 10;
  return [=, shown = std::int64_t{0}](std::int64_t bytes, std::int64_t total) mutable {
    const std::int64_t step = total > 0 ? bytes * steps / total : bytes / 10'000'000;
    if (std::exchange(shown, step) < step && bytes >= 1'000'000) {
      std::cerr << megabytes(bytes) + (total > 0 ? " of " + megabytes(total) : "") +
                       (is_terminal && bytes != total ? '\r' : '\n');
    }
  };
}

void show_pause(const std::string& failure, std::int64_t seconds) {
  std::cerr << "Trying again in " + std::to_string(seconds) + " s, since " + failure + '\n';
}

// The name of the file that a model's weights are in, or nothing if it holds them itself. ONNX
// notes it as a pair of strings, of which the first is "location".
std::string weights_file_of(std::string_view model) {
  constexpr std::string_view key = "\x0a\x08location\x12";
  constexpr char external_data_field = 0x6a;
  // The pair's length comes between the field's number and the key, and is one byte for such names.
  for (std::size_t at = model.find(key, 2); at != std::string::npos; at = model.find(key, at + 1)) {
    const std::string_view rest = model.substr(at + key.size());
    if (model[at - 2] == external_data_field && !rest.empty()) {
      const std::string name(rest.substr(1, static_cast<unsigned char>(rest[0])));
      return take_string(g_utf8_make_valid(name.c_str(), -1));
    }
  }
  return "";
}

// Any but the usual model is tried first, so that it cannot take the place of one that works.
void install(Draft& draft, const std::string& name) {
  draft.finish();
  if (draft.sha256() != Source().sha256) {
    onnx::runtime_version();
    try {
      DepthModel(draft.path(), 1).check();
    } catch (const ModelError& error) {
      const std::string weights = weights_file_of(read_file(draft.path()));
      throw std::runtime_error(
          "cannot use " + name + ": " +
          (weights.empty() ? error.cause()
                           : "its weights are in a second file, " + weights +
                                 ". Export it as one file, or keep the two together and choose the "
                                 "model as the filter's model file"));
    }
  }
  draft.keep();
  remove_drafts(installed_model_path());
  std::cout << "Installed " << installed_model_path() << '\n';
}

// Like download(), this says whether the file came in pieces.
bool fetch(const Source& source, const DownloadOptions& options, Draft& draft) {
  try {
    return download(address_of(source, source.revision), options, draft);
  } catch (const Refused&) {
    if (source.revision == "main") {
      throw;
    }
    // Mirrors often have only this branch. The checksum decides whether its file will do.
    return download(address_of(source, "main"), options, draft);
  }
}

// Leaves the wanted file in the draft, or throws.
void fetch_and_verify(const Source& source, const DownloadOptions& options, Draft& draft) {
  if (draft.sha256() == source.sha256) {
    return;
  }
  if (draft.size() > 0) {
    std::cerr << "Going on from " + megabytes(draft.size()) + '\n';
  }
  const bool was_resumed = fetch(source, options, draft);
  if (was_resumed && draft.sha256() != source.sha256) {
    std::cerr << "The pieces do not have the right checksum. Starting anew\n";
    draft.clear();
    fetch(source, options, draft);
  }
  if (const std::string sha256 = draft.sha256(); sha256 != source.sha256) {
    draft.clear();
    throw std::runtime_error("the download has the checksum " + sha256 + ", and not " +
                             source.sha256);
  }
}

void get(const Source& source, const DownloadOptions& options) {
  const std::string path = installed_model_path();
  if (size_of(path) > 0 && sha256_of(path) == source.sha256) {
    std::cout << "It is installed already: " << path << '\n';
    return;
  }
  const bool is_usual = source.sha256 == Source().sha256;
  std::cerr << "Downloading "
            << (is_usual ? usual_name : source.repository + ", under its own licence") << '\n';
  Draft draft(path, source.sha256);
  try {
    fetch_and_verify(source, options, draft);
  } catch (const std::runtime_error&) {
    if (draft.stays()) {
      std::cerr << "The next download goes on from the " + megabytes(draft.size()) + " that came\n";
    }
    throw;
  }
  install(draft, source.repository);
}

void add(const std::string& file) {
  std::string bytes;
  try {
    bytes = read_file(file);
  } catch (const FileError& error) {
    throw std::runtime_error("cannot use " + file + ": " + error.what());
  }
  Draft draft(installed_model_path());
  draft.write(bytes);
  install(draft, file);
}

void remove_model() {
  const std::string path = installed_model_path();
  if (remove_drafts(path)) {
    std::cout << "Removed an unfinished download\n";
  }
  if (!has_installed_model()) {
    std::cout << "No model is installed\n";
  } else if (g_remove(path.c_str()) == 0) {
    std::cout << "Removed " << path << '\n';
  } else {
    throw std::runtime_error("cannot remove " + path + ": " + g_strerror(errno));
  }
}

// False if depth cannot be estimated.
bool show_status() {
  const std::string path = installed_model_path();
  bool is_ready = has_installed_model();
  if (!is_ready) {
    std::cout << "Model: none. \"bokeh-model get\" downloads " << usual_name << '\n';
  } else {
    const std::int64_t size = size_of(path);
    const bool is_usual = size > 0 && sha256_of(path) == Source().sha256;
    std::cout << "Model: " << (is_usual ? usual_name : "one of your own (" + megabytes(size) + ')')
              << "\nFile: " << path << '\n';
  }
  try {
    const std::string version = onnx::runtime_version();
    std::cout << "Runtime: ONNX Runtime " << version << '\n';
  } catch (const onnx::NoRuntime& error) {
    std::cout << "Runtime: none. " << error.what() << '\n';
    is_ready = false;
  }
  return is_ready;
}

// Empty if it is a checksum.
std::string sha256_fault(const std::string& text) {
  return g_regex_match_simple("^[0-9a-fA-F]{64}$", text.c_str(), {}, {}) != FALSE
             ? ""
             : "a checksum is 64 hexadecimal digits";
}

int run(int count, char** arguments) {
  CLI::App app("Keeps the model that Bokeh Blur estimates depth with.", "bokeh-model");
  app.set_version_flag("--version", BOKEH_VERSION);
  app.require_subcommand(0, 1);
  app.add_subcommand("status",
                     "Say what is installed, and fail if something is missing (the default)");
  Source source;
  CLI::App* const getting = app.add_subcommand("get", std::string("Download ") + usual_name);
  CLI::Option* const checksum =
      getting->add_option("--sha256", source.sha256, "The checksum of another model")
          ->check(sha256_fault);
  const CLI::Option* const repository =
      getting->add_option("--repository", source.repository, "Its name on the hub")
          ->needs(checksum);
  getting->add_option("--file", source.file, "Its file there")
      ->capture_default_str()
      ->needs(checksum);
  DownloadOptions options;
  getting
      ->add_option("--retries", options.retries,
                   "How often to try again if the line or the server fails")
      ->capture_default_str()
      ->check(CLI::Range(0, most_retries));
  bool every_step = false;
  getting->add_flag("--every-step", every_step, "Print a line for each hundredth of the file");
  std::string file;
  CLI::App* const adding = app.add_subcommand("add", "Install an ONNX file that you have already");
  adding->add_option("FILE", file)->required();
  const CLI::App* const removing = app.add_subcommand("remove", "Delete the installed model");
  try {
    app.parse(count, arguments);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : usage_status;
  }
  catch_signals();
  if (getting->parsed()) {
    source.revision = repository->empty() ? source.revision : "main";
    source.sha256 = take_string(g_ascii_strdown(source.sha256.c_str(), -1));
    options.progress = show_progress(every_step);
    options.before_pause = show_pause;
    get(source, options);
  } else if (adding->parsed()) {
    add(file);
  } else if (removing->parsed()) {
    remove_model();
  } else if (!show_status()) {
    return failure_status;
  }
  return 0;
}

}  // namespace
}  // namespace bokeh::model

int main(int count, char** arguments) {
#ifdef G_OS_WIN32
  arguments = g_win32_get_command_line();  // In UTF-8.
  count = static_cast<int>(g_strv_length(arguments));
#endif
  try {
    return bokeh::model::run(count, arguments);
  } catch (const bokeh::model::Refused& error) {
    std::cerr << "bokeh-model: " << error.what()
              << ". If you can get that file in another way, run: bokeh-model add FILE\n";
  } catch (const std::exception& error) {
    std::cerr << "bokeh-model: " << error.what() << ". Nothing was changed.\n";
  }
  return bokeh::model::failure_status;
}
