# libheif and ONNX Runtime are loaded when they are needed, so the blurs run without them.
sources_needs = [
  eigen_dep,
  glue_dep,
  dependency('libheif', version: '>= 1.15', include_type: 'system').partial_dependency(
    compile_args: true,
    includes: true,
  ),
  dependency('libjpeg', include_type: 'system'),
  dependency('libpng', include_type: 'system'),
]

sources_dep = declare_dependency(
  link_with: static_library(
    'bokeh-sources',
    files(
      'bitmap.cpp',
      'bytes.cpp',
      'decode.cpp',
      'depth_model.cpp',
      'fingerprint.cpp',
      'heif.cpp',
      'image_file.cpp',
      'jpeg_portrait.cpp',
      'jpeg_segments.cpp',
      'model_input.cpp',
      'onnx_runtime.cpp',
      'photo_file.cpp',
      'profiles.cpp',
      'registration.cpp',
      'stored_depth.cpp',
      'stored_strokes.cpp',
      'tiff_tags.cpp',
      'turn.cpp',
      'xmp.cpp',
    ),
    dependencies: sources_needs,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  dependencies: sources_needs,
)
