#pragma once

#include "kernels/stages/binning.hpp"
#include "kernels/stages/query.hpp"

// Sums that tell how far a cross section can be trusted. All are of its unpolarised part.
namespace sidis::kernels {

/// Keeps the answer to AskLostTail.
struct WeighLostTail {
    Query query;
    Columns out;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        at.store(out[col_lost_weight], query.answer(at, 0).uu);
    }
};

/// The places in a bin's row.
enum SurveySum : int { survey_positive, survey_negative, survey_tail, survey_lost_tail };

struct AccumulateSurvey {
    Columns in;      ///< After LocateBins.
    double quantum;  ///< GeV^-2. The sums are whole multiples of it.
    bool radiative;
    Reals sums;  ///< A row for each bin.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const bin = at.load(in[col_bin]);
        auto const term = [&](ColumnId column) {
            return select(bin > no_bin, quantise<Real>(load_weight(at, in, column), quantum), 0.0);
        };
        Real const weight = term(col_parts);
        Real row[row_width] = {max(weight, 0.0), max(-weight, 0.0), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0};
        if (radiative) {
            row[survey_tail] = weight;
            row[survey_lost_tail] = term(col_lost_weight);
        }
        at.add(sums, max(bin, 0.0), row);
    }
};

}  // namespace sidis::kernels
