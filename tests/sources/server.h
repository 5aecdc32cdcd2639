// A web server on loopback, for the tests of downloading.
#pragma once

#include <gio/gio.h>

#include <functional>
#include <string>
#include <thread>

#include "glue/owned.h"

namespace bokeh::test {

struct Request {
  std::string target;
  std::size_t first_byte = 0;  // Of the range that is asked for.
};

class Server {
 public:
  // Gives all the bytes of the response.
  using Answer = std::function<std::string(const Request&)>;

  explicit Server(Answer answer);
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server();

  const std::string& address() const { return address_; }

 private:
  void serve(const Answer& answer) const;

  Owned<GSocketListener> listener_{g_socket_listener_new()};
  Owned<GCancellable> stop_{g_cancellable_new()};
  std::string address_;
  std::thread thread_;
};

// The part of the file that is asked for, as a server that knows ranges gives it.
std::string range_response(const Request& request, const std::string& file);

// `headers` each end in a line break.
std::string response(int status, const std::string& body, const std::string& headers = "");

}  // namespace bokeh::test
