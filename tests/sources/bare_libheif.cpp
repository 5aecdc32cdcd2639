// As much of a libheif without plug-ins as is called before a file is refused.
struct Error {
  int code;
  int subcode;
  const char* message;
};

extern "C" Error heif_init(void* /*parameters*/) {
  return {0, 0, ""};
}

extern "C" int heif_have_decoder_for_format(int /*format*/) {
  return 0;
}
