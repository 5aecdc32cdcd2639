core_sources += files(
  'cost.cpp',
  'engine.cpp',
  'fft.cpp',
  'fourier.cpp',
  'passes.cpp',
  'plan.cpp',
  'reference.cpp',
  'separable.cpp',
  'stamp.cpp',
  'stencil_engine.cpp',
  'taps.cpp',
)
