#include "sources/phones/xmp.h"

#include <glib.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <map>
#include <memory>

#include "glue/owned.h"
#include "sources/files/file_error.h"

namespace bokeh {
namespace {

constexpr std::string_view list_entry = "http://www.w3.org/1999/02/22-rdf-syntax-ns# li";
constexpr std::string_view declaration = "xmlns";
// Far beyond any phone's, and small enough that looking things up stays quick.
constexpr std::size_t deepest = 64;
constexpr std::size_t most_properties = 20'000;
constexpr std::size_t longest_address = 500;

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

}  // namespace

// GLib parses the XML, but knows nothing of namespaces.
class Xmp::Parser {
 public:
  explicit Parser(Xmp& xmp) : xmp_(xmp) {}

  void parse(std::string_view packet) {
    static constexpr GMarkupParser callbacks{
        [](GMarkupParseContext*, const char* name, const char** keys, const char** values,
           void* self, GError** error) {
          guarded(self, error, [&](Parser& parser) { parser.open(name, keys, values); });
        },
        [](GMarkupParseContext*, const char*, void* self, GError** error) {
          guarded(self, error, [](Parser& parser) { parser.close(); });
        },
        [](GMarkupParseContext*, const char* text, gsize length, void* self, GError** error) {
          guarded(self, error,
                  [&](Parser& parser) { parser.open_.back().text.append(text, length); });
        },
        nullptr, nullptr};
    const std::unique_ptr<GMarkupParseContext, Releaser<g_markup_parse_context_free>> context(
        g_markup_parse_context_new(&callbacks, G_MARKUP_TREAT_CDATA_AS_TEXT, this, nullptr));
    // A packet may have a byte order mark before it, and padding after.
    packet.remove_prefix(std::min(packet.find('<'), packet.size()));
    packet = packet.substr(0, packet.find('\0'));
    g_markup_parse_context_parse(context.get(), packet.data(), std::ssize(packet), nullptr);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (!is_whole_) {
      throw_damaged();
    }
  }

 private:
  struct Element {
    std::map<std::string, std::string, std::less<>> addresses;  // By the prefixes that it declares.
    std::string name;
    std::string text;
    int entry = 0;
  };

  // No exception may pass through GLib.
  template <class Step>
  static void guarded(void* self, GError** error, const Step& step) {
    Parser& parser = *static_cast<Parser*>(self);
    try {
      step(parser);
    } catch (const std::exception&) {
      parser.failure_ = std::current_exception();
      g_set_error_literal(error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "stopped");
    }
  }

  std::string full_name(std::string_view name) const {
    const std::size_t colon = name.find(':');
    const std::string_view prefix = colon == std::string_view::npos ? "" : name.substr(0, colon);
    const auto declarer = std::find_if(open_.rbegin(), open_.rend(), [&](const Element& element) {
      return element.addresses.contains(prefix);
    });
    return declarer == open_.rend() ? std::string(name)
                                    : declarer->addresses.find(prefix)->second + ' ' +
                                          std::string(name.substr(colon + 1));
  }

  void add(const std::string& name, std::string_view value) {
    if (xmp_.properties_.size() >= most_properties) {
      throw_damaged();
    }
    // The numbers in lists, which can be long, are of no use here.
    if (!trimmed(value).empty() && name != list_entry) {
      xmp_.properties_.push_back({name, std::string(trimmed(value)), open_.back().entry});
    }
  }

  void open(std::string_view name, const char** keys, const char** values) {
    if (open_.size() >= deepest) {
      throw_damaged();
    }
    const int outer_entry = open_.back().entry;
    Element& element = open_.emplace_back();
    for (std::size_t i = 0; keys[i] != nullptr; ++i) {
      if (const std::string_view key = keys[i]; key.starts_with(declaration)) {
        std::string_view address = std::string_view(values[i]).substr(0, longest_address);
        address.remove_suffix(address.ends_with('/') ? 1 : 0);
        element.addresses.emplace(key.substr(std::min(declaration.size() + 1, key.size())),
                                  address);
      }
    }
    element.name = full_name(name);
    element.entry = element.name == list_entry ? ++xmp_.entries_ : outer_entry;
    for (std::size_t i = 0; keys[i] != nullptr; ++i) {
      if (!std::string_view(keys[i]).starts_with(declaration)) {
        add(full_name(keys[i]), values[i]);
      }
    }
  }

  void close() {
    add(open_.back().name, open_.back().text);
    open_.pop_back();
    is_whole_ = is_whole_ || open_.size() == 1;
  }

  Xmp& xmp_;
  std::vector<Element> open_{1};  // The first stands for the packet itself.
  bool is_whole_ = false;
  std::exception_ptr failure_;
};

void Xmp::read(std::string_view packet) {
  Parser(*this).parse(packet);
}

std::string_view Xmp::value(std::string_view name, std::optional<int> entry) const {
  for (const Property& property : properties_) {
    if (property.entry == entry.value_or(property.entry) && property.name == name) {
      return property.value;
    }
  }
  return {};
}

double Xmp::number(std::string_view name, std::optional<int> entry) const {
  const std::string text(value(name, entry));
  char* end = nullptr;
  const double number = g_ascii_strtod(text.c_str(), &end);
  return end == text.c_str() ? std::nan("") : number;
}

}  // namespace bokeh
