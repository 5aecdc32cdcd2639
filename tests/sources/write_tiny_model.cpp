// Usage: write-tiny-model FILE. It writes a model that takes brightness for nearness.
#include "tests/sources/tiny_models.h"

int main(int count, char** arguments) {
  return count == 2 && !bokeh::test::TinyModel().mean().save(arguments[1]).empty() ? 0 : 2;
}
