// Where the depth comes from. Maps are made on another thread, so the window never waits for one.
#pragma once

#include <optional>

#include "ui/dialog/dialog.h"
#include "ui/dialog/model_download.h"
#include "ui/preview/worker.h"

namespace bokeh {

class MapChooser {
 public:
  // `settings` must outlive this. `changed` is called when the state changes, with whether a new
  // map has come for which the settings should be suited.
  MapChooser(const MapInputs& inputs, const Settings& settings, std::function<void(bool)> changed);
  MapChooser(const MapChooser&) = delete;
  MapChooser& operator=(const MapChooser&) = delete;

  GtkWidget* widget() const { return box_; }
  // Takes the first likely offer that works. Only the first call does anything.
  void start();
  // Makes the chosen map again, for a setting that changes how it is read.
  void reload();

  // The old map stays in view until the new one has come.
  void move_horizon(double horizon);

  // Nothing where the map has no floor.
  std::optional<double> horizon() const;
  bool is_busy() const { return is_busy_; }
  // Why there is no map or not the likeliest one, or why the last button failed.
  const std::string& complaint() const { return complaint_; }
  // Nothing while there is no map.
  const std::optional<ChosenMap>& chosen() const { return chosen_; }

 private:
  void add_row(const MapOffer& offer);
  void show_row(std::size_t row);
  void choose(std::size_t row, bool is_automatic);
  void choose_file();
  void follow_buttons();
  void make(bool suits);
  void receive(const Map& map, const std::string& failure, bool suits);
  bool choose_likely_from(std::size_t row);
  void add_layer();
  void model_came(const std::string& failure);
  void report(bool suits);

  const MapInputs& inputs_;
  const Settings& settings_;
  std::function<void(bool)> changed_;
  std::vector<MapOffer> offers_;
  std::size_t row_ = 0;
  bool has_started_ = false;
  bool is_automatic_ = false;  // Whether the next likely offer is tried if this one fails.
  bool is_showing_ = false;    // Whether the widgets are being set, and not the user's doing.
  bool is_busy_ = false;
  unsigned serial_ = 0;  // Of the map that is wanted. Older ones are dropped when they come.
  std::string complaint_;
  MakeMap make_map_;  // Of the chosen offer, once that has been prepared.
  MapRecipe recipe_;
  std::optional<ChosenMap> chosen_;
  GtkWidget* box_ = make_column(row_spacing);
  GtkWidget* menu_ = narrow_menu();
  GtkWidget* invert_;
  GtkWidget* fit_;
  GtkWidget* ground_;
  GtkWidget* add_;
  ModelDownload download_;
  Mailbox mailbox_;
  Worker worker_;
};

}  // namespace bokeh
