// libjpeg leaves a failed call by a jump to `exit`. So a function that calls setjmp() begins
// nothing with a destructor after that.
#pragma once

#include <csetjmp>
#include <cstdio>
// After cstdio.
#include <jpeglib.h>

namespace bokeh {

struct JpegFailure {
  jpeg_error_mgr manager{};  // It comes first, so that a codec's pointer to it leads to the rest.
  std::jmp_buf exit{};

  // For a codec's `err`. It prints nothing.
  jpeg_error_mgr* install() {
    jpeg_std_error(&manager);
    manager.output_message = [](j_common_ptr) {};
    manager.error_exit = give_up;
    return &manager;
  }

  [[noreturn]] static void give_up(j_common_ptr codec) {
    std::longjmp(reinterpret_cast<JpegFailure*>(codec->err)->exit, 1);
  }
};

}  // namespace bokeh
