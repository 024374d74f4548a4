#include "host/models/exclusive/maid_table.hpp"

#include <algorithm>
#include <cmath>

#include "host/base/text/text_file.hpp"
#include "host/models/exclusive/maid_rows.hpp"

namespace sidis::host {
namespace {

constexpr std::size_t MAX_MAID_BYTES = std::size_t{64} << 20U;

std::vector<double> even_nodes(double first, double step, int count) {
    std::vector<double> nodes(count);
    for (int i = 0; i < count; ++i) nodes[i] = first + i * step;
    return nodes;
}

MaidTable haprad_table(MaidRows const& rows) {
    using namespace sf;
    MaidTable table{kernels::ResponseKind::haprad, 0.015,
                    even_nodes(0, 0.3, 18),        even_nodes(1.08, 0.02, 47),
                    even_nodes(0, PI / 60, 61),    std::vector<double>(rows.numbers.size())};
    table.Q_sq.back() = 5;
    constexpr std::array columns = {F_UUT, F_UUL, F_UU_cos_2phih, F_UU_cos_phih, F_LU_sin_phih};
    for (std::size_t row = 0; row < HAPRAD_LAYOUT.rows; ++row) {
        for (std::size_t i = 0; i < columns.size(); ++i)
            table.values[kernels::response_plane(columns[i]) * HAPRAD_LAYOUT.rows + row] = rows[row][i];
    }
    return table;
}

/// The 18 functions over the transverse one, from a row of SIMC. P stands for a prime.
sf::Values simc_ratios(std::span<double const> row) {
    using namespace sf;
    enum Column {
        L = 1,
        LT,
        TT,
        LTz,
        TTz,
        LTPz,
        TTPz,
        LTP,
        LTx,
        LTy,
        TTx,
        wrong_TTy,
        LTPx,
        LTPy,
        TTPx,
        Ly,
        Ty
    };
    // The files repeat -Ty in its place. It follows from the others, since six amplitudes give all 18.
    double const TTy = row[TT] * row[Ty] - row[TTPz] * row[TTx] + row[TTPx] * row[TTz];
    Values f{};
    f[F_UUT] = 1;
    f[F_UUL] = row[L];
    f[F_UU_cos_phih] = row[LT];
    f[F_UU_cos_2phih] = row[TT];
    f[F_LU_sin_phih] = row[LTP];
    f[F_UL_sin_phih] = -row[LTz];
    f[F_UL_sin_2phih] = -row[TTz];
    f[F_LL] = -row[TTPz];
    f[F_LL_cos_phih] = -row[LTPz];
    f[F_UTT_sin_phih_m_phis] = -row[Ty];
    f[F_UTL_sin_phih_m_phis] = -row[Ly];
    f[F_LT_cos_phih_m_phis] = row[TTPx];
    f[F_UT_sin_phih_p_phis] = (row[TTx] + TTy) / 2;
    f[F_UT_sin_3phih_m_phis] = (row[TTx] - TTy) / 2;
    f[F_UT_sin_phis] = (row[LTx] + row[LTy]) / 2;
    f[F_UT_sin_2phih_m_phis] = (row[LTx] - row[LTy]) / 2;
    f[F_LT_cos_phis] = (row[LTPx] - row[LTPy]) / 2;
    f[F_LT_cos_2phih_m_phis] = (row[LTPx] + row[LTPy]) / 2;
    return f;
}

MaidTable simc_table(MaidRows const& rows) {
    constexpr std::array cosines = {-0.9,  -0.7,  -0.5,  -0.3,  -0.1,   0.1,    0.3,   0.45,
                                    0.55,  0.65,  0.75,  0.825, 0.8625, 0.8875, 0.91,  0.93,
                                    0.945, 0.955, 0.965, 0.975, 0.985,  0.9925, 0.9975};
    constexpr std::size_t angles = cosines.size();
    MaidTable table{kernels::ResponseKind::simc, 0.07,
                    even_nodes(0.2, 0.2, 25),    even_nodes(1.1, 0.02, 46),
                    std::vector<double>(angles), std::vector<double>(rows.numbers.size())};
    std::ranges::transform(cosines, table.theta.rbegin(), [](double cosine) { return std::acos(cosine); });
    for (std::size_t row = 0; row < SIMC_LAYOUT.rows; ++row) {
        std::size_t const line = row / angles, node = line * angles + (angles - 1 - row % angles);
        double const Q_sq = table.Q_sq[line / table.W.size()], W = table.W[line % table.W.size()];
        double const T = rows[row][0] / (Q_sq * std::max(1.0, 10 * (W - 1.132)));
        sf::Values const ratios = simc_ratios(rows[row]);
        for (int i = 0; i < kernels::sf_count; ++i)
            table.values[kernels::response_plane(i) * SIMC_LAYOUT.rows + node] = T * ratios[i];
    }
    return table;
}

}  // namespace

kernels::ResponseTable MaidTable::upload(std::shared_ptr<kernels::Memory> const& memory,
                                         std::vector<kernels::Buffer<double>>& buffers) const {
    auto const copy = [&](std::vector<double> const& numbers) {
        return buffers.emplace_back(memory, numbers).span();
    };
    auto const planes = static_cast<int>(values.size() / (Q_sq.size() * W.size() * theta.size()));
    return {copy(Q_sq), copy(W), copy(theta), copy(values), planes, least_ps};
}

MaidTable read_maid_table(std::filesystem::path const& path) {
    std::string const text = read_text(path, MAX_MAID_BYTES, PIPE_PATIENCE, ZeroBytes::unknown_characters);
    MaidRows const rows = parse_maid_rows(text, path.string());
    return rows.layout == &HAPRAD_LAYOUT ? haprad_table(rows) : simc_table(rows);
}

}  // namespace sidis::host
