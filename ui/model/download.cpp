#include "ui/model/download.h"

#include <curl/curl.h>

#include <algorithm>
#include <array>
#include <exception>
#include <optional>
#include <variant>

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
// In seconds. Our own pause doubles from 1 to this.
constexpr std::int64_t longest_own_pause = 60;
// The hub counts requests over five minutes. Nobody would watch a much longer wait.
constexpr std::int64_t longest_asked_pause = 600;

constexpr long partial_content = 206;
constexpr long range_not_satisfiable = 416;
constexpr long first_server_error = 500;
// The failures that may pass: a busy server, and a bad line.
constexpr std::array passing_statuses{408L, 429L, 500L, 502L, 503L, 504L};
constexpr std::array passing_codes{CURLE_COULDNT_RESOLVE_PROXY,
                                   CURLE_COULDNT_RESOLVE_HOST,
                                   CURLE_COULDNT_CONNECT,
                                   CURLE_SSL_CONNECT_ERROR,
                                   CURLE_OPERATION_TIMEDOUT,
                                   CURLE_GOT_NOTHING,
                                   CURLE_PARTIAL_FILE,
                                   CURLE_SEND_ERROR,
                                   CURLE_RECV_ERROR,
                                   CURLE_HTTP2,
                                   CURLE_HTTP2_STREAM};

// Systems have it under one name or another, and only a download needs it.
const Library& libcurl() {
  static const Library library{"libcurl.so.4", "libcurl-gnutls.so.4", "libcurl.dll"};
  return library;
}

template <class Value>
Value fact_of(CURL* curl, CURLINFO which) {
  Value value{};
  LIBCURL(easy_getinfo)(curl, which, &value);
  return value;
}

struct Transfer {
  CURL* curl;
  const Progress& progress;
  Draft& draft;
  std::optional<std::int64_t> start;  // Where the answer begins in the file, once it has begun.
  std::exception_ptr failure;

  void take(std::string_view bytes) {
    // A server may ignore the range, and send the whole file.
    if (!start && fact_of<long>(curl, CURLINFO_RESPONSE_CODE) != partial_content) {
      draft.clear();
    }
    start = start.value_or(draft.size());
    draft.write(bytes);
  }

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
    return succeeds(self, [&](Transfer& t) { t.take({bytes, count}); }) ? count : 0;
  }

  static int report(void* self, curl_off_t total, curl_off_t bytes, curl_off_t /*to_send*/,
                    curl_off_t /*sent*/) {
    const auto step = [&](Transfer& transfer) {
      throw_if_stopped();
      if (transfer.draft.size() > most_bytes) {
        transfer.draft.clear();
        throw std::runtime_error("the server sends more than any model has");
      }
      if (const auto start = transfer.start) {
        transfer.progress(*start + bytes, total > 0 ? *start + total : 0);
      }
    };
    return succeeds(self, step) ? 0 : 1;
  }
};

struct Failure {
  std::string words;
  bool may_pass = false;
  long status = 0;               // 0 unless the server answered with an error.
  std::int64_t asked_pause = 0;  // In seconds, from Retry-After.
};

// The file has come, and the answer began this far into it.
struct Success {
  std::int64_t start;
};

std::variant<Success, Failure> try_once(const std::string& address, const Progress& progress,
                                        Draft& draft) {
  const std::unique_ptr<CURL, void (*)(CURL*)> curl(LIBCURL(easy_init)(), LIBCURL(easy_cleanup));
  const auto set = [&](CURLoption option, auto value) {
    LIBCURL(easy_setopt)(curl.get(), option, value);
  };
  Transfer transfer{curl.get(), progress, draft, {}, {}};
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
  if (draft.size() > 0) {
    set(CURLOPT_RANGE, (std::to_string(draft.size()) + '-').c_str());
  }
  // The curl command reads this, but the library does not. Proxies that open TLS need it.
  if (const char* const certificates = g_getenv("CURL_CA_BUNDLE");
      certificates != nullptr && *certificates != 0) {
    set(CURLOPT_CAINFO, certificates);
  }
  const CURLcode code = LIBCURL(easy_perform)(curl.get());
  if (transfer.failure) {
    std::rethrow_exception(transfer.failure);
  }
  if (code == CURLE_OK) {
    return Success{transfer.start.value_or(draft.size())};
  }
  if (code == CURLE_HTTP_RETURNED_ERROR) {
    const auto status = fact_of<long>(curl.get(), CURLINFO_RESPONSE_CODE);
    return Failure{"the server answered " + std::to_string(status) + " for " + address,
                   std::ranges::count(passing_statuses, status) > 0, status,
                   fact_of<curl_off_t>(curl.get(), CURLINFO_RETRY_AFTER)};
  }
  return Failure{"the download of " + address +
                     " failed: " + (reason[0] != 0 ? reason.data() : LIBCURL(easy_strerror)(code)),
                 std::ranges::count(passing_codes, code) > 0};
}

[[noreturn]] void give_up(const Failure& failure) {
  if (failure.may_pass && failure.asked_pause > 0) {
    throw std::runtime_error(failure.words + ", and asks for a pause of " +
                             std::to_string(failure.asked_pause) + " s");
  }
  if (failure.status >= first_server_error || (failure.status != 0 && !failure.may_pass)) {
    throw Refused(failure.words);
  }
  throw std::runtime_error(failure.words);
}

// Ctrl+C ends it at once.
void wait_for(std::int64_t seconds) {
  const std::int64_t end = g_get_monotonic_time() + seconds * G_USEC_PER_SEC;
  while (g_get_monotonic_time() < end) {
    throw_if_stopped();
    g_usleep(G_USEC_PER_SEC / 20);
  }
}

}  // namespace

bool download(const std::string& address, const DownloadOptions& options, Draft& draft) {
  std::int64_t furthest = draft.size();
  std::int64_t own_pause = 1;
  int retries = 0;
  while (true) {
    const auto outcome = try_once(address, options.progress, draft);
    const Failure* const failure = std::get_if<Failure>(&outcome);
    if (failure == nullptr) {
      return std::get<Success>(outcome).start > 0;
    }
    if (failure->status == range_not_satisfiable && draft.size() > 0) {
      draft.clear();  // It is no start of this file.
      continue;
    }
    if (draft.size() > furthest) {
      furthest = draft.size();
      own_pause = 1;
      retries = 0;
    }
    if (!failure->may_pass || ++retries > options.retries ||
        failure->asked_pause > longest_asked_pause) {
      give_up(*failure);
    }
    const std::int64_t pause = std::max(own_pause, failure->asked_pause);
    options.before_pause(failure->words, pause);
    wait_for(pause);
    own_pause = std::min(2 * own_pause, longest_own_pause);
  }
}

}  // namespace bokeh::model
