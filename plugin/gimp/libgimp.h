// All that the filters need which differs between libgimp 2.10 and libgimp 3.
#pragma once

#include <libgimp/gimp.h>

#include <memory>
#include <string>
#include <vector>

#include "core/plane/rect.h"
#include "glue/owned.h"
#include "ui/preview/map_offer.h"

namespace bokeh {

// A layer, a mask or a channel, or none. libgimp 2.10 has a number for it, and libgimp 3 pointers
// of several types. It converts from and to those, so that most calls read the same for both.
// NOLINTBEGIN(google-explicit-constructor)
#if GIMP_MAJOR_VERSION >= 3
using Document = GimpImage*;

class Item {
 public:
  Item() = default;
  template <class Kind>
  Item(Kind* item) : item_(GIMP_ITEM(item)) {}
  static Item with_id(int id) { return gimp_item_get_by_id(id); }

  template <class Kind>
  operator Kind*() const {
    return reinterpret_cast<Kind*>(item_);
  }
  int id() const { return gimp_item_get_id(item_); }
  bool exists() const { return item_ != nullptr; }

 private:
  GimpItem* item_ = nullptr;
};
#else
using Document = gint32;

class Item {
 public:
  Item() = default;
  Item(gint32 id) : id_(id) {}
  static Item with_id(int id) { return id; }

  operator gint32() const { return id_; }
  int id() const { return id_; }
  bool exists() const { return id_ != no_drawable; }

 private:
  gint32 id_ = no_drawable;
};
#endif
// NOLINTEND(google-explicit-constructor)

// Throws GIMP's own reason if a call has failed.
void check(gboolean succeeded);
// Keeps GIMP from showing those reasons as well.
void take_over_errors();

std::vector<Document> open_images();
int id_of(Document image);
// From the top.
std::vector<Item> top_layers(Document image);
std::vector<Item> children_of(Item group);
std::vector<Item> channels_of(Document image);
#if GIMP_MAJOR_VERSION >= 3
std::vector<GimpDrawableFilter*> effects_of(Item layer);
#endif
// Of the file that it was opened from. Empty if there is none, or if that is an XCF file.
std::string imported_path(Document image);
// Of its XCF file and of its last export. Either may be empty.
std::vector<std::string> saved_paths(Document image);
// Its EXIF, XMP and IPTC tags, as XML.
std::string metadata_of(Document image);

// Where a drawable lies in its image.
Rect place_of(Item drawable);
void make_active(Item layer);

using Parasite = std::unique_ptr<GimpParasite, Releaser<gimp_parasite_free>>;
Parasite make_parasite(const char* name, guint32 flags, const std::string& text);
// Frees the parasite. Null gives "".
std::string text_of(GimpParasite* parasite);

}  // namespace bokeh
