#include <atomic>
#include <future>

#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

using Blocks = std::vector<std::pair<std::uint64_t, std::size_t>>;

bool comes(std::promise<void>& signal) {
    return signal.get_future().wait_for(std::chrono::minutes(1)) == std::future_status::ready;
}

/// Keeps the column x, and the first event and size of each block as it is placed.
struct Recorder final : host::FormatWriter {
    struct Encoder final : host::BlockEncoder {
        explicit Encoder(Recorder& owner) : recorder(owner) {}

        void encode(EventBatch const& events, std::uint64_t first) override {
            recorder.on_encode(first);
            start = first;
            values = events.reals("x");
        }
        void place() override { recorder.placed.emplace_back(start, values.size()); }
        void store() override {
            recorder.on_store(start);
            std::ranges::copy(values, &recorder.x.at(start));
        }

        Recorder& recorder;
        std::uint64_t start = 0;
        std::span<double const> values;
    };

    host::Blocking start(EventBatch const& /*columns*/) override { return blocking; }
    std::unique_ptr<host::BlockEncoder> make_encoder() override {
        ++encoders;
        return std::make_unique<Encoder>(*this);
    }
    void prepare_finish() override { preparers.push_back(std::this_thread::get_id()); }
    void finish(RunStatistics const& /*statistics*/, bool /*complete*/) override { finished = true; }

    host::Blocking blocking{.events = 100};
    std::function<void(std::uint64_t)> on_encode = [](std::uint64_t) {}, on_store = on_encode;
    std::vector<double> x;
    Blocks placed;
    std::vector<std::thread::id> preparers;
    int encoders = 0;
    bool finished = false;
};

class EventWriting : public testing::Test {
protected:
    EventWriting() { reset(); }

    void reset() {
        auto owned = std::make_unique<Recorder>();
        format = owned.get();
        writer = std::make_unique<host::EventWriter>(host::PartialFile(), std::move(owned));
    }

    void write(std::size_t events, std::size_t batch, int threads) {
        format->x.resize(events);
        host::CrewThreads const others(writer->share_among(threads), threads - 1);
        for (std::size_t i = 0; i < events; i += batch)
            writer->write(run.batch(i, std::min(batch, events - i)));
        writer->finish({}, true);
    }

    FakeRun run;
    Recorder* format = nullptr;
    std::unique_ptr<host::EventWriter> writer;
};

TEST_F(EventWriting, AlignedBlocksDoNotDependOnBatchesOrThreads) {
    Blocks expected;
    for (std::size_t first = 0; first < 5030; first += 100)
        expected.emplace_back(first, first < 5000 ? 100 : 30);
    for (int const threads : {1, 2, 7}) {
        for (std::size_t const batch : {1, 33, 100, 257, 9999}) {
            reset();
            write(5030, batch, threads);
            EXPECT_EQ(format->placed, expected);
            EXPECT_TRUE(format->x == run.table(5030)["x"]);
            EXPECT_LE(format->encoders, 2 * threads);
        }
    }
}

TEST_F(EventWriting, OtherBlocksEndWithTheirBatch) {
    format->blocking.aligned = false;
    write(290, 130, 3);
    EXPECT_EQ(format->placed, (Blocks{{0, 100}, {100, 30}, {130, 100}, {230, 30}, {260, 30}}));
}

TEST_F(EventWriting, LaterBlocksAreEncodedWhileTheFirstIsAndArePlacedAfterIt) {
    std::promise<void> third_began;
    format->on_encode = [&](std::uint64_t first) {
        if (first == 200) third_began.set_value();
        if (first > 0) return;
        EXPECT_TRUE(comes(third_began));
    };
    write(300, 300, 2);
    EXPECT_EQ(format->placed, (Blocks{{0, 100}, {100, 100}, {200, 100}}));
}

TEST_F(EventWriting, OnlyAThreadWithNothingElseToDoStoresBesideAnother) {
    std::promise<void> first_began, second_began;
    std::atomic<int> encoded = 0;
    format->on_encode = [&](std::uint64_t first) {
        EXPECT_TRUE(first != 100 || comes(first_began));
        ++encoded;
    };
    format->on_store = [&](std::uint64_t first) {
        if (first == 0) {
            first_began.set_value();
            EXPECT_TRUE(comes(second_began));
        } else if (first == 100) {
            EXPECT_EQ(encoded, 4);
            second_began.set_value();
        }
    };
    write(400, 400, 2);
    EXPECT_TRUE(format->x == run.table(400)["x"]);
}

TEST_F(EventWriting, TheFinishIsPreparedOnceOnTheCallersThread) {
    write(5000, 100, 3);
    EXPECT_EQ(format->preparers, std::vector{std::this_thread::get_id()});
}

TEST_F(EventWriting, AFailureOnAnyThreadReachesTheCallerAndEndsTheFile) {
    format->on_encode = [](std::uint64_t first) {
        if (first == 700) throw std::range_error("no room");
    };
    EXPECT_THROW(write(5000, 250, 4), std::range_error);
    EXPECT_LE(format->placed.size(), 7U);
    EXPECT_FALSE(format->finished);
}

}  // namespace
}  // namespace sidis::test
