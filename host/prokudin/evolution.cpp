#include "host/prokudin/evolution.hpp"

#include <cmath>

#include <sidis/constants.hpp>

#include "host/grids/gauss_legendre.hpp"

namespace sidis::host {
namespace {

using kernels::flavour_count;

struct PartonMoments {
    std::array<Complex, flavour_count> quarks{};
    Complex singlet{}, gluon{};  ///< The singlet counts the heavy flavours too.
};

/// A part of the solution that grows as exp(rate tau).
struct EvolutionMode {
    Complex rate;
    PartonMoments amplitude;
};

struct AnomalousDimensions {
    Complex qq, qg, gq, gg;
};

constexpr double CF = 4.0 / 3;

AnomalousDimensions anomalous_dimensions(Splitting splitting, Complex N, Complex S1, double nf) {
    Complex const below = inverse((N - 1.0) * N), own = inverse(N * (N + 1.0));
    Complex const above = inverse((N + 1.0) * (N + 2.0));
    Complex const qq = CF * (1.5 + own - 2.0 * S1), gg = 5.5 - nf / 3 - 6.0 * S1;
    if (splitting == Splitting::helicity) {
        return {qq, nf * (N - 1.0) * own, CF * (N + 2.0) * own, gg + 12.0 * own};
    }
    Complex const K = N * N + N + 2.0;
    Complex const to_quark = K * above * inverse(N), to_gluon = CF * K * below * inverse(N + 1.0);
    Complex const unpolarised_gg = gg + 6.0 * (below + above);
    if (splitting == Splitting::fragmentation) return {qq, 2 * nf * to_gluon, 0.5 * to_quark, unpolarised_gg};
    return {qq, nf * to_quark, to_gluon, unpolarised_gg};
}

std::vector<EvolutionMode> split_into_modes(Splitting splitting, Complex N, Complex S1, double nf,
                                            PartonMoments const& start) {
    if (splitting == Splitting::transversity) return {{CF * (1.5 - 2.0 * S1), start}};

    auto const [qq, qg, gq, gg] = anomalous_dimensions(splitting, N, S1, nf);
    std::vector<EvolutionMode> modes(3);
    modes[0] = {qq, {start.quarks}};
    for (Complex& quark : modes[0].amplitude.quarks) quark -= start.singlet / (2 * nf);

    Complex const half_gap = (qq - gg) / 2.0;
    Complex root = std::sqrt(half_gap * half_gap + qg * gq);
    for (std::size_t i = 1; i < 3; ++i, root = -root) {
        Complex const projector = inverse(2.0 * root);
        PartonMoments& part = modes[i].amplitude;
        modes[i].rate = (qq + gg) / 2.0 + root;
        part.singlet = ((root + half_gap) * start.singlet + qg * start.gluon) * projector;
        part.gluon = (gq * start.singlet + (root - half_gap) * start.gluon) * projector;
        part.quarks.fill(part.singlet / (2 * nf));
    }
    return modes;
}

PartonMoments sum_modes(std::vector<EvolutionMode> const& modes, double tau) {
    PartonMoments sum;
    for (EvolutionMode const& mode : modes) {
        Complex const growth = std::exp(tau * mode.rate);
        for (std::size_t q = 0; q < flavour_count; ++q) sum.quarks[q] += growth * mode.amplitude.quarks[q];
        sum.singlet += growth * mode.amplitude.singlet;
        sum.gluon += growth * mode.amplitude.gluon;
    }
    return sum;
}

void add_real_parts(kernels::Row<double>& sum, Complex weight, PartonMoments const& moments) {
    for (int q = 0; q < flavour_count; ++q) {
        Complex const moment = moments.quarks[static_cast<std::size_t>(q)];
        sum[q] += weight.real() * moment.real() - weight.imag() * moment.imag();
    }
}

}  // namespace

Evolution::Evolution(Fit const& fit, std::span<double const> Q_sq) : fit_(fit), times_(Q_sq.size()) {
    std::array<double, STEPS> const starts = {fit.start_Q_sq, fit.charm_mass * fit.charm_mass,
                                              fit.bottom_mass * fit.bottom_mass};
    double alpha_s = fit.start_alpha_s;
    for (std::size_t step = 0; step < STEPS; ++step) {
        double const beta_0 = 11 - 2 * static_cast<double>(3 + step) / 3;
        auto const tau_to = [&](double end) {
            return 2 / beta_0 * std::log1p(beta_0 * alpha_s / (4 * PI) * std::log(end / starts[step]));
        };
        for (std::size_t i = 0; i < Q_sq.size(); ++i) {
            if (Q_sq[i] > starts[step]) times_[i] = {step, tau_to(Q_sq[i])};
        }
        if (step + 1 == STEPS) break;
        whole_step_tau_[step] = tau_to(starts[step + 1]);
        alpha_s *= std::exp(-beta_0 / 2 * whole_step_tau_[step]);
    }
}

Evolution::Result Evolution::at(double x) const {
    Result result{FlavourRows(times_.size()), FlavourRows(times_.size())};
    for (auto const& [N, weight] : inversion_contour(x)) {
        InputMoments const input = fit_.moments(N);
        Complex const S1 = harmonic_sum(N), over_N = inverse(N);
        PartonMoments start{input.quarks, 0, input.gluon};
        for (Complex const quark : input.quarks) start.singlet += quark;

        for (std::size_t step = 0; step < STEPS; ++step) {
            auto const modes = split_into_modes(fit_.splitting, N, S1, static_cast<double>(3 + step), start);
            for (std::size_t i = 0; i < times_.size(); ++i) {
                if (times_[i].step != step) continue;
                for (EvolutionMode const& mode : modes) {
                    Complex const factor = weight * std::exp(times_[i].tau * mode.rate);
                    add_real_parts(result.value[i], factor, mode.amplitude);
                    add_real_parts(result.integral[i], factor * over_N, mode.amplitude);
                }
            }
            if (step + 1 == STEPS) break;
            start = sum_modes(modes, whole_step_tau_[step]);
            start.singlet += input.heavy[step];
        }
    }
    return result;
}

std::vector<FlavourRows> evolve_h1L(kernels::PartonShapes const& shapes, std::span<double const> x,
                                    std::span<double const> Q_sq) {
    Evolution const soffer(SOFFER_FIT, Q_sq);
    auto const up_to_one = gauss_legendre(32), between_nodes = gauss_legendre(2);

    std::vector<FlavourRows> h1L(x.size(), FlavourRows(Q_sq.size()));
    FlavourRows integral(Q_sq.size());
    for (std::size_t i = x.size(); i-- > 0;) {
        bool const last = i + 1 == x.size();
        double const log_width = std::log((last ? 1 : x[i + 1]) / x[i]);
        for (QuadratureNode const& node : last ? up_to_one : between_nodes) {
            double const y = x[i] * std::exp(node.at * log_width);
            FlavourRows const bound = soffer.at(y).value;
            for (int q = 0; q < 2; ++q) {
                double const weight = node.weight * log_width / y * shapes.h1[q](std::log(y), std::log1p(-y));
                for (std::size_t j = 0; j < Q_sq.size(); ++j) integral[j][q] += weight * bound[j][q];
            }
        }
        for (std::size_t j = 0; j < Q_sq.size(); ++j) {
            for (int q = 0; q < 2; ++q) h1L[i][j][q] = -x[i] * x[i] * integral[j][q];
        }
    }
    return h1L;
}

}  // namespace sidis::host
