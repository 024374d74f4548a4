#include "host/models/prokudin/fits.hpp"

#include <cmath>

// "Refit" marks a line with a value that was fitted to the authors' own grid, since they quote few digits.
namespace sidis::host {
namespace {

InputMoments mstw_moments(Complex N) {
    auto const of = [&](InputShape const& shape) { return shape.moment(N); };
    Complex const u_valence = of({1.4335, 0.45232, 3.0409, -2.3737, 8.9924});
    Complex const d_valence = of({5.0903, 0.71978, 5.1244, -4.3654, 7.4730});
    Complex const sea = of({0.59964, -0.16276, 8.8801, -2.9012, 16.865});
    Complex const s_plus = of({0.10302, -0.16276, 13.242, -2.9012, 16.865});
    Complex const s_minus = of({-0.011523, 0.2, 10.285, 0, -1 / 0.017414});
    Complex const dbar_excess = of({8.9413, 1.8760, 10.8801, 0, 8.4703, -36.507});
    Complex const ubar = (sea - s_plus) / 4.0 - dbar_excess / 2.0, dbar = ubar + dbar_excess;
    return {
        {u_valence + ubar, d_valence + dbar, (s_plus + s_minus) / 2.0, ubar, dbar, (s_plus - s_minus) / 2.0},
        of({0.0012216, -0.83657, 2.3882, -38.997, 1445.5})};
}

InputMoments dssv_moments(Complex N) {
    auto const of = [&](InputShape const& shape) { return shape.moment(N); };
    Complex const u_plus = of({0.677, 0.692, 3.34, -2.18, 15.87});
    Complex const d_plus = of({-0.01537, 0.164, 3.89, 22.40, 98.94});  // refit
    Complex const ubar = of({0.295, 0.692, 10, 0, -8.42});
    Complex const dbar = of({-0.01192, 0.164, 10, 0, 98.94});  // refit
    Complex const s = of({-0.0253, 0.164, 10, 0, -29.52});     // refit
    return {{u_plus - ubar, d_plus - dbar, s, ubar, dbar, s}, of({-131.7, 2.412, 10, 0, -4.07})};
}

InputMoments soffer_moments(Complex N) {
    constexpr InputShape u_valence{1.239, 0.48, 2.72, -1.8, 9.5};
    constexpr InputShape d_valence{0.614 * 1.239, 0.48, 2.72 + 0.9, -1.8, 9.5};
    constexpr InputShape sea_sum{1.52, 0.15, 9.1, -3.6, 7.8}, sea_difference{0.23, 0.48, 11.3, -12.0, 50.9};
    // Half of the density, plus half of it times its polarisation.
    auto const bound = [&](InputShape shape, InputShape const& polarisation) {
        Complex const density = shape.moment(N);
        shape.a += polarisation.a;
        shape.b += polarisation.b;
        return (density + polarisation.norm * shape.moment(N)) / 2.0;
    };
    constexpr InputShape u{0.851, 0.45, 0}, d{-0.734, 0.49, 0.03};
    return {{bound(u_valence, u) + (bound(sea_sum, u) - bound(sea_difference, u)) / 2.0,
             bound(d_valence, d) + (bound(sea_sum, d) + bound(sea_difference, d)) / 2.0}};
}

/// D(z) is proportional to z^a (1 - z)^b (1 + c (1 - z)^d), and z D(z) integrates to `momentum`.
struct DssShape {
    double momentum, a, b, c = 0, d = 0;

    Complex moment(Complex N) const {
        auto const beta = [&](double power) {
            return std::tgamma(a + 2) * std::tgamma(power + 1) / std::tgamma(a + power + 3);
        };
        Complex sum = InputShape{1, a + 1, b}.moment(N);
        if (c != 0) sum += InputShape{c, a + 1, b + d}.moment(N);
        return sum * (momentum / (beta(b) + c * beta(b + d)));
    }
};

InputMoments dss_pion_moments(Complex N) {
    auto const of = [&](DssShape const& shape) { return shape.moment(N); };
    Complex const favoured = of({1, -0.228, 1.20, 5.29, 4.51});
    Complex const sea = of({1, -0.105, 2.19, 7.80, 6.80});    // refit
    Complex const ubar = 0.1174 * sea, s = 0.1965 / 2 * sea;  // refit
    Complex const u = 0.3673 * favoured - ubar;               // refit
    return {{u, ubar, s, ubar, 0.4040 * favoured - ubar, s},
            of({0.493, 1.179, 2.83, -1.00, 6.76}),
            {of({0.256, -0.310, 4.89}), of({0.469, -1.108, 6.45})}};
}

InputMoments dss_kaon_moments(Complex N) {
    auto const of = [&](DssShape const& shape) { return shape.moment(N); };
    Complex const u_plus = of({0.0541, 1.018, 1.20, 15.0, 6.04});  // refit
    Complex const s_plus = of({0.3606, 0.733, 1.20, 20.0, 5.28});  // refit
    Complex const sea = of({0.00464, 1.322, 10.0, 10.0, 3.67});    // refit
    return {{u_plus - sea, sea, sea, sea, sea, s_plus - sea},
            of({0.0359, 5.282, 1.20}),  // refit
            {of({0.214, 0.239, 4.27}), of({0.147, -0.464, 7.37})}};
}

}  // namespace

Fit const F1_FIT{Splitting::unpolarised, 1, 0.68183, 1.4, 4.75, mstw_moments};
Fit const G1_FIT{Splitting::helicity, 1, 0.60, 1.43, 4.3, dssv_moments};  // refit
Fit const SOFFER_FIT{Splitting::transversity, 0.26, 0.76248, 1.4, 4.5, soffer_moments};
Fit const PION_FIT{Splitting::fragmentation, 1, 0.50756, 1.43, 4.3, dss_pion_moments};
Fit const KAON_FIT{Splitting::fragmentation, 1, 0.50756, 1.43, 4.3, dss_kaon_moments};

}  // namespace sidis::host
