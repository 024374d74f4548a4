#pragma once

#include <cstddef>
#include <filesystem>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <sidis/sf_set.hpp>

/// Grids for TMDs and fragmentation functions. Faulty input throws InputError. Copies share their data, and
/// several threads may read one at once.
namespace sidis::sf {

/// Whether an axis is interpolated in its variable or in the logarithm.
enum class Scale { linear, log };

/// Columns of values on a rectangular grid of one to four dimensions, with cubic interpolation. The nodes
/// need not be evenly spaced. Outside them every value is zero.
class Grid {
public:
    struct Axis {
        std::vector<Real> nodes;  ///< Ascending.
        Scale scale = Scale::linear;
    };
    struct NamedAxis {
        std::string name;
        Scale scale = Scale::linear;
    };

    /// In `values` the column runs fastest, then the last axis.
    Grid(std::vector<Axis> const& axes, std::size_t columns, std::span<Real const> values);

    /// Reads rows of numbers between blanks, in any order: a coordinate for each scale, then the values.
    static Grid load(std::filesystem::path const& path, std::vector<Scale> const& scales);
    /// The same from text. `name` starts the messages.
    static Grid parse(std::string_view text, std::vector<Scale> const& scales,
                      std::string const& name = "grid");
    /// Reads the named columns of a table with a header.
    static Grid load_csv(std::filesystem::path const& path, std::vector<NamedAxis> const& axes,
                         std::vector<std::string> const& columns);

    std::size_t dimensions() const;
    std::size_t columns() const;
    Range range(std::size_t axis) const;

    Real operator()(std::span<Real const> point, std::size_t column = 0) const;
    Real operator()(std::initializer_list<Real> point, std::size_t column = 0) const {
        return (*this)(std::span(point.begin(), point.size()), column);
    }

private:
    struct State;
    explicit Grid(std::shared_ptr<State const> state) : state_(std::move(state)) {}
    std::shared_ptr<State const> state_;
};

/// What becomes of the Interpolator and Extrapolator that an LHAPDF set names.
enum class LhapdfRules {
    follow,
    ignore,  ///< The set is cubic in the logarithms, and zero outside its nodes. lhapdf.conf is not read.
};

/// The light flavours of one member of an LHAPDF6 set, of parton densities or fragmentation functions.
class LhapdfSet {
public:
    /// `set` is a name on LHAPDF's search path or a folder, either with `/MEMBER` or not, or an LHAPDF ID.
    /// The set follows its rules.
    explicit LhapdfSet(std::string const& set, int member = 0);
    LhapdfSet(std::string const& set, int member, LhapdfRules rules);

    /// Of the nodes.
    Range x_range() const;
    Range Q_sq_range() const;
    /// Whether the point lies among the nodes, or where the set's Extrapolator reaches.
    bool defined_at(Real x, Real Q_sq) const;
    /// f(x), with no factor x, for a Flavour. It is zero where the set is not defined.
    Real operator()(int flavour, Real x, Real Q_sq) const;

private:
    struct State;
    std::shared_ptr<State const> state_;
};

}  // namespace sidis::sf
