#ifdef SIDIS_HAS_TREE_READER

#include <HepMC3/GenEvent.h>
#include <HepMC3/ReaderAscii.h>
#include <HepMC3/WriterAscii.h>

#include <sstream>

#include "tests/host/run/process.hpp"

namespace sidis::test {
namespace {

class Hepmc3Tree : public Process {
protected:
    /// The events of a text file as the library writes them.
    std::string rewritten(std::string const& name) const {
        HepMC3::ReaderAscii reader((folder / name).string());
        std::ostringstream text;
        HepMC3::WriterAscii writer(text);
        for (HepMC3::GenEvent event; reader.read_event(event), !reader.failed();) writer.write_event(event);
        return text.str().substr(text.str().find("\nE "));
    }
};

TEST_F(Hepmc3Tree, HasTheEventsOfTheGraphInText) {
    ASSERT_EQ(shell(R"(set -e
        job="$job -n 8194 --shard 1/2 --set mc.unweight=off --set setup.raster=1 --set file.weight_unit=pb"
        $job -o a.hepmc3.tree.root; $job -o a.hepmc3 --set file.record=graph
        tree_to_text a.hepmc3.tree.root b.hepmc3)"),
              0)
        << notes;
    // The checksums are those in a file of HepMC3's WriterRootTree.
    EXPECT_TRUE(mentions(notes, "hepmc3_event HepMC3::GenEventData 4347b0c7 4097"));
    EXPECT_TRUE(mentions(notes, "GenRunInfo HepMC3::GenRunInfoData ceba43c4 4097"));
    EXPECT_EQ(notes.find("Error in"), std::string::npos) << notes;
    EXPECT_TRUE(rewritten("a.hepmc3") == rewritten("b.hepmc3"));
    EXPECT_TRUE(mentions(bytes_of(folder / "b.hepmc3").substr(0, 9000), "\nW Default\nT sidis-gpu\\|"));
}

TEST_F(Hepmc3Tree, ConvertsToAFlatRecordAndKeepsTheWarnings) {
    Card keys = untrained("a.h5", 100).set("setup.target", "He3").set("phys.sf_set", "prokudin");
    generate(keys.set("phys.rc_method", "none").set("mc.flip_target", "on").set("file.write_sf_set", "on"));
    ConvertOptions const how{Card().set("file.record", "flat").set("file.compression", "1")};
    EXPECT_EQ(convert(folder / "a.h5", folder / "a.hepmc3.tree.root", how).format, "hepmc3_tree");
    convert(folder / "a.h5", folder / "a.hepmc3");
    ASSERT_EQ(shell("tree_to_text a.hepmc3.tree.root b.hepmc3"), 0) << notes;
    EXPECT_TRUE(rewritten("a.hepmc3") == rewritten("b.hepmc3"));
    EXPECT_TRUE(mentions(bytes_of(folder / "b.hepmc3"), "A warnings LUND and HepMC3 have no place"));
    EXPECT_TRUE(mentions(refusal_of([&] { inspect(folder / "a.hepmc3.tree.root"); }), "cannot be read back"));
}

TEST_F(Hepmc3Tree, HasTheSameEventsForAnyThreadsAndTheWarningsOfItsEnd) {
    Card const keys = card("a.hepmc3.tree.root", 1'000'000'000);
    Production const stopped = interrupt(keys);
    ASSERT_EQ(shell(R"(set -e
        tree_to_text a.hepmc3.tree.root.partial stopped.hepmc3
        for threads in 1 3; do
            $job -n 9000 -o b.hepmc3.tree.root --force --threads $threads --batch-size $((threads * 2048))
            tree_to_text b.hepmc3.tree.root $threads.hepmc3
        done
        cmp 1.hepmc3 3.hepmc3)"),
              0)
        << notes;
    EXPECT_FALSE(stopped.complete);
    EXPECT_TRUE(mentions(bytes_of(folder / "stopped.hepmc3").substr(0, 9000), "its run did not finish"));
}

}  // namespace
}  // namespace sidis::test

#endif
