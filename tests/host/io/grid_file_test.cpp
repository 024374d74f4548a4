#include "host/io/hdf5/grid_file.hpp"

#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

host::Grid small_grid() {
    return {.maps = {.photon_split = 0.25},
            .channels = 1,
            .axes = 2,
            .bins = 2,
            .channel_names = {"only"},
            .edges = {0, 0.3125, 1, 0, 0.6, 1},
            .slices = {2, 1},
            .cell_shares = {1073741824, 3221225472},
            .w_max = 3e-5,
            .spectrum = {4, 5},
            .spectrum_start = 0.01,
            .spectrum_ratio = 2,
            .last_pass = FakeRun::statistics(10),
            .physics = {{"cut.x", "0.1 0.6"}, {"model", "abc"}}};
}

void expect_small_grid(host::Grid const& grid) {
    host::Grid const original = small_grid();
    EXPECT_EQ(fingerprint(grid), fingerprint(original));
    EXPECT_EQ(grid.edges, original.edges);
    EXPECT_EQ(grid.channel_names, original.channel_names);
    EXPECT_EQ(grid.w_max, original.w_max);
    EXPECT_EQ(grid.physics, original.physics);
    EXPECT_EQ(grid.last_pass.nrad.sum_w, original.last_pass.nrad.sum_w);
}

TEST(GridFile, ReadsBackUnderAnyName) {
    ScratchFolder const folder;
    save_grid(small_grid(), folder / "gen.root", false);
    expect_small_grid(host::load_grid(folder / "gen.root"));
    EXPECT_EQ(inspect(folder / "gen.root").kind, FileSummary::Kind::grid);
    EXPECT_TRUE(
        mentions(refusal_of([&] { save_grid(small_grid(), folder / "gen.root", false); }), "already exists"));
}

TEST(GridFile, FingerprintSeesEachEdge) {
    host::Grid other = small_grid();
    other.edges[4] = std::nextafter(0.6, 1.0);
    EXPECT_NE(fingerprint(other), fingerprint(small_grid()));
}

TEST(GridFile, RefusesDamageAndEventFiles) {
    ScratchFolder const folder;
    save_grid(small_grid(), folder / "gen", false);
    EXPECT_TRUE(mentions(refusal_of([&] { read_events(folder / "gen"); }), "holds a grid"));

    std::string bytes = bytes_of(folder / "gen");
    double const edge = 0.3125;
    bytes.at(bytes.find(std::string(reinterpret_cast<char const*>(&edge), sizeof edge))) ^= 1;
    write_bytes(folder / "gen", bytes);
    EXPECT_TRUE(
        mentions(refusal_of([&] { host::load_grid(folder / "gen"); }), "/grid/edges fails its checksum"));

    FakeRun().write(folder / "a.h5", 1);
    EXPECT_TRUE(mentions(refusal_of([&] { host::load_grid(folder / "a.h5"); }), "holds events"));
}

}  // namespace
}  // namespace sidis::test
