// bokeh: blurs photos and folders of them with the operations, and keeps their metadata.
#include <clocale>
#include <string>
#include <vector>

#include "core/kernel/text.h"
#include "glue/i18n.h"
#include "ui/bokeh/batch.h"
#include "ui/bokeh/help.h"
#include "ui/bokeh/operations.h"
#include "ui/bokeh/report.h"
#include "ui/bokeh/whole_file.h"

namespace bokeh::command {
namespace {

constexpr int failure_status = 1;
constexpr int usage_status = 2;

const Command& command_named(const std::string& name) {
  if (const Command* const command = find_command(name)) {
    return *command;
  }
  std::vector<std::string> names;
  for (const Command& command : commands()) {
    names.emplace_back(command.name);
  }
  throw UsageError(format_message(_("There is no command \"%s\"."), printable(name).c_str()) +
                   suggestion_for(name, names));
}

int run_command(const Command& command, std::span<const std::string> words) {
  start_gegl();
  const Arguments arguments = read_arguments(words, flags_of(command));
  if (arguments.has("help")) {
    print(help_for(command));
    return 0;
  }
  const Request request(command, arguments);
  const std::vector<Job> jobs = plan_jobs(request);
  for (const std::string& sentence : request.idle_flags()) {
    complain(format_message(_("warning: %s"), sentence.c_str()));
  }
  guard_writes_from_signals();
  return run_batch(request, jobs) ? 0 : failure_status;
}

int run(std::span<const std::string> words) {
  if (words.empty()) {
    print(general_help());
    return usage_status;
  }
  const std::string& first = words.front();
  if (first == "--help" || first == "-h" || first == "help") {
    if (words.size() > 1) {
      return run_command(command_named(words[1]), std::vector<std::string>{"--help"});
    }
    print(general_help());
  } else if (first == "--version") {
    print("bokeh " BOKEH_VERSION "\n");
  } else if (first == "--complete") {
    start_gegl();
    print(completions(words.subspan(1)));
  } else {
    return run_command(command_named(first), words.subspan(1));
  }
  return 0;
}

}  // namespace
}  // namespace bokeh::command

int main(int count, char** arguments) {
  namespace command = bokeh::command;
#ifdef G_OS_WIN32
  arguments = g_win32_get_command_line();  // In UTF-8.
  count = static_cast<int>(g_strv_length(arguments));
#else
  // Numbers keep their decimal point, since exiv2 writes some of them into files.
  for (const int category : {LC_CTYPE, LC_MESSAGES}) {
    std::setlocale(category, "");
  }
#endif
  g_set_prgname("bokeh");
  try {
    bokeh::bind_translations();
    return command::run(std::vector<std::string>(arguments + 1, arguments + count));
  } catch (const command::UsageError& error) {
    command::complain(std::string(error.what()) + '\n' + _("See \"bokeh --help\"."));
    return command::usage_status;
  } catch (const std::exception& error) {
    command::complain(error.what());
    return command::failure_status;
  }
}
