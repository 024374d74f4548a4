#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

/// The interface of the only code that links ROOT. It is loaded on demand, since ROOT is slow to start, and
/// is built to ROOT's own C++ standard, so this header keeps to C++17. It knows ROOT, but not our layout.
/// Failures throw std::runtime_error, without the file's name.
namespace sidis::host::root {

/// A TParameter, a TObjString or a TArray.
using Value = std::variant<bool, int, long, double, std::string, std::vector<double>, std::vector<int>,
                           std::vector<long long>>;
/// By path: "stats/norm".
using Objects = std::map<std::string, Value>;

struct Branch {
    enum class Kind { integer, reals, four_vector };

    std::string name;
    Kind kind;
    /// One for each column that it takes. A four-vector takes px, py, pz and E.
    std::vector<std::string> leaves;
};

/// Of a file whose tree or chain is called `events`.
struct Contents {
    Objects objects;
    bool has_events = false;
    std::int64_t entries = 0;
    std::vector<Branch> branches;    ///< Without leaves; empty for a chain.
    std::vector<std::string> chain;  ///< The files of a chain.
};

class TreeWriter {
public:
    virtual ~TreeWriter() = default;
    /// `columns` point to int32 or double values, in the order of the branches' leaves.
    virtual void fill(std::vector<void const*> const& columns, std::size_t rows) = 0;
    virtual void finish(Objects const& objects) = 0;
};

class Module {
public:
    virtual ~Module() = default;
    /// A `zlib_level` of 0 gives LZ4.
    virtual std::unique_ptr<TreeWriter> create(std::string const& path, std::vector<Branch> const& branches,
                                               int zlib_level) const = 0;
    virtual Contents read(std::string const& path) const = 0;
    /// Unpacks every basket.
    virtual void verify(std::string const& path) const = 0;
    /// Writes a chain of the inputs, each with its number of entries, or a copy of their events.
    virtual void join(std::string const& path,
                      std::vector<std::pair<std::string, std::int64_t>> const& inputs, bool soft,
                      Objects const& objects, std::function<void()> const& once_created) const = 0;
};

}  // namespace sidis::host::root

extern "C" sidis::host::root::Module const* sidis_root_module();
