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

inline constexpr char const* EVENT_TREE = "events";
inline constexpr char const* HEPMC3_TREE = "hepmc3_tree";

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

struct Basket {
    std::int64_t offset = 0;
    std::int32_t bytes = 0;  ///< In the file, with the key.
    std::int32_t key_bytes = 0;
    std::int32_t data_bytes = 0;  ///< Before compression.
    std::int32_t entries = 0;
};

/// Those that were written into an open file without ROOT.
struct Baskets {
    std::int64_t end = 0;                                               ///< Of the file.
    std::vector<std::pair<std::string, std::vector<Basket>>> branches;  ///< In the tree's order.
};

/// An open file with a tree, whose baskets the caller writes.
class TreeWriter {
public:
    virtual ~TreeWriter() = default;
    /// Where the first basket goes.
    virtual std::int64_t end() const = 0;
    /// The bytes that ROOT streams before the four numbers of a four-vector.
    virtual std::string four_vector_head() const = 0;
    virtual void finish(Baskets const& baskets, Objects const& objects) = 0;
};

class Module {
public:
    virtual ~Module() = default;
    /// A `zlib_level` of 0 gives LZ4.
    virtual std::unique_ptr<TreeWriter> create(std::string const& path, std::vector<Branch> const& branches,
                                               int zlib_level) const = 0;
    /// Likewise, with the tree of HepMC3's WriterRootTree.
    virtual std::unique_ptr<TreeWriter> create_hepmc3(std::string const& path, int zlib_level) const = 0;
    /// Returns the size of the frame, or 0 if it would be no shorter than the data. Any thread may call it.
    virtual std::size_t lz4_frame(char const* data, std::size_t size, char* frame) const = 0;
    /// ROOT takes a tenth of a second to learn how to stream its first tree. This spends it on one in memory.
    virtual void rehearse() const = 0;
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
