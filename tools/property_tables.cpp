// Copies a Markdown page from standard input to standard output, with its tables of properties
// written afresh from the operations. A table follows a line such as `<!-- bokeh:blur -->`.
#include <gegl-plugin.h>
#include <gegl.h>

#include <iostream>
#include <span>
#include <sstream>
#include <string>
#include <vector>

namespace {

constexpr const char* plain_blur = "bokeh:blur";  // It has the properties that all share.

struct Values {
  std::string range;
  std::string preset;
};

std::string code(const std::string& text) {
  return '`' + text + '`';
}

template <class Spec>
Values number_values(const Spec* spec) {
  std::ostringstream range;
  std::ostringstream preset;
  range << spec->minimum << " to " << spec->maximum;
  preset << spec->default_value;
  return {range.str(), preset.str()};
}

Values choice_values(const GParamSpecEnum* spec) {
  Values values;
  for (const GEnumValue& choice : std::span(spec->enum_class->values, spec->enum_class->n_values)) {
    values.range += (values.range.empty() ? "" : ", ") + code(choice.value_nick);
    if (choice.value == spec->default_value) values.preset = code(choice.value_nick);
  }
  return values;
}

Values values_of(GParamSpec* spec) {
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) return number_values(G_PARAM_SPEC_DOUBLE(spec));
  if (G_IS_PARAM_SPEC_INT(spec)) return number_values(G_PARAM_SPEC_INT(spec));
  if (G_IS_PARAM_SPEC_ENUM(spec)) return choice_values(G_PARAM_SPEC_ENUM(spec));
  if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
    return {"`true`, `false`", code(G_PARAM_SPEC_BOOLEAN(spec)->default_value ? "true" : "false")};
  }
  return {GEGL_IS_PARAM_SPEC_FILE_PATH(spec) ? "path" : "text", "empty"};
}

std::string cell(const char* text) {
  std::string escaped;
  for (const char letter : std::string_view(text)) {
    if (letter == '|') escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

void print_table(const std::string& operation) {
  std::cout << "| Property | In dialogs | Values | Default | Meaning |\n|---|---|---|---|---|\n";
  guint count = 0;
  GParamSpec** specs = gegl_operation_list_properties(operation.c_str(), &count);
  for (GParamSpec* spec : std::span(specs, count)) {
    GParamSpec* const shared = gegl_operation_find_property(plain_blur, spec->name);
    if (operation != plain_blur && shared != nullptr &&
        values_of(shared).preset == values_of(spec).preset)
      continue;
    const Values values = values_of(spec);
    std::cout << "| " << code(spec->name) << " | " << cell(g_param_spec_get_nick(spec)) << " | "
              << values.range << " | " << values.preset << " | "
              << cell(g_param_spec_get_blurb(spec)) << " |\n";
  }
  g_free(specs);
}

}  // namespace

int main() {
  constexpr std::string_view opening = "<!-- ";
  gegl_init(nullptr, nullptr);
  bool in_old_table = false;
  for (std::string line; std::getline(std::cin, line);) {
    in_old_table = in_old_table && line.starts_with('|');
    if (in_old_table) continue;
    std::cout << line << '\n';
    if (!line.starts_with("<!-- bokeh:")) continue;
    const std::string operation = line.substr(opening.size(), line.rfind(' ') - opening.size());
    if (!gegl_has_operation(operation.c_str())) {
      std::cerr << "GEGL has no operation " << operation << '\n';
      return 1;
    }
    print_table(operation);
    in_old_table = true;
  }
  return 0;
}
