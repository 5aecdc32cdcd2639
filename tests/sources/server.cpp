#include "tests/sources/server.h"

#include <sstream>
#include <stdexcept>
#include <utility>

namespace bokeh::test {

Server::Server(Answer answer) {
  const Owned<GSocketAddress> any_port(g_inet_socket_address_new_from_string("127.0.0.1", 0));
  GSocketAddress* bound = nullptr;
  if (g_socket_listener_add_address(listener_.get(), any_port.get(), G_SOCKET_TYPE_STREAM,
                                    G_SOCKET_PROTOCOL_TCP, nullptr, &bound, nullptr) == FALSE) {
    throw std::runtime_error("cannot listen on loopback");
  }
  const Owned<GSocketAddress> owned(bound);
  address_ = "http://127.0.0.1:" +
             std::to_string(g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
  thread_ = std::thread([this, answer = std::move(answer)] { serve(answer); });
}

Server::~Server() {
  g_cancellable_cancel(stop_.get());
  thread_.join();
}

void Server::serve(const Answer& answer) const {
  while (const Owned<GSocketConnection> client{
      g_socket_listener_accept(listener_.get(), nullptr, stop_.get(), nullptr)}) {
    GIOStream* const stream = G_IO_STREAM(client.get());
    std::string request;
    char letter = 0;
    constexpr char tls_handshake = 0x16;  // It gets an answer that is no TLS.
    while (!request.ends_with("\r\n\r\n") && !request.starts_with(tls_handshake) &&
           g_input_stream_read(g_io_stream_get_input_stream(stream), &letter, 1, stop_.get(),
                               nullptr) == 1) {
      request += letter;
    }
    std::string method;
    std::string target;
    std::istringstream(request) >> method >> target;
    const std::string range = "\r\nRange: bytes=";
    const std::size_t at = request.find(range);
    const std::string bytes = answer(
        {target, at == std::string::npos ? 0 : std::stoul(request.substr(at + range.size()))});
    g_output_stream_write_all(g_io_stream_get_output_stream(stream), bytes.data(), bytes.size(),
                              nullptr, stop_.get(), nullptr);
  }
}

std::string range_response(const Request& request, const std::string& file) {
  if (request.first_byte == 0) {
    return response(200, file);
  }
  if (request.first_byte >= file.size()) {
    return response(416, "");
  }
  return response(206, file.substr(request.first_byte),
                  "Content-Range: bytes " + std::to_string(request.first_byte) + '-' +
                      std::to_string(file.size() - 1) + '/' + std::to_string(file.size()) + "\r\n");
}

std::string response(int status, const std::string& body, const std::string& headers) {
  return "HTTP/1.1 " + std::to_string(status) +
         " Status\r\nConnection: close\r\nContent-Length: " + std::to_string(body.size()) + "\r\n" +
         headers + "\r\n" + body;
}

}  // namespace bokeh::test
