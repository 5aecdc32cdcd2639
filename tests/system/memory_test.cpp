// What happens when memory runs out, and that none is lost.
#include <gtest/gtest.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <new>

#include "tests/system/operations.h"

namespace {

// Counts down with each `new` in this process, the module's included. The one that finds 1 fails.
std::atomic<long> allocations_to_failure = 0;

[[maybe_unused]] void* allocate(std::size_t size, std::size_t alignment) {
  void* memory = nullptr;
  if (allocations_to_failure.fetch_sub(1) == 1 ||
      posix_memalign(&memory, std::max(alignment, alignof(std::max_align_t)), size) != 0) {
    throw std::bad_alloc();
  }
  return memory;
}

}  // namespace

// The address sanitizer has its own of these, in every form, and its own check for leaks.
#ifndef __SANITIZE_ADDRESS__
// NOLINTBEGIN(cppcoreguidelines-no-malloc, readability-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size) {
  return allocate(size, 1);
}
void* operator new(std::size_t size, std::align_val_t alignment) {
  return allocate(size, static_cast<std::size_t>(alignment));
}
// NOLINTEND(cppcoreguidelines-no-malloc, readability-inconsistent-declaration-parameter-name)
#endif

namespace bokeh::test {
namespace {

constexpr std::size_t megabyte = 1 << 20;

// One for each engine, and for the reduced grid.
const std::vector<Properties>& lenses() {
  static const std::vector<Properties> all = {
      {"radius=6", "aperture=round", "highlight-gain=4"},
      {"radius=70", "aperture=round", "highlight-gain=10"},
      {"radius=12", "aperture=blades", "highlight-gain=4"},
  };
  return all;
}

// Unlike Graph::render(), this allocates nothing of its own.
void render_into(const Graph& graph, Picture& picture) {
  const GeglRectangle area = to_gegl(picture.area);
  gegl_node_blit(graph.node(), 1, &area, babl_format("RGBA float"), picture.pixels.data(),
                 GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
}

bool warns_of_memory(const Warnings& warnings) {
  return std::ranges::any_of(warnings.messages(), [](const std::string& message) {
    return message.find("memory") != std::string::npos;
  });
}

void cap_memory(std::size_t spare) {
  std::size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlimit cap{pages * getpagesize() + spare, RLIM_INFINITY};
  setrlimit(RLIMIT_AS, &cap);
}

class Memory : public EachOperation {
 protected:
  // Ends the process: with 0 for a blurred picture, or for the input and a warning.
  [[noreturn]] static void render_under_cap(const Properties& lens, std::size_t spare) {
    set_gegl_threads(2);
    const Picture input = lamps_picture({0, 0, 700, 500}, 1);
    Graph graph = graph_with(lens, ramp_with_card(input.area));
    graph.input(input);
    // Starts GEGL's threads, whose stacks it cannot do without.
    gegl_parallel_distribute(
        2, [](int /*thread*/, int /*count*/, gpointer) {}, nullptr);
    Picture result({0, 0, 256, 128}, 3);
    const Picture unchanged = input.crop(result.area);
    const Warnings warnings;
    cap_memory(spare);
    render_into(graph, result);
    const bool passed_through = result.pixels == unchanged.pixels;
    const bool right = passed_through == warns_of_memory(warnings) && all_finite(result);
    std::fputs(passed_through ? "passed through" : "blurred", stderr);
    std::_Exit(right ? 0 : 1);
  }
};

class Shortage : public Memory {
 protected:
  void SetUp() override {
#ifdef __SANITIZE_ADDRESS__
    GTEST_SKIP() << "the address sanitizer's allocator cannot be made to fail";
#endif
    Memory::SetUp();
  }
};

TEST_P(Shortage, UnderACapGivesAWarningAndTheInputUnchanged) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  // Otherwise the child's malloc would hold memory in reserve, which the cap does not reach.
  g_setenv("MALLOC_ARENA_MAX", "1", TRUE);
  g_setenv("MALLOC_MMAP_THRESHOLD_", "65536", TRUE);
  const Properties lens = {"radius=60", "aperture=blades", "fringe=1"};
  EXPECT_EXIT(render_under_cap(lens, 2 * megabyte), testing::ExitedWithCode(0), "passed through");
  EXPECT_EXIT(render_under_cap(lens, 1000 * megabyte), testing::ExitedWithCode(0), "blurred");
}

TEST_P(Shortage, AtAnyAllocationGivesAWarningAndTheInputUnchangedAndThenPasses) {
  constexpr int trials = 40;
  set_gegl_threads(3);
  const Picture input = lamps_picture({0, 0, 96, 64}, 2);
  const Picture map = ramp_with_card(input.area);
  for (const Properties& lens : lenses()) {
    const Picture blurred = graph_with(lens, map).input(input).render();
    Picture result(input.area, 3);
    const auto render_failing_at = [&](long allocation) {
      Graph graph = graph_with(lens, map);
      graph.input(input);
      allocations_to_failure = allocation;
      render_into(graph, result);
      const long made = allocation - allocations_to_failure.exchange(0);
      return std::pair(std::move(graph), made);
    };
    const long allocations = render_failing_at(0).second;
    int failures = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const long allocation = 1 + trial * allocations / trials;
      SCOPED_TRACE(testing::PrintToString(lens) + ", allocation " + std::to_string(allocation));
      const Warnings warnings;
      Graph graph = render_failing_at(allocation).first;
      const bool failed = warns_of_memory(warnings);
      failures += failed ? 1 : 0;
      EXPECT_LT(largest_difference(result, failed ? input : blurred), 2e-5);
      graph.set({"radius=1"});
      graph.set(lens);
      EXPECT_LT(largest_difference(graph.render(), blurred), 2e-5);
    }
    EXPECT_GT(failures, trials / 2);
  }
}

TEST_P(Memory, AThousandChangesAndRendersLeakNothing) {
  set_gegl_threads(2);
  const Picture input = lamps_picture({0, 0, 24, 16}, 3);
  Graph graph = graph_with({}, ramp_with_card(input.area));
  graph.input(input);
  Picture result(input.area, 3);
  int change = 0;
  const auto bytes_after = [&](int changes) {
    for (const int last = change + changes; change < last; ++change) {
      graph.set({"radius=" + std::to_string(1 + change % 5 + change * 1e-4),
                 change % 4 == 0 ? "aperture=blades" : "aperture=round",
                 change % 10 == 1 ? "profile=0:1 1:0.5" : "profile="});
      EXPECT_TRUE(all_finite(graph.render()));
    }
    // The core pools freed blocks, as many as the threads' timing leaves. A shortage empties it.
    const Warnings expected;
    allocations_to_failure = 1;
    render_into(graph, result);
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
  };
#ifdef __SANITIZE_ADDRESS__
  // It keeps a heap of its own, and finds even one lost block. These changes have every kind.
  bytes_after(40);
#else
  const double warmed_up = bytes_after(200);
  // Losing the smallest block that malloc has, once for each change, would come to this.
  const double gained = bytes_after(1000) - warmed_up;
  std::printf("gained %.0f bytes\n", gained);
  EXPECT_LT(gained, 1000 * 32);
#endif
}

INSTANTIATE_TEST_SUITE_P(, Memory, all_operations(), operation_name);
INSTANTIATE_TEST_SUITE_P(, Shortage, all_operations(), operation_name);

}  // namespace
}  // namespace bokeh::test
