#include "tests/sources/phone_files.h"

#include "sources/files/bytes.h"
#include "tests/system/commands.h"

namespace bokeh::test {
namespace {

using namespace std::string_literals;

std::string with_segment(const std::string& jpeg, int marker, const std::string& body) {
  return jpeg.substr(0, 2) + big_endian(0xff00 + marker, 2) + big_endian(body.size() + 2, 2) +
         body + jpeg.substr(2);
}

// A header and a directory of one entry, which take 26 bytes.
std::string tiff_with(int tag, int type, std::size_t count, const std::string& value) {
  return "MM\0*"s + big_endian(8, 4) + big_endian(1, 2) + big_endian(tag, 2) + big_endian(type, 2) +
         big_endian(count, 4) + value + big_endian(0, 4);
}

std::string saved(const Picture& picture, const char* encoding, const std::string& extension) {
  const std::string path = "part." + extension;
  const bool is_png = extension == "png";
  Graph graph(is_png ? "gegl:png-save" : "gegl:jpg-save",
              {"path=" + path, is_png ? "bitdepth=16" : "quality=100"});
  gegl_node_process(graph.input(to_buffer(picture, babl_format(encoding)).get()).node());
  return read_file(path);
}

}  // namespace

std::string grey_file(const Picture& numbers, const std::string& extension) {
  Picture light(numbers.area, 1);
  for_each_pixel(light.area, [&](int x, int y) {
    light.set(x, y, {static_cast<float>(from_srgb(numbers.at(x, y)[0])), 1});
  });
  return saved(light, "Y' u16", extension);
}

std::string jpeg_of(const Picture& photo) {
  return saved(photo, "R'G'B' u8", "jpg");
}

std::string to_base64(const std::string& bytes) {
  return take_string(g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()));
}

std::string xmp_packet(const std::string& attributes, const std::string& content) {
  return "<?xpacket begin='\xef\xbb\xbf'?><x:xmpmeta xmlns:x='adobe:ns:meta/'>"
         "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description "
         "rdf:about='' " +
         attributes + '>' + content +
         "</rdf:Description></rdf:RDF></x:xmpmeta>  <?xpacket end='w'?>";
}

std::string with_orientation(const std::string& jpeg, int code) {
  return with_segment(jpeg, 0xe1,
                      "Exif\0\0"s + tiff_with(0x112, 3, 1, big_endian(code, 2) + big_endian(0, 2)));
}

std::string with_xmp(const std::string& jpeg, const std::string& packet) {
  return with_segment(jpeg, 0xe1, "http://ns.adobe.com/xap/1.0/\0"s + packet);
}

std::string with_extended_xmp(const std::string& jpeg, const std::string& packet) {
  constexpr std::size_t piece_bytes = 700;
  const std::string identifier(32, 'A');
  const std::string header =
      "http://ns.adobe.com/xmp/extension/\0"s + identifier + big_endian(packet.size(), 4);
  std::string file = jpeg;
  for (std::size_t at = 0; at < packet.size(); at += piece_bytes) {
    file = with_segment(file, 0xe1, header + big_endian(at, 4) + packet.substr(at, piece_bytes));
  }
  return with_xmp(file, xmp_packet("xmlns:n='http://ns.adobe.com/xmp/note/' n:HasExtendedXMP='" +
                                   identifier + "'"));
}

std::string with_further_images(const std::string& jpeg, const std::vector<std::string>& images) {
  const std::size_t list_bytes = 16 * (images.size() + 1);
  std::string list(16, '\0');
  std::string tail;
  for (const std::string& image : images) {
    const std::size_t start = 26 + list_bytes + jpeg.size() - 2 + tail.size();
    list +=
        big_endian(0, 4) + big_endian(image.size(), 4) + big_endian(start, 4) + big_endian(0, 4);
    tail += image;
  }
  return with_segment(jpeg, 0xe2,
                      "MPF\0"s + tiff_with(0xb002, 7, list_bytes, big_endian(26, 4)) + list) +
         tail;
}

}  // namespace bokeh::test
