#include "ui/bokeh/metadata/metadata.h"

#include "glue/i18n.h"
#include "sources/files/tiff_tags.h"
#include "ui/bokeh/metadata/exif_update.h"
#include "ui/bokeh/metadata/resources.h"
#include "ui/bokeh/metadata/xmp.h"

namespace bokeh::command {

Metadata updated(Metadata metadata, Size size, std::vector<std::string>& warnings) {
  const Turn turn = turn_for(orientation_in_exif(metadata.exif));
  // A block that is not understood may hold a thumbnail, or have viewers turn the picture again.
  const auto update = [&](const char* name, std::string& block, const auto& updated_block) {
    try {
      block = block.empty() ? "" : updated_block();
    } catch (const std::exception&) {
      block.clear();
      // Translators: %s is EXIF or XMP.
      warnings.push_back(format_message(_("Its %s data is damaged, and is left out"), name));
    }
  };
  update("EXIF", metadata.exif, [&] { return updated_exif(metadata.exif, size, turn); });
  std::erase(metadata.xmp,
             '\0');  // Some programs leave these in it, and they would end a PNG's text.
  update("XMP", metadata.xmp,
         [&] { return updated_xmp(metadata.xmp, metadata.more_xmp, size, turn); });
  metadata.resources = updated_resources(metadata.resources);
  metadata.more_xmp.clear();
  if (turn.transposes && metadata.resolution) {
    std::swap(metadata.resolution->x, metadata.resolution->y);
  }
  return metadata;
}

}  // namespace bokeh::command
