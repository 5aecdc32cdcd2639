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
      'files/bitmap.cpp',
      'files/bytes.cpp',
      'files/decode.cpp',
      'files/image_file.cpp',
      'files/jpeg_segments.cpp',
      'files/profiles.cpp',
      'files/tiff_tags.cpp',
      'files/turn.cpp',
      'model/depth_model.cpp',
      'model/model_input.cpp',
      'model/onnx_runtime.cpp',
      'model/visual_cpp.cpp',
      'phones/heif.cpp',
      'phones/jpeg_portrait.cpp',
      'phones/xmp.cpp',
      'photo_file.cpp',
      'stored/fingerprint.cpp',
      'stored/registration.cpp',
      'stored/stored_depth.cpp',
      'stored/stored_strokes.cpp',
    ),
    dependencies: sources_needs,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  dependencies: sources_needs,
)
