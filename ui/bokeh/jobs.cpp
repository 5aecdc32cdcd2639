#include "ui/bokeh/jobs.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "ui/bokeh/paths.h"

namespace bokeh::command {
namespace {

// What is read but not written.
constexpr std::array<std::string_view, 4> heif_extensions{"heic", "heif", "hif", "avif"};
// Of two maps for one photo, the format that comes first here has lost less.
constexpr std::array<std::string_view, 9> map_extensions{"exr", "pfm",  "npy", "tif", "tiff",
                                                         "png", "webp", "jpg", "jpeg"};
// As depth models end the names of their maps.
constexpr std::array map_suffixes{"", "_depth", "-depth", ".depth"};

bool is_picture(const std::string& path) {
  const std::string extension = folded(extension_of(path));
  return format_with_extension(extension) != nullptr ||
         std::ranges::count(heif_extensions, extension) > 0;
}

std::vector<std::string> pictures_in(const std::string& folder) {
  std::vector<std::string> paths = files_in(folder);
  std::erase_if(paths, [](const std::string& path) { return !is_picture(path); });
  if (paths.empty()) {
    throw UsageError(format_message(_("There are no pictures in \"%s\"."), shown(folder).c_str()));
  }
  return paths;
}

// A file that is named twice, as by two wildcards, is done once.
std::vector<std::string> inputs_of(const Arguments& arguments) {
  std::vector<std::string> inputs;
  std::set<std::string> seen;
  for (const std::string& pattern : arguments.inputs) {
    for (const std::string& path : expand_wildcards(pattern)) {
      for (const std::string& file : is_folder(path) ? pictures_in(path) : std::vector{path}) {
        if (seen.insert(take_string(g_canonicalize_filename(file.c_str(), nullptr))).second) {
          inputs.push_back(file);
        }
      }
    }
  }
  return inputs;
}

Job into_file(const Request& request, const std::string& input, const std::string& output) {
  const Format* const named = format_with_extension(extension_of(output));
  if (named == nullptr && (request.format() == nullptr || is_picture(output))) {
    throw UsageError(format_message(
        _("\"%s\" has no extension of a format that can be written: %s. End a folder's name in /."),
        shown(output).c_str(), list_of_formats().c_str()));
  }
  if (named != nullptr && request.format() != nullptr && named != request.format()) {
    throw UsageError(format_message(_("\"%s\" is no name for the format %s."),
                                    shown(output).c_str(), request.format()->name));
  }
  return {input, output, named != nullptr ? named : request.format()};
}

Job into_folder(const Request& request, const std::string& input, const std::string& folder) {
  const Format* const own = format_with_extension(extension_of(input));
  const Format* format = request.format();
  if (format == nullptr && request.command().task == Task::depth) {
    format = &png_format;
  } else if (format == nullptr) {
    // Any other format may hold what JPEG cannot.
    format = own != nullptr ? own : is_picture(input) ? &jpeg_format : &png_format;
  }
  const std::string name =
      format == own ? name_of(input) : stem_of(input) + '.' + format->extensions.front();
  return {input, inside(folder, name), format};
}

void check_names_differ(const std::vector<Job>& jobs) {
  std::map<std::string, const Job*> taken;
  for (const Job& job : jobs) {
    if (const auto [first, is_new] = taken.emplace(folded(job.output), &job); !is_new) {
      throw UsageError(format_message(
          _("\"%s\" and \"%s\" would both be written as \"%s\". Nothing was written."),
          shown(first->second->input).c_str(), shown(job.input).c_str(),
          shown(job.output).c_str()));
    }
  }
}

// The maps of a folder, by their folded names.
using Maps = std::map<std::string, std::string>;

// The folder may be that of the photos, and a photo is not its own map.
std::string map_for(const std::string& photo, const Maps& maps) {
  const std::string identity = file_identity(photo);
  for (const std::string& stem : {name_of(photo), stem_of(photo)}) {
    for (const char* suffix : map_suffixes) {
      for (const std::string_view extension : map_extensions) {
        const auto found = maps.find(folded(stem).append(suffix).append(".").append(extension));
        if (found != maps.end() && file_identity(found->second) != identity) {
          return found->second;
        }
      }
    }
  }
  return "";
}

void find_maps(const std::string& depth, std::vector<Job>& jobs) {
  if (!exists(depth)) {
    throw UsageError(
        format_message(_("The depth map \"%s\" does not exist."), shown(depth).c_str()));
  }
  const bool has_many = is_folder(depth);
  Maps maps;
  for (const std::string& path : has_many ? files_in(depth) : std::vector<std::string>()) {
    maps.emplace(folded(name_of(path)), path);
  }
  for (Job& job : jobs) {
    job.map = has_many ? map_for(job.input, maps) : depth;
  }
}

void refuse_to_replace(const Request& request, std::vector<Job>& jobs) {
  std::set<std::string> inputs;
  for (const char* flag : {"aperture-file", "preset", "model"}) {
    inputs.insert(file_identity(request.arguments().text(flag)));
  }
  for (const Job& job : jobs) {
    inputs.insert({file_identity(job.input), file_identity(job.map)});
  }
  for (Job& job : jobs) {
    if (!exists(job.output)) {
      continue;
    }
    const std::string name = shown(job.output);
    if (inputs.contains(file_identity(job.output))) {
      job.refusal = format_message(_("\"%s\" is an input, and is never replaced"), name.c_str());
    } else if (g_file_test(job.output.c_str(), G_FILE_TEST_IS_REGULAR) == FALSE) {
      job.refusal = format_message(_("\"%s\" exists, and is no file"), name.c_str());
    } else if (!request.is_on("overwrite")) {
      job.refusal = format_message(_("\"%s\" exists. Add --overwrite to replace it"), name.c_str());
    }
  }
}

}  // namespace

std::vector<Job> plan_jobs(const Request& request) {
  const Arguments& arguments = request.arguments();
  const std::vector<std::string> inputs = inputs_of(arguments);
  const std::string output = arguments.text("output");
  const bool is_named_as_folder = G_IS_DIR_SEPARATOR(output.back()) || is_folder(output);
  const bool has_many = inputs.size() > 1 || is_folder(arguments.inputs.front());
  if (has_many && !is_named_as_folder && (is_picture(output) || exists(output))) {
    throw UsageError(format_message(
        _("Several photos cannot be written into the one file \"%s\". Name a folder."),
        shown(output).c_str()));
  }
  std::vector<Job> jobs(inputs.size());
  std::ranges::transform(inputs, jobs.begin(), [&](const std::string& input) {
    return (has_many || is_named_as_folder ? into_folder : into_file)(request, input, output);
  });
  check_names_differ(jobs);
  if (arguments.has("depth")) {
    find_maps(arguments.text("depth"), jobs);
  }
  refuse_to_replace(request, jobs);
  return jobs;
}

}  // namespace bokeh::command
