#include "host/io/output/output_file.hpp"

#include <sys/resource.h>

#include "tests/support/event_files.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

using host::OutputFile;

TEST(OutputFile, ReplacesOnlyWithForceAndOnlyWhenWhole) {
    ScratchFolder const folder;
    write_bytes(folder / "a.h5", "old");
    EXPECT_TRUE(
        mentions(refusal_of([&] { OutputFile(folder / "a.h5", false).require_unused(); }), "--force"));
    {
        OutputFile output(folder / "a.h5", true);
        output.require_unused();
        output.start().create([](auto const& name) { write_bytes(name, "new"); });
        EXPECT_EQ(bytes_of(folder / "a.h5"), "old");
        output.publish();
    }
    EXPECT_EQ(bytes_of(folder / "a.h5"), "new");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(OutputFile, KeepsAFileThatAppearedMeanwhile) {
    ScratchFolder const folder;
    OutputFile output(folder / "a.h5", false);
    output.start().create([](auto const& name) { write_bytes(name, "ours"); });
    write_bytes(folder / "a.h5", "theirs");
    EXPECT_THROW(output.publish(), std::system_error);
    EXPECT_EQ(bytes_of(folder / "a.h5"), "theirs");
    EXPECT_EQ(bytes_of(output.partial()), "ours");
}

TEST(OutputFile, HasOneOwnerEvenWithForce) {
    ScratchFolder const folder;
    OutputFile const first(folder / "a.h5", false);
    for (int attempt = 0; attempt < 2; ++attempt)
        EXPECT_THROW(OutputFile(folder / "a.h5", true), host::OutputBusy);
}

TEST(OutputFile, RefusesAPartialFileAMissingFolderAndAFolder) {
    ScratchFolder const folder;
    write_bytes(folder / "a.h5.partial", "");
    EXPECT_TRUE(
        mentions(refusal_of([&] { OutputFile(folder / "a.h5", false).require_unused(true); }), "--resume"));
    EXPECT_TRUE(mentions(refusal_of([&] { OutputFile(folder / "no/a.h5", true); }), "cannot write there"));
    EXPECT_TRUE(mentions(refusal_of([&] { OutputFile(folder.path(), true); }), "not an ordinary file"));
}

TEST(OutputFile, ALackOfResourcesIsNotBadInput) {
    ScratchFolder const folder;
    rlimit before{};
    getrlimit(RLIMIT_NOFILE, &before);
    rlimit const none{0, before.rlim_max};
    setrlimit(RLIMIT_NOFILE, &none);
    EXPECT_THROW(OutputFile(folder / "a.h5", false), std::system_error);
    setrlimit(RLIMIT_NOFILE, &before);
}

}  // namespace
}  // namespace sidis::test
