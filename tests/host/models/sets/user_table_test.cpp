#include "host/models/sets/user_table.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <fstream>

#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "tests/host/models/sets/card_model.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

using NamedLists = std::map<std::string, std::vector<double>>;

/// The interpolation reproduces it exactly.
double table_formula(double x, double z, double Q_sq, double ph_t_sq) {
    return std::log(x / (1 - x)) + 2 * std::log(z) +
           std::pow(std::log(Q_sq), 2) * (ph_t_sq + std::sqrt(ph_t_sq));
}

NamedLists table_axes() {
    return {{"x", {0.1, 0.6}}, {"z", {0.2, 1}}, {"Q_sq", {1, 2, 5, 9}}, {"ph_t_sq", {0, 0.3, 1}}};
}

NamedLists table_columns() {
    NamedLists axes = table_axes(), columns;
    for (std::size_t n = 0; n < 48; ++n) {
        double const x = axes["x"][n / 24], z = axes["z"][n / 12 % 2], Q_sq = axes["Q_sq"][n / 3 % 4],
                     ph_t_sq = axes["ph_t_sq"][n % 3];
        double const F = table_formula(x, z, Q_sq, ph_t_sq);
        for (auto const& [name, value] : {std::pair{"x", x},
                                          {"z", z},
                                          {"Q_sq", Q_sq},
                                          {"ph_t_sq", ph_t_sq},
                                          {"F_UUT", F},
                                          {"F_LU_sin_phih", 2 * F},
                                          {"F_LT_cos_phis", 3 * F}}) {
            columns[name].push_back(value);
        }
    }
    return columns;
}

/// With its rows shuffled.
std::string table_csv() {
    NamedLists const columns = table_columns();
    std::string text = "note";
    for (auto const& column : columns) text += "," + column.first;
    for (std::size_t n = 0; n < 48; ++n) {
        text += "\nany";
        for (auto const& column : columns) text += fmt::format(",{}", column.second[n * 7 % 48]);
    }
    return text + "\n";
}

void write_hdf5_table(std::filesystem::path const& path, std::vector<hsize_t> const& shape) {
    auto const file = host::hdf5::create_file(path);
    for (auto const& [name, values] : table_columns()) {
        bool const is_axis = !shape.empty() && !name.starts_with("F_");
        host::hdf5::write_dataset(file, name, is_axis ? table_axes()[name] : values,
                                  is_axis ? std::vector<hsize_t>() : shape);
    }
}

std::string table_card(std::filesystem::path const& path) {
    return sf_card("table", "He3", "pi+", "phys.sf_table " + path.string());
}

TEST(UserTable, IsUsedAsGivenInEachFormat) {
    ScratchFolder const folder;
    std::ofstream(folder / "rows.csv") << table_csv();
    write_hdf5_table(folder / "columns.h5", {});
    write_hdf5_table(folder / "arrays.h5", {2, 2, 4, 3});
    for (char const* name : {"rows.csv", "columns.h5", "arrays.h5"}) {
        CardModel const table(table_card(folder / name));
        sf::Values const found = table.at(0.3, 0.4, 3, 0.5);
        for (std::size_t f = 0; f < sf::COUNT; ++f) {
            double const factor = f == sf::F_UUT           ? 1
                                  : f == sf::F_LU_sin_phih ? 2
                                  : f == sf::F_LT_cos_phis ? 3
                                                           : 0;
            EXPECT_NEAR(found[f], factor * table_formula(0.3, 0.4, 3, 0.5), 1e-12) << name;
        }
        EXPECT_EQ(table.at(0.3, 0.4, 3, 1.01), sf::Values{});
        EXPECT_EQ(table.model.domain().Q_sq.hi, 9);
        EXPECT_TRUE(mentions(table.notes, "has F_UUT, F_LU_sin_phih, F_LT_cos_phis. The other"));
        EXPECT_EQ(table.model.fingerprint(), CardModel(table_card(folder / "rows.csv")).model.fingerprint());
    }
}

TEST(UserTable, NamesEachFault) {
    auto const message = [](std::string const& text) {
        return refusal_of([&] {
            host::make_user_table(host::parse_sf_columns(text, "t"), "t", {true, true});
        });
    };
    std::string const whole = table_csv();
    EXPECT_TRUE(mentions(message(whole.substr(0, whole.rfind("any"))), "no row is for x = 0.6"));
    EXPECT_TRUE(mentions(message(whole + whole.substr(whole.rfind("any"))), "t:50: line 49"));
    EXPECT_TRUE(mentions(message("F_UU" + whole.substr(4)), "none of the 18"));
    EXPECT_TRUE(mentions(message("x,z,Q_sq,ph_t_sq\n"), "no structure function"));
    EXPECT_TRUE(mentions(message("x,z,Q_sq,ph_t_sq,F_UUT\n"), "at least two"));
    EXPECT_TRUE(mentions(message("x,z,Q_sq,ph_t_sq,F_UUT\n0.1,30,1,0,1\n"), "t:2: z is 30"));
    EXPECT_TRUE(mentions(message("x,z,Q_sq,ph_t_sq,F_UUT\n0.1,0.3,1,0,1e308\n"), "t:2: F_UUT is 1e+308"));

    ScratchFolder const folder;
    write_hdf5_table(folder / "t.h5", {2, 4, 2, 3});
    EXPECT_TRUE(
        mentions(refusal_of([&] { host::read_sf_columns(folder / "t.h5"); }), "the shape (2, 2, 4, 3)"));
    resize_file(folder / "t.h5", 300);
    EXPECT_TRUE(mentions(refusal_of([&] { host::read_sf_columns(folder / "t.h5"); }), "write it again"));
}

TEST(UserTable, RefusesAClaimedSizeBeforeReading) {
    namespace hdf5 = host::hdf5;
    ScratchFolder const folder;
    {
        auto const file = hdf5::create_file(folder / "t.h5");
        hsize_t const length = hsize_t{1} << 40U;
        hdf5::Handle const space(H5Screate_simple(1, &length, nullptr), "describe x");
        hdf5::create_dataset(file, "x", H5T_NATIVE_DOUBLE, space, hdf5::dataset_properties());
    }
    EXPECT_TRUE(mentions(refusal_of([&] { host::read_sf_columns(folder / "t.h5"); }), "x has over 2000000"));
}

}  // namespace
}  // namespace sidis::test
