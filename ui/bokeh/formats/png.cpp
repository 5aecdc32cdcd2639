// PNG, by libpng.
#include <algorithm>
#include <cmath>
#include <span>
#include <sstream>

#include "glue/i18n.h"
#include "glue/owned.h"
#include "sources/files/png_codec.h"
#include "sources/files/tiff_tags.h"
#include "ui/bokeh/formats/formats.h"
#include "ui/bokeh/metadata/resources.h"

namespace bokeh::command {
namespace {

using namespace std::string_view_literals;

constexpr const char* xmp_key = "XML:com.adobe.xmp";
// ImageMagick's way to keep a block in a text, which other programs have taken up: a line with its
// name, one with its length, and its bytes in hexadecimal.
constexpr std::string_view raw_key = "Raw profile type ";
constexpr Bytes raw_chunks = "IDAT\0iCCP\0sRGB\0gAMA\0cHRM\0cICP\0"sv;
constexpr double inches_per_metre = 1 / 0.0254;

// The pixels, and the chunks that say what their colours are, are handed over as if libpng did not
// know them. Texts may follow the pixels. What has been read before a fault is kept.
void read_chunks(const PngReader& codec, std::size_t file_bytes, std::vector<Text>& colour_chunks) {
  if (setjmp(png_jmpbuf(codec.png())) != 0) {
    return;
  }
  png_set_user_limits(codec.png(), PNG_UINT_31_MAX, PNG_UINT_31_MAX);
  png_set_chunk_malloc_max(codec.png(), file_bytes + PNG_USER_CHUNK_MALLOC_MAX);
  png_set_keep_unknown_chunks(codec.png(), PNG_HANDLE_CHUNK_NEVER,
                              reinterpret_cast<png_const_bytep>(raw_chunks.data()),
                              raw_chunks.size() / sizeof(png_unknown_chunk::name));
  png_set_read_user_chunk_fn(codec.png(), &colour_chunks,
                             [](png_structp png, png_unknown_chunkp chunk) {
                               const std::string name = reinterpret_cast<const char*>(chunk->name);
                               if (name != "IDAT" && raw_chunks.find(name) != Bytes::npos) {
                                 static_cast<std::vector<Text>*>(png_get_user_chunk_ptr(png))
                                     ->push_back({name, {chunk->data, chunk->data + chunk->size}});
                               }
                               return 1;
                             });
  png_read_info(codec.png(), codec.info());
  png_read_end(codec.png(), codec.info());
}

std::string from_raw_text(const char* text) {
  std::istringstream words(text);
  std::string name;
  std::size_t length = 0;
  std::getline(words >> std::ws, name) >> length;
  std::string block;
  for (char high = 0, low = 0; block.size() < length && words >> high >> low;) {
    block += static_cast<char>(16 * g_ascii_xdigit_value(high) + g_ascii_xdigit_value(low));
  }
  return block;
}

std::string as_raw_text(const char* name, Bytes block) {
  constexpr std::size_t line_bytes = 36;
  std::string text = format_message("\n%s\n%8d", name, static_cast<int>(block.size()));
  for (std::size_t i = 0; i < block.size(); ++i) {
    text += format_message("%s%02x", i % line_bytes == 0 ? "\n" : "",
                           static_cast<std::uint8_t>(block[i]));
  }
  return text + '\n';
}

void sort_raw_block(std::string_view name, const std::string& block, Metadata& metadata) {
  if ((name == "exif" || name == "APP1") && metadata.exif.empty()) {
    metadata.exif = without_exif_signature(block);
  } else if (name == "xmp") {
    metadata.xmp = block;
  } else if (name == "iptc" || name == "8bim") {
    metadata.resources = block.starts_with("8BIM") ? block : with_iptc(metadata.resources, block);
  }
}

// The older kinds of text are meant to be Latin-1, but many programs write UTF-8 into them.
std::string as_utf8(const char* text) {
  return g_utf8_validate(text, -1, nullptr) != FALSE
             ? text
             : take_string(g_convert(text, -1, "UTF-8", "ISO-8859-1", nullptr, nullptr, nullptr));
}

Metadata read_metadata(Bytes file) {
  const PngReader codec(file);
  Metadata metadata;
  read_chunks(codec, file.size(), metadata.png_colour_chunks);
  png_bytep exif = nullptr;
  if (png_uint_32 length = 0; png_get_eXIf_1(codec.png(), codec.info(), &length, &exif) != 0) {
    metadata.exif.assign(exif, exif + length);
  }
  png_textp texts = nullptr;
  const int count = png_get_text(codec.png(), codec.info(), &texts, nullptr);
  for (const png_text& text : std::span(texts, count)) {
    if (const std::string_view key = text.key; key == xmp_key) {
      metadata.xmp = text.text;
    } else if (key.starts_with(raw_key)) {
      sort_raw_block(key.substr(raw_key.size()), from_raw_text(text.text), metadata);
    } else if (!key.starts_with("exif:")) {  // ImageMagick's copies, with the old orientation.
      metadata.texts.push_back({text.key, as_utf8(text.text)});
    }
  }
  if (const double x = png_get_x_pixels_per_meter(codec.png(), codec.info()); x > 0) {
    metadata.resolution = {
        x / inches_per_metre,
        png_get_y_pixels_per_meter(codec.png(), codec.info()) / inches_per_metre};
  }
  return metadata;
}

std::vector<Text> texts_for(const Metadata& metadata) {
  std::vector<Text> texts;
  for (const Text& text : metadata.texts) {
    texts.push_back({text.key, as_utf8(text.value.c_str())});
  }
  if (!metadata.xmp.empty()) {
    texts.push_back({xmp_key, metadata.xmp});
  }
  if (!metadata.resources.empty()) {
    texts.push_back({std::string(raw_key) + "iptc", as_raw_text("iptc", metadata.resources)});
  }
  return texts;
}

void describe(const Raster& raster, const Metadata& metadata, std::vector<Text>& texts,
              const PngWriter& codec) {
  png_struct* const png = codec.png();
  png_info* const info = codec.info();
  png_set_IHDR(png, info, raster.size().width, raster.size().height,
               8 * static_cast<int>(raster.sample_bytes()),
               (raster.is_grey() ? 0 : PNG_COLOR_MASK_COLOR) |
                   (raster.has_alpha() ? PNG_COLOR_MASK_ALPHA : 0),
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (const std::string& profile = raster.encoding().profile;
      !profile.empty() && metadata.png_colour_chunks.empty()) {
    png_set_iCCP(png, info, "ICC profile", PNG_COMPRESSION_TYPE_BASE,
                 reinterpret_cast<png_const_bytep>(profile.data()), profile.size());
  }
  if (metadata.resolution) {
    png_set_pHYs(png, info, std::lround(metadata.resolution->x * inches_per_metre),
                 std::lround(metadata.resolution->y * inches_per_metre), PNG_RESOLUTION_METER);
  }
  for (Text& text : texts) {
    // Only the newest kind of text may hold UTF-8, and XMP must be of that kind.
    const bool is_plain = g_str_is_ascii(text.value.c_str()) != FALSE && text.key != xmp_key;
    png_text chunk{};
    chunk.compression = is_plain ? PNG_TEXT_COMPRESSION_NONE : PNG_ITXT_COMPRESSION_NONE;
    chunk.key = text.key.data();
    chunk.text = text.value.data();
    png_set_text(png, info, &chunk, 1);
  }
}

std::string encode(const Raster& raster, const Metadata& metadata, int /*quality*/) {
  std::vector<Text> texts = texts_for(metadata);
  std::vector<Text> chunks = metadata.png_colour_chunks;
  if (!metadata.exif.empty()) {
    chunks.push_back({"eXIf", metadata.exif});
  }
  std::string file;
  const PngWriter codec(file);
  if (setjmp(png_jmpbuf(codec.png())) != 0) {
    throw FileError(_("its metadata does not fit the format"));
  }
  describe(raster, metadata, texts, codec);
  png_write_info(codec.png(), codec.info());
  for (const auto& [name, bytes] : chunks) {
    png_write_chunk(codec.png(), reinterpret_cast<png_const_bytep>(name.c_str()),
                    reinterpret_cast<png_const_bytep>(bytes.data()), bytes.size());
  }
  codec.write_pixels(raster.row(0));
  return file;
}

}  // namespace

const Format png_format{.name = "png",
                        .extensions = {"png"},
                        .capacity = {.finest = Sample::u16},
                        .recognises = [](Bytes file) { return file.starts_with("\x89PNG"); },
                        .read_metadata = read_metadata,
                        .encode = encode};

}  // namespace bokeh::command
