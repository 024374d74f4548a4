#include "host/models/prokudin/evolution.hpp"

#include <cmath>

#include <sidis/constants.hpp>

#include "host/models/grids/gauss_legendre.hpp"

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

/// The ranges of Q^2 with three, four and five flavours.
constexpr std::size_t FLAVOUR_STEPS = 3;

/// Where each Q^2 lies, in the time tau of the evolution.
struct EvolutionTimes {
    struct Time {
        std::size_t step;
        double tau;  ///< From the start of that step.
    };
    std::vector<Time> targets;
    std::array<double, FLAVOUR_STEPS> whole_step{};
};

EvolutionTimes evolution_times(Fit const& fit, std::span<double const> Q_sq) {
    EvolutionTimes times;
    times.targets.resize(Q_sq.size());
    std::array<double, FLAVOUR_STEPS> const starts = {fit.start_Q_sq, fit.charm_mass * fit.charm_mass,
                                                      fit.bottom_mass * fit.bottom_mass};
    double alpha_s = fit.start_alpha_s;
    for (std::size_t step = 0; step < FLAVOUR_STEPS; ++step) {
        double const beta_0 = 11 - 2 * static_cast<double>(3 + step) / 3;
        auto const tau_to = [&](double end) {
            return 2 / beta_0 * std::log1p(beta_0 * alpha_s / (4 * PI) * std::log(end / starts[step]));
        };
        for (std::size_t j = 0; j < Q_sq.size(); ++j) {
            if (Q_sq[j] > starts[step]) times.targets[j] = {step, tau_to(Q_sq[j])};
        }
        if (step + 1 == FLAVOUR_STEPS) break;
        times.whole_step[step] = tau_to(starts[step + 1]);
        alpha_s *= std::exp(-beta_0 / 2 * times.whole_step[step]);
    }
    return times;
}

/// At each Q^2.
std::vector<PartonMoments> evolve_moments(Fit const& fit, EvolutionTimes const& times, Complex N) {
    InputMoments const input = fit.moments(N);
    Complex const S1 = harmonic_sum(N);
    PartonMoments start{input.quarks, 0, input.gluon};
    for (Complex const quark : input.quarks) start.singlet += quark;

    std::vector<PartonMoments> moments(times.targets.size());
    for (std::size_t step = 0; step < FLAVOUR_STEPS; ++step) {
        auto const modes = split_into_modes(fit.splitting, N, S1, static_cast<double>(3 + step), start);
        for (std::size_t j = 0; j < moments.size(); ++j) {
            if (times.targets[j].step == step) moments[j] = sum_modes(modes, times.targets[j].tau);
        }
        if (step + 1 == FLAVOUR_STEPS) break;
        start = sum_modes(modes, times.whole_step[step]);
        start.singlet += input.heavy[step];
    }
    return moments;
}

void add_real_parts(std::vector<kernels::Row<double>>& sums, Complex weight,
                    std::vector<PartonMoments> const& moments) {
    for (std::size_t j = 0; j < sums.size(); ++j) {
        for (int q = 0; q < flavour_count; ++q) {
            Complex const moment = moments[j].quarks[static_cast<std::size_t>(q)];
            sums[j][q] += weight.real() * moment.real() - weight.imag() * moment.imag();
        }
    }
}

}  // namespace

Evolved evolve(Fit const& fit, std::span<double const> x, std::span<double const> Q_sq) {
    EvolutionTimes const times = evolution_times(fit, Q_sq);
    FlavourRows const zeros(x.size(), FlavourRows::value_type(Q_sq.size()));
    Evolved evolved{zeros, zeros};
    for (std::size_t i = 0; i < x.size();) {
        InversionContour const contour(x[i]);
        std::vector<std::vector<PartonMoments>> moments;
        for (Complex const N : contour.nodes()) moments.push_back(evolve_moments(fit, times, N));
        do {
            InversionContour::Nodes const weights = contour.weights(x[i]);
            for (std::size_t k = 0; k < weights.size(); ++k) {
                add_real_parts(evolved.value[i], weights[k], moments[k]);
                add_real_parts(evolved.integral[i], weights[k] * inverse(contour.nodes()[k]), moments[k]);
            }
        } while (++i < x.size() && contour.serves(x[i]));
    }
    return evolved;
}

FlavourRows evolve_h1L(kernels::PartonShapes const& shapes, std::span<double const> x,
                       std::span<double const> Q_sq) {
    // Gauss-Legendre in ln y, from each x to the next, and from the last to 1.
    auto const between_nodes = gauss_legendre(2), up_to_one = gauss_legendre(x.back() > 0.9 ? 6 : 32);
    std::vector<double> y, dy;
    for (std::size_t i = 0; i < x.size(); ++i) {
        bool const last = i + 1 == x.size();
        double const log_width = std::log((last ? 1 : x[i + 1]) / x[i]);
        for (QuadratureNode const& node : last ? up_to_one : between_nodes) {
            y.push_back(x[i] * std::exp(node.at * log_width));
            dy.push_back(node.weight * log_width * y.back());
        }
    }
    FlavourRows const soffer = evolve(SOFFER_FIT, y, Q_sq).value;

    FlavourRows h1L(x.size(), FlavourRows::value_type(Q_sq.size()));
    for (int q = 0; q < 2; ++q) {
        std::vector<double> integral(Q_sq.size());
        for (std::size_t i = x.size(), n = y.size(); i-- > 0;) {
            for (; n > 0 && y[n - 1] > x[i]; --n) {
                double const at = y[n - 1];
                double const weight = dy[n - 1] / (at * at) * shapes.h1[q](std::log(at), std::log1p(-at));
                for (std::size_t j = 0; j < Q_sq.size(); ++j) integral[j] += weight * soffer[n - 1][j][q];
            }
            for (std::size_t j = 0; j < Q_sq.size(); ++j) h1L[i][j][q] = -x[i] * x[i] * integral[j];
        }
    }
    return h1L;
}

}  // namespace sidis::host
