// Centred B-splines on whole-numbered knots.
#pragma once

#include <algorithm>
#include <array>

namespace bokeh {

// Two quintic splines, one after the other, act as one of this degree.
inline constexpr int max_spline_degree = 11;

// The degree + 1 splines that are not zero at some t:
// values[i] is bspline(degree, t - (first + i)).
struct SplineValues {
  int first = 0;
  std::array<double, max_spline_degree + 1> values{};
};

// Between two knots each of those splines is a polynomial. polynomials[p][i] is the factor of
// part^p in values[i], by the recurrence of Cox and de Boor.
template <int degree>
constexpr auto spline_polynomials() {
  std::array<std::array<double, degree + 1>, degree + 1> polynomials{};
  polynomials[0][0] = 1;
  for (int n = 1; n <= degree; ++n) {
    const auto lower = polynomials;
    const auto at = [&lower](int power, int i) { return power < 0 || i < 0 ? 0 : lower[power][i]; };
    for (int power = 0; power <= n; ++power) {
      for (int i = 0; i <= n; ++i) {
        polynomials[power][i] = ((i + 1) * at(power, i) - at(power - 1, i) +
                                 (n - i) * at(power, i - 1) + at(power - 1, i - 1)) /
                                n;
      }
    }
  }
  return polynomials;
}

template <int degree>
SplineValues splines_of_degree_at(double t) {
  static constexpr auto polynomials = spline_polynomials<degree>();
  const double start = t - 0.5 * (degree - 1);
  // This rounds down, and is much faster than std::floor() on the plainest x86-64.
  const int whole = static_cast<int>(start) - (start < static_cast<int>(start) ? 1 : 0);
  const double part = start - whole;
  std::array<double, degree + 1> values = polynomials[degree];
  for (int power = degree - 1; power >= 0; --power) {
    for (int i = 0; i <= degree; ++i) {
      values[i] = values[i] * part + polynomials[power][i];
    }
  }
  SplineValues splines{whole, {}};
  std::copy(values.begin(), values.end(), splines.values.begin());
  return splines;
}

// A known degree lets the compiler unroll the loops, which is several times as fast.
template <int least = 0>
SplineValues splines_at(int degree, double t) {
  if constexpr (least < max_spline_degree) {
    if (degree > least) {
      return splines_at<least + 1>(degree, t);
    }
  }
  return splines_of_degree_at<least>(t);
}

// Zero from (degree + 1) / 2 on.
inline double bspline(int degree, double t) {
  const SplineValues splines = splines_at(degree, t);
  return splines.first <= 0 && -splines.first <= degree ? splines.values[-splines.first] : 0;
}

}  // namespace bokeh
