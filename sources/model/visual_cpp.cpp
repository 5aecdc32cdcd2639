#include "sources/model/visual_cpp.h"

#ifdef _WIN32
#include <windows.h>

#include <cstring>
#include <string_view>
#endif

namespace bokeh {

#ifdef _WIN32

namespace {

// Wine's own library works whatever version it claims. It says what it is after the DOS header.
bool is_wines(HMODULE module) {
  constexpr std::string_view mark = "Wine builtin DLL";
  return std::string_view(reinterpret_cast<const char*>(module) + sizeof(IMAGE_DOS_HEADER),
                          mark.size()) == mark;
}

// The resource is read directly, so that we need not import version.dll.
std::optional<VisualCppVersion> version_of(HMODULE module) {
  // Three words, the key "VS_VERSION_INFO" in UTF-16 and a word of padding come first.
  constexpr std::size_t offset = 40;
  VS_FIXEDFILEINFO facts{};
  const HRSRC resource = FindResource(module, MAKEINTRESOURCE(VS_VERSION_INFO), RT_VERSION);
  if (resource == nullptr || SizeofResource(module, resource) < offset + sizeof facts) {
    return {};
  }
  const auto* const bytes = static_cast<const char*>(LockResource(LoadResource(module, resource)));
  if (bytes == nullptr) {
    return {};
  }
  std::memcpy(&facts, bytes + offset, sizeof facts);
  return VisualCppVersion(HIWORD(facts.dwFileVersionMS), LOWORD(facts.dwFileVersionMS));
}

}  // namespace

std::optional<VisualCppVersion> visual_cpp_version() {
  const HMODULE module = LoadLibraryW(L"msvcp140.dll");
  if (module == nullptr) {
    return {};
  }
  const auto version = is_wines(module) ? std::nullopt : version_of(module);
  FreeLibrary(module);
  return version;
}

#else

std::optional<VisualCppVersion> visual_cpp_version() {
  return {};
}

#endif

}  // namespace bokeh
