// bokeh:blur, with one radius everywhere. It has no aux pad, so GIMP 3 can keep it as a layer
// effect.
#include "core/lens/blur.h"

#include "glue/i18n.h"
#include "plugin/gegl/kinds.h"
#include "plugin/gegl/lens_properties.h"

namespace bokeh {

const OperationKind blur_kind{
    .type_name = "BokehBlurOperation",
    .name = "bokeh:blur",
    .title = N_("Bokeh Blur"),
    .menu_label = N_("Bokeh Blur..."),
    .description = N_("Blur as a lens out of focus does, opening lights into discs"),
    .declare =
        [](PropertyList& list) {
          declare_radius(list);
          declare_lens(list);
          list.lead_with({"radius", "error", "lens", "highlights", "highlight-gain", "cat-eye",
                          "grain", "clip-extent"});
        },
    .make_filter = [](const FilterInputs& inputs) { return make_blur(inputs.image, inputs.lens); },
};

}  // namespace bokeh
