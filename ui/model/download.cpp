#include "ui/model/download.h"

#include <curl/curl.h>

#include <array>
#include <exception>

#include "glue/library.h"

// Calls one of libcurl's functions, with the type that its header gives.
#define LIBCURL(name)                                                         \
  libcurl().require<decltype(curl_##name), std::runtime_error>("curl_" #name, \
                                                               "libcurl is not installed")

namespace bokeh::model {
namespace {

constexpr long most_redirects = 10;
constexpr long patience_in_seconds = 60;
// The largest depth models have a little over 1 GB.
constexpr std::int64_t most_bytes = 4'000'000'000;

// Systems have it under one name or another, and only a download needs it.
const Library& libcurl() {
  static const Library library{"libcurl.so.4", "libcurl-gnutls.so.4", "libcurl.dll"};
  return library;
}

struct Transfer {
  const Progress& progress;
  Draft& draft;
  std::exception_ptr failure;

  // No exception may pass through libcurl.
  template <class Step>
  static bool succeeds(void* self, const Step& step) {
    Transfer& transfer = *static_cast<Transfer*>(self);
    try {
      step(transfer);
      return true;
    } catch (const std::exception&) {
      transfer.failure = std::current_exception();
      return false;
    }
  }

  static std::size_t write(char* bytes, std::size_t /*one*/, std::size_t count, void* self) {
    return succeeds(self, [&](Transfer& t) { t.draft.write({bytes, count}); }) ? count : 0;
  }

  static int report(void* self, curl_off_t total, curl_off_t bytes, curl_off_t /*to_send*/,
                    curl_off_t /*sent*/) {
    const auto step = [&](Transfer& transfer) {
      throw_if_stopped();
      if (bytes > most_bytes) {
        throw std::runtime_error("the server sends more than any model has");
      }
      transfer.progress(bytes, total);
    };
    return succeeds(self, step) ? 0 : 1;
  }
};

}  // namespace

void download(const std::string& address, const Progress& progress, Draft& draft) {
  const std::unique_ptr<CURL, void (*)(CURL*)> curl(LIBCURL(easy_init)(), LIBCURL(easy_cleanup));
  const auto set = [&](CURLoption option, auto value) {
    LIBCURL(easy_setopt)(curl.get(), option, value);
  };
  Transfer transfer{progress, draft, {}};
  std::array<char, CURL_ERROR_SIZE> reason{};
  set(CURLOPT_URL, address.c_str());
  set(CURLOPT_PROTOCOLS_STR, "http,https");
  set(CURLOPT_USERAGENT, "bokeh-model/" BOKEH_VERSION);
  set(CURLOPT_FOLLOWLOCATION, 1L);
  set(CURLOPT_MAXREDIRS, most_redirects);
  set(CURLOPT_FAILONERROR, 1L);
  set(CURLOPT_CONNECTTIMEOUT, patience_in_seconds);
  set(CURLOPT_LOW_SPEED_LIMIT, 1L);
  set(CURLOPT_LOW_SPEED_TIME, patience_in_seconds);
  set(CURLOPT_ERRORBUFFER, reason.data());
  set(CURLOPT_WRITEFUNCTION, Transfer::write);
  set(CURLOPT_WRITEDATA, &transfer);
  set(CURLOPT_XFERINFOFUNCTION, Transfer::report);
  set(CURLOPT_XFERINFODATA, &transfer);
  set(CURLOPT_NOPROGRESS, 0L);
  // The curl command reads this, but the library does not. Proxies that open TLS need it.
  if (const char* const certificates = g_getenv("CURL_CA_BUNDLE")) {
    set(CURLOPT_CAINFO, certificates);
  }
  const CURLcode code = LIBCURL(easy_perform)(curl.get());
  if (transfer.failure) {
    std::rethrow_exception(transfer.failure);
  }
  if (code == CURLE_HTTP_RETURNED_ERROR) {
    long status = 0;
    LIBCURL(easy_getinfo)(curl.get(), CURLINFO_RESPONSE_CODE, &status);
    throw Refused("the server answered " + std::to_string(status) + " for " + address);
  }
  if (code != CURLE_OK) {
    throw std::runtime_error("the download of " + address + " failed: " +
                             (reason[0] != 0 ? reason.data() : LIBCURL(easy_strerror)(code)));
  }
}

}  // namespace bokeh::model
