// Painting under an operation that has been drawn.
#include "tests/system/operations.h"

namespace bokeh::test {
namespace {

class Painting : public EachOperation {};

TEST_P(Painting, LeavesWhatAFreshRenderGivesWithinOneLevel) {
  const Rect area{-30, 17, 900, 400};
  const Picture map = ramp_with_card({0, 0, 180, 80});
  const Properties lens{"radius=12", "highlights=recover", "grain=1"};
  const Owned<GeglBuffer> layer = to_buffer(lamps_picture(area, 1), babl_format("R'G'B'A u8"));
  Graph graph = graph_with(lens, map);
  const Picture before = graph.input(layer.get()).render();

  for (const Rect dab : {Rect{250, 130, 40, 40}, Rect{-30, 17, 9, 9}, Rect{475, 268, 12, 12}}) {
    const GeglRectangle rectangle = to_gegl(dab);
    gegl_buffer_set(layer.get(), &rectangle, 0, babl_format("RGBA float"),
                    flat_picture(dab, {1, 1, 1, 1}).pixels.data(), GEGL_AUTO_ROWSTRIDE);
    const Picture shown = graph.render_in_pieces({area.width, 100});
    const Picture fresh =
        graph_with(lens, map).input(Owned<GeglBuffer>(gegl_buffer_dup(layer.get())).get()).render();
    EXPECT_GT(largest_difference(shown.crop(dab), before.crop(dab)), 0.05);
    // The result has 8 bits, so one level is a step of its own.
    EXPECT_LT(largest_difference_in_levels(shown, fresh), 1.01) << dab.x;
  }
}

INSTANTIATE_TEST_SUITE_P(, Painting, all_operations(), operation_name);

}  // namespace
}  // namespace bokeh::test
