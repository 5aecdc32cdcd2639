#include "plugin/gimp/libgimp.h"

#include <stdexcept>

#include "glue/i18n.h"

namespace bokeh {

#if GIMP_MAJOR_VERSION >= 3

namespace {

template <class Handle, class Kind>
std::vector<Handle> listed(Kind** list) {
  const OwnedMemory<Kind*> owned(list);
  std::vector<Handle> handles;
  for (; list != nullptr && *list != nullptr; ++list) {
    handles.emplace_back(*list);
  }
  return handles;
}

const char* last_error() {
  return gimp_pdb_get_last_error(gimp_get_pdb());
}

std::string take_path(GFile* file) {
  const Owned<GFile> owned(file);
  return owned ? take_string(g_file_get_path(file)) : "";
}

std::string bytes_in(const GimpParasite* parasite) {
  guint32 size = 0;
  const void* const bytes = gimp_parasite_get_data(parasite, &size);
  return {static_cast<const char*>(bytes), size};
}

}  // namespace

void take_over_errors() {
  gimp_plug_in_set_pdb_error_handler(gimp_get_plug_in(), GIMP_PDB_ERROR_HANDLER_PLUGIN);
}

std::vector<Document> open_images() {
  return listed<Document>(gimp_get_images());
}

int id_of(Document image) {
  return gimp_image_get_id(image);
}

std::vector<Item> top_layers(Document image) {
  return listed<Item>(gimp_image_get_layers(image));
}

std::vector<Item> children_of(Item group) {
  return listed<Item>(gimp_item_get_children(group));
}

std::vector<Item> channels_of(Document image) {
  return listed<Item>(gimp_image_get_channels(image));
}

std::vector<GimpDrawableFilter*> effects_of(Item layer) {
  return listed<GimpDrawableFilter*>(gimp_drawable_get_filters(layer));
}

std::string imported_path(Document image) {
  return take_path(gimp_image_get_imported_file(image));
}

std::vector<std::string> saved_paths(Document image) {
  return {take_path(gimp_image_get_xcf_file(image)),
          take_path(gimp_image_get_exported_file(image))};
}

Rect place_of(Item drawable) {
  Rect place{0, 0, gimp_drawable_get_width(drawable), gimp_drawable_get_height(drawable)};
  check(gimp_drawable_get_offsets(drawable, &place.x, &place.y));
  return place;
}

void make_active(Item layer) {
  std::vector<const GimpLayer*> layers{static_cast<GimpLayer*>(layer), nullptr};
  check(gimp_image_set_selected_layers(gimp_item_get_image(layer), layers.data()));
}

#else

namespace {

template <class Handle, class List, class... Arguments>
std::vector<Handle> listed(List list, Arguments... arguments) {
  int count = 0;
  const OwnedMemory<int> ids(list(arguments..., &count));
  return {ids.get(), ids.get() + count};
}

const char* last_error() {
  return gimp_get_pdb_error();
}

std::string take_path(char* uri) {
  return take_string(g_filename_from_uri(take_string(uri).c_str(), nullptr, nullptr));
}

std::string bytes_in(const GimpParasite* parasite) {
  return {static_cast<const char*>(gimp_parasite_data(parasite)),
          static_cast<std::size_t>(gimp_parasite_data_size(parasite))};
}

}  // namespace

void take_over_errors() {
  gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);
}

std::vector<Document> open_images() {
  return listed<Document>(gimp_image_list);
}

int id_of(Document image) {
  return image;
}

std::vector<Item> top_layers(Document image) {
  return listed<Item>(gimp_image_get_layers, image);
}

std::vector<Item> children_of(Item group) {
  return listed<Item>(gimp_item_get_children, group);
}

std::vector<Item> channels_of(Document image) {
  return listed<Item>(gimp_image_get_channels, image);
}

std::string imported_path(Document image) {
  return take_path(gimp_image_get_imported_uri(image));
}

std::vector<std::string> saved_paths(Document image) {
  return {take_path(gimp_image_get_xcf_uri(image)), take_path(gimp_image_get_exported_uri(image))};
}

Rect place_of(Item drawable) {
  Rect place{0, 0, gimp_drawable_width(drawable), gimp_drawable_height(drawable)};
  check(gimp_drawable_offsets(drawable, &place.x, &place.y));
  return place;
}

void make_active(Item layer) {
  check(gimp_image_set_active_layer(gimp_item_get_image(layer), layer));
}

#endif

std::string metadata_of(Document image) {
  const Owned<GimpMetadata> metadata(gimp_image_get_metadata(image));
  return metadata ? take_string(gimp_metadata_serialize(metadata.get())) : "";
}

void check(gboolean succeeded) {
  if (succeeded == FALSE) {
    // Translators: %s is GIMP's own reason.
    throw std::runtime_error(format_message(_("GIMP refused: %s"), last_error()));
  }
}

Parasite make_parasite(const char* name, guint32 flags, const std::string& text) {
  return Parasite(gimp_parasite_new(name, flags, text.size(), text.data()));
}

std::string text_of(GimpParasite* parasite) {
  const Parasite owned(parasite);
  return parasite != nullptr ? bytes_in(parasite) : "";
}

}  // namespace bokeh
