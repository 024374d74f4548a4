#include "host/tasks/asymmetry/bin_fit.hpp"

namespace sidis::host {

BinFit::BinFit(FitModel const& model)
    : terms_(model.terms()),
      slopes_(terms_.size(), terms_.size()),
      amplitudes_(terms_.size(), 1),
      spread_(terms_.size(), terms_.size()) {}

void BinFit::add(FitEvent const& event) {
    ++events_;
    if (event.accepted != accepted_) {
        fold_pending();
        accepted_ = event.accepted;
    }
    for (std::size_t i = 0; i < terms_.size(); ++i) pending_[i] += event.weight * event.seen(terms_[i]);
}

void BinFit::fold_pending() {
    summed_accepted_.add(pending_[0], accepted_);
    for (std::size_t j = 0; j < terms_[0].last; ++j) {
        double const mean = accepted_[terms_[j].harmonic];
        for (std::size_t i = 1; i < terms_.size(); ++i) slopes_(i, j) += pending_[i] * mean;
    }
    pending_ = {};
}

void BinFit::solve() {
    if (events_ < least_events) return;
    fold_pending();
    for (std::size_t i = 1; i < terms_.size(); ++i) {
        for (std::size_t k = terms_[i].first; k < terms_[i].last; ++k)
            slopes_(i, k) -= summed_accepted_.product(terms_[i].harmonic, terms_[k].harmonic);
    }
    // The first residual is always zero. Its row says instead that the first amplitude is 1.
    slopes_(0, 0) = summed_accepted_.measure();
    inverse_ = slopes_.inverse();
    if (!inverse_) return;
    for (std::size_t i = 0; i < terms_.size(); ++i) amplitudes_(i, 0) = (*inverse_)(i, 0) * slopes_(0, 0);
    predict();
}

void BinFit::predict() {
    expected_ = {};
    for (std::size_t i = 0; i < terms_.size(); ++i) {
        for (std::size_t k = terms_[i].first; k < terms_[i].last; ++k)
            expected_[i] += amplitudes_(k, 0) * accepted_.product(terms_[i].harmonic, terms_[k].harmonic);
    }
}

void BinFit::add_residuals(FitEvent const& event) {
    if (event.accepted != accepted_) {
        accepted_ = event.accepted;
        predict();
    }
    std::size_t const size = terms_.size();
    double const first = event.seen(terms_[0]);
    Vector residuals{};
    for (std::size_t i = 1; i < size; ++i)
        residuals[i] = event.weight * (event.seen(terms_[i]) * expected_[0] - first * expected_[i]);
    for (std::size_t i = 1; i < size; ++i) {
        double* const row = &spread_(i, 0);
        for (std::size_t j = 0; j <= i; ++j) row[j] += residuals[i] * residuals[j];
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
