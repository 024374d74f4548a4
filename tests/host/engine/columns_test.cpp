#include <gtest/gtest.h>

#include <set>

#include "host/engine/trials/event_store.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

using namespace kernels;

TEST(Columns, NeverShareTheirMemory) {
    host::ColumnSet all;
    for (int row = 0; row < column_count; ++row) all.add(static_cast<ColumnId>(row));
    host::ColumnStore<double> const store(host_memory(), all, 100);
    double const* end = store.view().values.data();
    all.for_each([&](ColumnId row, int members) {
        for (int member = 0; member < members; ++member) {
            Reals const column = store.view()(row, member);
            EXPECT_EQ(column.data(), end) << row;
            EXPECT_GE(column.size(), padded(100));
            end = column.data() + column.size();
        }
    });
    EXPECT_EQ(end, store.view().values.data() + store.view().values.size());
}

TEST(Columns, OfEventsAreOnlyThoseOfTheFile) {
    Card const card = example(
        "paper", {{"file.write_momenta", "on"}, {"file.write_photon", "off"}, {"file.columns", "W x"}});
    host::EventBuffers const buffers(host_memory(),
                                     host::event_layout(host::resolve(card, host::Task::sample), false), 64);
    auto const [reals, integers] = buffers.from(0);
    EXPECT_EQ(reals.values.size() / reals.stride, 10U + 20 + 1);
    EXPECT_EQ(integers.values.size() / integers.stride, 1U);
    EXPECT_TRUE(reals.has(col_ph) && !reals.has(col_k) && !reals.has(col_type) && integers.has(col_type));
}

TEST(Columns, AreAddedWhenAskedFor) {
    host::ColumnStore<double> store(host_memory(), {col_x}, 64);
    double const* const first = store[col_x].data();
    store.require(host_memory(), {col_x}, 32);
    EXPECT_EQ(store[col_x].data(), first);
    EXPECT_FALSE(store.view().has(col_born_weight));
    store.require(host_memory(), {Filler::born}, 32);
    EXPECT_TRUE(store.view().has(col_x) && store.view().has(col_born_weight) && store.capacity() == 64);
}

#ifdef SIDIS_CHECKED
TEST(Contracts, StopAtAnIndexOrAColumnThatIsNotThere) {
    host::ColumnStore<double> const store(host_memory(), {col_x, col_y, col_eta}, 64);
    EXPECT_DEATH(store[col_x][store[col_x].size()] = 1, "broken precondition: i < size_");
    EXPECT_DEATH(store[col_z], "broken precondition: has");
    EXPECT_DEATH(store.view()(col_eta, 3), "broken precondition");
}
#endif

}  // namespace
}  // namespace sidis::test
