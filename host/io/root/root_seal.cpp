#include "host/io/root/root_seal.hpp"

#include <algorithm>
#include <array>
#include <fstream>
#include <vector>

#include "host/base/farm/crew.hpp"
#include "host/io/events/checksum.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/events/input_file.hpp"
#include "host/io/events/split_checksum.hpp"

namespace sidis::host {
namespace {

constexpr std::size_t SEAL_BLOCK = std::size_t{1} << 19U;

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

Seal seal_of(std::filesystem::path const& path, std::istream& file, std::uint64_t size,
             RunOptions const& options) {
    std::vector<char> block(SEAL_BLOCK);
    Checksum sum;
    file.seekg(0);
    for (std::uint64_t done = 0; done < size; done += block.size()) {
        block.resize(std::min<std::uint64_t>(block.size(), size - done));
        if (!file.read(block.data(), static_cast<std::streamsize>(block.size())))
            throw std::runtime_error(path.string() + ": cannot be read to its end.");
        sum.add(block.data(), block.size());
        report_or_stop(options, {"checking", done, size});
    }
    return {.checksum = sum.value()};
}

/// Each thread reads and sums the next block that is left, and adds it when its turn comes.
std::uint64_t checksum_on_threads(PartialFile const& file, int threads) {
    std::uint64_t const size = file.size();
    std::uint64_t taken = 0, added = 0;
    SplitChecksum sum;
    Crew crew;
    auto const sum_blocks = [&](Crew::Lock& lock) {
        std::vector<char> block(SEAL_BLOCK);
        SplitChecksum::Piece piece;
        while (taken < size) {
            std::uint64_t const start = taken;
            block.resize(std::min<std::uint64_t>(SEAL_BLOCK, size - start));
            taken += block.size();
            Crew::unlocked(lock, [&] {
                file.read_at(start, block);
                piece.prepare(block, start);
            });
            crew.wait_until(lock, [&] { return added == start; });
            sum.add(piece);
            added += block.size();
            crew.wake();
        }
    };
    CrewThreads const others(crew, threads - 1);
    Crew::Lock lock = crew.lock();
    for (int i = 0; i < threads; ++i) crew.post(sum_blocks);
    crew.wake();
    crew.work_until(lock, [&] { return crew.is_idle(); });
    return sum.value();
}

}  // namespace

void seal_root(PartialFile const& file, int threads) {
    constexpr int enough_threads = 16;
    Seal const seal{.checksum = checksum_on_threads(file, std::min(threads, enough_threads))};
    file.write_at(file.size(), {reinterpret_cast<char const*>(&seal), sizeof seal});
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
    if (found != seal_of(path, file, sealed_size, options)) {
        throw DamagedFile(path, "it fails its checksum, as it also can once ROOT has opened it for UPDATE");
    }
    return true;
}

}  // namespace sidis::host
