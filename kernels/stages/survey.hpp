#pragma once

#include "kernels/stages/binning.hpp"
#include "kernels/stages/query.hpp"

// Sums that tell how far a cross section can be trusted. All are of its unpolarised part.
namespace sidis::kernels {

/// Keeps the answer to AskLostTail.
struct WeighLostTail {
    Query query;
    Columns out;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        at.store(out[col_lost_weight], query.answer(at, 0).uu);
    }
};

/// The places in a bin's row.
enum SurveySum : int { survey_positive, survey_negative, survey_tail, survey_lost_tail };

struct AccumulateSurvey {
    Columns in;
    Binning binning;
    double S;
    double quantum;  ///< GeV^-2. The sums are whole multiples of it.
    bool radiative;
    Reals sums;  ///< A row for each bin.

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Mask<Real> counts = abs(at.load(in[col_status]) - status_cut) > 0;
        Real const bin = binning.locate_trial(at, in, S, counts);
        auto const term = [&](int quantity) {
            return select(counts, quantise<Real>(load_weight(at, in, quantity), quantum), 0.0);
        };
        Real const weight = term(col_parts);
        Real row[row_width] = {max(weight, 0.0), max(-weight, 0.0), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
        if (radiative) {
            row[survey_tail] = weight;
            row[survey_lost_tail] = term(col_lost_weight);
        }
        at.add(sums, bin, row);
    }
};

}  // namespace sidis::kernels
