#pragma once

namespace sidis::sf::set {

/// norm * x^a (1 - x)^b, with the power scaled to a maximum of 1.
struct Peak {
    double norm, a, b;
};

/// The fit of Bastami et al., JHEP 06 (2019) 007. Widths and squared masses are in GeV^2.
struct ProkudinParameters {
    double width_f1 = 0.25;
    double width_g1 = 0.19;
    double width_h1 = 0.25;
    double width_D1 = 0.20;

    double sivers_mass_sq = 0.19;
    double boer_mulders_mass_sq = 0.34;
    double pretzelosity_mass_sq = 0.18;
    double collins_mass_sq = 1.50;

    Peak sivers_u{0.40, 0.35, 2.6};
    Peak sivers_d{-0.97, 0.44, 0.90};
    Peak boer_mulders_u{0.735, 0.73, 3.46};
    Peak boer_mulders_d{0.9999, 1.08, 3.46};
    Peak transversity_u{0.46, 1.11, 3.64};
    Peak transversity_d{-1, 1.11, 3.64};
    Peak pretzelosity_u{1, 2.5, 2};
    Peak pretzelosity_d{-1, 2.5, 2};
    Peak collins_favoured{0.49, 1.06, 0.07};
    Peak collins_unfavoured{-1, 1.06, 0.07};
};

}  // namespace sidis::sf::set
