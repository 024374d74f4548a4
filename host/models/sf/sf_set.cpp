#include <sidis/sf_set.hpp>

#include "host/models/sf/slice.hpp"

namespace sidis::sf {

// In the order of sf::Index.
#define SIDIS_EACH_FUNCTION(DO) \
    DO(F_UUL)                   \
    DO(F_UUT)                   \
    DO(F_UU_cos_phih)           \
    DO(F_UU_cos_2phih)          \
    DO(F_UL_sin_phih)           \
    DO(F_UL_sin_2phih)          \
    DO(F_UTL_sin_phih_m_phis)   \
    DO(F_UTT_sin_phih_m_phis)   \
    DO(F_UT_sin_2phih_m_phis)   \
    DO(F_UT_sin_3phih_m_phis)   \
    DO(F_UT_sin_phis)           \
    DO(F_UT_sin_phih_p_phis)    \
    DO(F_LU_sin_phih)           \
    DO(F_LL)                    \
    DO(F_LL_cos_phih)           \
    DO(F_LT_cos_phih_m_phis)    \
    DO(F_LT_cos_2phih_m_phis)   \
    DO(F_LT_cos_phis)

Values SfSet::values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const {
    Values all{};
    if (!domain().contains(x, z, Q_sq, ph_t_sq)) return all;
#define SIDIS_COLLECT(name) all[Index::name] = name(h, x, z, Q_sq, ph_t_sq);
    SIDIS_EACH_FUNCTION(SIDIS_COLLECT)
#undef SIDIS_COLLECT
    return all;
}

void SfSet::slice_values(part::Hadron h, Slice const& slice, std::span<Values> out) const {
    host::SliceResults const results(slice, out);
    for (std::size_t i = 0; i < slice.x.size(); ++i) {
        for (std::size_t j = 0; j < slice.z.size(); ++j) {
            for (std::size_t k = 0; k < slice.ph_t_sq.size(); ++k) {
                results.at(i, j, k) = values(h, slice.x[i], slice.z[j], slice.Q_sq, slice.ph_t_sq[k]);
            }
        }
    }
}

#define SIDIS_PICK(name)                                                                   \
    Real JointSfSet::name(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const { \
        return values(h, x, z, Q_sq, ph_t_sq)[Index::name];                                \
    }
SIDIS_EACH_FUNCTION(SIDIS_PICK)
#undef SIDIS_PICK
#undef SIDIS_EACH_FUNCTION

}  // namespace sidis::sf
