#include "host/io/root/root_seal.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <vector>

#include "host/io/events/checksum.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/events/input_file.hpp"

namespace sidis::host {
namespace {

struct Seal {
    std::array<char, 8> tag = {'s', 'i', 'd', 'i', 's', 'x', 'x', '3'};
    std::uint64_t checksum = 0;

    bool operator==(Seal const&) const = default;
};

std::uint64_t read_big_endian(std::istream& file, int bytes) {
    std::uint64_t value = 0;
    for (int i = 0; i < bytes; ++i) value = value << 8U | static_cast<unsigned char>(file.get());
    return value;
}

/// The header has "root", the version, fBEGIN and fEND. From version 1000000 on, fEND has 8 bytes.
std::uint64_t end_known_to_root(std::istream& file) {
    bool const large = read_big_endian(file.seekg(4), 4) >= 1'000'000;
    return read_big_endian(file.seekg(12), large ? 8 : 4);
}

/// `read` fills a block with the bytes from an offset.
template <class Read>
Seal seal_of(std::uint64_t size, RunOptions const& options, Read const& read) {
    std::vector<char> block(std::size_t{1} << 18);
    Checksum sum;
    for (std::uint64_t done = 0; done < size; done += block.size()) {
        block.resize(std::min<std::uint64_t>(block.size(), size - done));
        read(done, block);
        sum.add(block.data(), block.size());
        report_or_stop(options, {"checking", done, size});
    }
    return {.checksum = sum.value()};
}

}  // namespace

void seal_root(PartialFile const& file) {
    std::uint64_t const size = file.size();
    Seal const seal =
        seal_of(size, {}, [&](std::uint64_t offset, std::span<char> block) { file.read_at(offset, block); });
    file.write_at(size, {reinterpret_cast<char const*>(&seal), sizeof seal});
    file.flush();
}

bool check_root_seal(std::filesystem::path const& path, RunOptions const& options) {
    std::ifstream file(path, std::ios::binary);
    std::uint64_t const size = file_size(path), end = end_known_to_root(file);
    if (!file || size < std::max<std::uint64_t>(end, sizeof(Seal))) throw DamagedFile(path, "it ends early");

    std::uint64_t const sealed_size = size - sizeof(Seal);
    Seal found;
    file.seekg(static_cast<std::streamoff>(sealed_size)).read(reinterpret_cast<char*>(&found), sizeof found);
    // Either sign of a seal will do, since the damage may have hit the other.
    if (found.tag != Seal().tag && end != sealed_size) return false;
    auto const read = [&](std::uint64_t offset, std::span<char> block) {
        file.seekg(static_cast<std::streamoff>(offset));
        if (!file.read(block.data(), static_cast<std::streamsize>(block.size())))
            throw std::runtime_error(path.string() + ": cannot be read to its end.");
    };
    if (found != seal_of(sealed_size, options, read)) {
        throw DamagedFile(path, "it fails its checksum, as it also can once ROOT has opened it for UPDATE");
    }
    return true;
}

}  // namespace sidis::host
