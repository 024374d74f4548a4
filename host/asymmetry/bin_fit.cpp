#include "host/asymmetry/bin_fit.hpp"

namespace sidis::host {

BinFit::BinFit(FitModel const& model)
    : terms_(model.terms()),
      slopes_(terms_.size(), terms_.size()),
      amplitudes_(terms_.size(), 1),
      spread_(terms_.size(), terms_.size()) {}

void BinFit::add(FitEvent const& event) {
    ++events_;
    accepted_.add(event.weight * event.projections[terms_[0].projection], event.accepted);
    for (std::size_t i = 1; i < terms_.size(); ++i) {
        double const seen =
            event.weight * event.projections[terms_[i].projection] * event.phi_h[terms_[i].harmonic];
        for (std::size_t j = 0; j < terms_[0].last; ++j)
            slopes_(i, j) += seen * event.accepted[terms_[j].harmonic];
    }
}

void BinFit::solve() {
    if (events_ < least_events) return;
    for (std::size_t i = 1; i < terms_.size(); ++i) {
        for (std::size_t k = terms_[i].first; k < terms_[i].last; ++k)
            slopes_(i, k) -= accepted_.product(terms_[i].harmonic, terms_[k].harmonic);
    }
    // The first residual is always zero. Its row says instead that the first amplitude is 1.
    slopes_(0, 0) = accepted_.measure();
    inverse_ = slopes_.inverse();
    if (!inverse_) return;
    for (std::size_t i = 0; i < terms_.size(); ++i) amplitudes_(i, 0) = (*inverse_)(i, 0) * slopes_(0, 0);
}

void BinFit::add_residuals(FitEvent const& event) {
    double rate = 0;
    for (std::size_t j = 0; j < terms_[0].last; ++j)
        rate += amplitudes_(j, 0) * event.accepted[terms_[j].harmonic];
    double const first_weight = event.projections[terms_[0].projection];
    std::array<double, FitModel::most_terms> residuals{};
    for (std::size_t i = 1; i < terms_.size(); ++i) {
        FitModel::Term const& term = terms_[i];
        double expected = 0;
        for (std::size_t k = term.first; k < term.last; ++k)
            expected += amplitudes_(k, 0) * event.accepted.product(term.harmonic, terms_[k].harmonic);
        double const seen = event.projections[term.projection] * event.phi_h[term.harmonic];
        residuals[i] = event.weight * (seen * rate - first_weight * expected);
        for (std::size_t j = 1; j <= i; ++j) spread_(i, j) += residuals[i] * residuals[j];
    }
}

Matrix BinFit::covariance(Matrix const& map) const {
    Matrix spread = spread_;
    for (std::size_t i = 0; i < spread.rows(); ++i) {
        for (std::size_t j = 0; j < i; ++j) spread(j, i) = spread(i, j);
    }
    Matrix const response = map * inverse_.value_or(Matrix(spread.rows(), spread.rows()));
    return response * spread * response.transposed();
}

}  // namespace sidis::host
