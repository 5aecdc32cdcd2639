#include "core/convolve/taps.h"

#include <Eigen/Cholesky>
#include <Eigen/QR>
#include <Eigen/SVD>
#include <algorithm>
#include <cmath>
#include <complex>

#include "core/convolve/quadrature.h"

namespace bokeh {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

// The real and imaginary parts of each component's 1-D complex Gaussian, at x radii.
Eigen::RowVectorXd gaussians_at(const RoundKernel& kernel, double x) {
  Eigen::RowVectorXd parts(2 * kernel.components.size());
  Index column = 0;
  for (const Component& component : kernel.components) {
    const std::complex<double> value = std::exp(std::complex(-component.a, component.b) * x * x);
    parts[column++] = value.real();
    parts[column++] = value.imag();
  }
  return parts;
}

// Row j holds the Gaussians' integrals over pixel j.
MatrixXd average_over_pixels(const RoundKernel& kernel, double radius) {
  const int reach = std::max(0, static_cast<int>(std::ceil(kernel.reach * radius - 0.5)));
  MatrixXd taps = MatrixXd::Zero(reach + 1, 2 * static_cast<Index>(kernel.components.size()));
  for (int j = 0; j <= reach; ++j) {
    const double from = j == 0 ? 0 : (j - 0.5) / radius;
    const double to = j == reach ? kernel.reach : (j + 0.5) / radius;
    for_each_node(from, to, kernel_piece, [&](double x, double weight) {
      taps.row(j) += (j == 0 ? 2 : 1) * weight * gaussians_at(kernel, x);
    });
  }
  return taps;
}

// How much the responses to two taps `distance` apart overlap, once both splines have spread them.
double overlap(int both_degree, int distance) {
  double sum = 0;
  for (int i = -both_degree / 2; i <= both_degree / 2; ++i) {
    sum += bspline(both_degree, i) * bspline(both_degree, i + distance);
  }
  return sum;
}

// The taps that, between two splines, come nearest to each Gaussian in the least-squares sense,
// over all positions of a point between samples. `radius` is in samples.
MatrixXd fit_between_splines(const RoundKernel& kernel, double radius, int degree) {
  const int both_degree = 2 * degree + 1;
  const int reach = static_cast<int>(std::ceil(kernel.reach * radius));

  // Taps j and -j are one unknown, so their equations are added, and only x ≥ 0 is visited.
  MatrixXd wanted = MatrixXd::Zero(reach + 1, 2 * static_cast<Index>(kernel.components.size()));
  for_each_node(0, kernel.reach, std::min(kernel_piece, 1 / radius), [&](double x, double weight) {
    const Eigen::RowVectorXd parts = 2 * weight * gaussians_at(kernel, x);
    const SplineValues splines = splines_at(both_degree, x * radius);
    for (int i = 0; i <= both_degree; ++i) {
      if (const int j = std::abs(splines.first + i); j <= reach) {
        wanted.row(j) += splines.values[i] * parts;
      }
    }
  });

  MatrixXd overlaps = MatrixXd::Zero(reach + 1, reach + 1);
  for (int distance = 1 - both_degree; distance < both_degree; ++distance) {
    const double value = overlap(both_degree, distance);
    for (int j = std::max(-reach, -reach - distance); j <= std::min(reach, reach - distance); ++j) {
      overlaps(std::abs(j), std::abs(j + distance)) += value;
    }
  }
  return overlaps.llt().solve(wanted);
}

// One axis's taps, as orthonormal columns times a square matrix.
struct Axis {
  MatrixXd basis;
  MatrixXd mix;
};

Axis sample_axis(const RoundKernel& kernel, double radius, double step, int degree) {
  const MatrixXd taps = step == 1 ? average_over_pixels(kernel, radius)
                                  : fit_between_splines(kernel, radius / step, degree);
  MatrixXd tall = MatrixXd::Zero(std::max(taps.rows(), taps.cols()), taps.cols());
  tall.topRows(taps.rows()) = taps;
  const Eigen::HouseholderQR<MatrixXd> qr(tall);
  const MatrixXd basis = qr.householderQ() * MatrixXd::Identity(tall.rows(), tall.cols());
  return {basis.topRows(taps.rows()), basis.transpose().lazyProduct(tall)};
}

// A·Re(g(x)·g(y)) + B·Im(g(x)·g(y)), as a form in the real and imaginary parts of g(x) and g(y).
MatrixXd real_form(const RoundKernel& kernel) {
  const Index size = 2 * static_cast<Index>(kernel.components.size());
  MatrixXd form = MatrixXd::Zero(size, size);
  Index i = 0;
  for (const Component& component : kernel.components) {
    form.block<2, 2>(i, i) << component.A, component.B, component.B, -component.A;
    i += 2;
  }
  return form;
}

double sum_of_symmetric(const Eigen::VectorXd& half) {
  return 2 * half.sum() - half[0];
}

}  // namespace

double Taps::at(int x, int y) const {
  double sum = 0;
  for (const Term& term : terms) {
    sum += term.horizontal[std::abs(x)] * term.vertical[std::abs(y)];
  }
  return sum;
}

Taps make_taps(const RoundKernel& kernel, double radius_x, double radius_y, const Grid& grid,
               double negligible_term) {
  const Axis x = sample_axis(kernel, radius_x, grid.step_x, grid.degree);
  const Axis y = sample_axis(kernel, radius_y, grid.step_y, grid.degree);

  // The components' weights are large and cancel. The singular vectors of their small form do not.
  const MatrixXd half_mixed = y.mix.lazyProduct(real_form(kernel));
  const Eigen::JacobiSVD<MatrixXd, Eigen::NoQRPreconditioner> svd(
      half_mixed.lazyProduct(x.mix.transpose()), Eigen::ComputeFullU | Eigen::ComputeFullV);
  const Eigen::VectorXd& sizes = svd.singularValues();

  Taps taps{{static_cast<int>(x.basis.rows()) - 1, static_cast<int>(y.basis.rows()) - 1}, {}};
  double total = 0;
  for (Index k = 0; k < sizes.size() && sizes[k] > negligible_term * sizes[0]; ++k) {
    const Eigen::VectorXd horizontal = sizes[k] * x.basis.lazyProduct(svd.matrixV().col(k));
    const Eigen::VectorXd vertical = y.basis.lazyProduct(svd.matrixU().col(k));
    total += sum_of_symmetric(horizontal) * sum_of_symmetric(vertical);
    taps.terms.push_back(
        {{horizontal.begin(), horizontal.end()}, {vertical.begin(), vertical.end()}});
  }
  for (Term& term : taps.terms) {
    for (double& tap : term.horizontal) {
      tap /= total;
    }
  }
  return taps;
}

}  // namespace bokeh
