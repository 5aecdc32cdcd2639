#include "plugin/gegl/model_property.h"

#include "glue/i18n.h"

namespace bokeh {

void declare_model(PropertyList& list) {
  list.path("model", N_("Depth model"),
            N_("An ONNX file that estimates depth. Leave it empty for the one that bokeh-model has "
               "installed"));
}

void check_bounded(const Image& image) {
  if (!image.bounded) {
    throw SettingsError(_("The input has no edges. Crop it first"));
  }
}

FindDepth estimate_by(const DepthModel& model, const FilterInputs& inputs) {
  return [model, image = inputs.image, own = inputs.keepsakes.estimate](const Host& host) {
    return model.estimate(host, image, own.get());
  };
}

}  // namespace bokeh
