#include "sources/stored/stored_strokes.h"

#include "glue/i18n.h"

namespace bokeh {

std::vector<depth::Stroke> read_stored_strokes(std::string_view text) {
  using Cause = depth::BadStrokes::Cause;
  try {
    return depth::read_strokes(text);
  } catch (const depth::BadStrokes& bad) {
    switch (bad.cause) {
      case Cause::no_version:
        throw FileError(_("The strokes do not begin with \"1:\""));
      case Cause::newer_version:
        throw FileError(_("The strokes are from a newer version of Bokeh Blur"));
      case Cause::too_long:
        throw FileError(format_message(_("There are over %d strokes, or over %d MB of them"),
                                       static_cast<int>(depth::most_strokes),
                                       depth::most_stroke_mebibytes));
      case Cause::too_much_paint:
        throw FileError(format_message(
            _("The strokes cross the picture over %d times, or cover it over %d times"),
            depth::most_crossings, depth::most_coats));
      default:
        throw FileError(format_message(
            _("Number %d of the strokes is not like \"sharp,20,1,1,0.4,0.5\", but \"%s\""),
            static_cast<int>(bad.number), bad.text.c_str()));
    }
  }
}

}  // namespace bokeh
