#include <cmath>
#include <csignal>
#include <thread>

#include "tests/simulator/checks/support.hpp"

// One planted fault for each check, with streams that run late and streams that run at once.
namespace sidis::simulator {
namespace {

class Faults : public testing::TestWithParam<char const*> {
protected:
    void SetUp() override {
        from = device_copy(std::vector<f64>(warp_size, 7));
        to = device_zeros(warp_size);
    }

    void copy_on(cudaStream_t stream, f64* target, f64 const* source, int count = warp_size) {
        launch(copy_values, {2, warp_size, stream}, target, source, count);
    }

    void copy_and_wait(f64* target, f64 const* source, int count = warp_size) {
        copy_on(first, target, source, count);
        finish(first);
    }

    void download(f64* target, cudaStream_t stream) {
        cudaMemcpyAsync(target, from, sizeof(f64), cudaMemcpyDeviceToHost, stream);
    }
    void upload(f64 const* source) {
        cudaMemcpyAsync(from, source, sizeof(f64), cudaMemcpyHostToDevice, first);
    }

    ChildSettings settings{{"SIM_EAGER", GetParam()}, {"SIM_DEVICES", "2"}};
    cudaStream_t first = new_stream(), second = new_stream();
    f64 *from = nullptr, *to = nullptr;
};

INSTANTIATE_TEST_SUITE_P(Eager, Faults, testing::Values("0", "1"));

TEST_P(Faults, Bounds) {
    expect_fault(
        [&] { copy_and_wait(to, from, warp_size + 1); },
        "load: 8 bytes at 256 are out of bounds in a buffer of 256 in copy_values, block 1, thread 0");
    expect_fault([&] { copy_and_wait(to + 1, from); }, "store: 8 bytes at 256 are out of bounds.*thread 31");
    expect_fault([&] { copy_and_wait(to, from - 1); }, "at -8 are out of bounds");
    expect_fault([&] { host_copy(to, warp_size + 1); },
                 "a download is bad: 264 bytes at 0 are out of bounds");
    expect_fault(
        [&] {
            launch(read_shared, {1, warp_size}, to, warp_size), finish();
        },
        "out of bounds in 256 bytes of shared");
}

TEST_P(Faults, Alignment) {
    expect_fault([&] { launch(copy_pairs, {}, to, from + 1), finish(); }, "16 bytes at 8 are misaligned");
}

TEST_P(Faults, Lifetime) {
    expect_fault([&] { cudaFree(from), copy_and_wait(to, from); }, "load: the buffer of 256 bytes was freed");
    expect_fault([&] { cudaFree(from), cudaFree(from); }, "freed before");
}

TEST_P(Faults, WrongDevice) {
    expect_fault([&] { cudaSetDevice(1), copy_on(new_stream(), to, from), cudaDeviceSynchronize(); },
                 "device 1 uses a buffer of device 0");
    expect_fault([&] { cudaSetDevice(1), copy_and_wait(to, from); }, "stream of device 0 from device 1");
}

TEST_P(Faults, AddressOfTheOtherSide) {
    EXPECT_EXIT(std::exit(static_cast<int>(*from)), testing::KilledBySignal(SIGSEGV), "");
    f64 const on_host = 0;
    expect_fault([&] { copy_and_wait(to, &on_host, 1); }, "is no device address");
}

TEST_P(Faults, NoWaitBetweenStreams) {
    f64 const value = 1;
    expect_fault(
        [&] { upload(&value), copy_on(second, to, from), finish(second); },
        "no wait between two streams: a buffer is written by an upload on stream . and read by copy_values");
    // A wait that comes after both were submitted is too late, though it makes them run in the right order.
    auto const after_copy = [&](f64* target, f64 const* source) {
        copy_on(first, to, from);
        copy_on(second, target, source);
        finish(first);
        finish(second);
    };
    f64* const other = device_zeros(warp_size);
    expect_fault([&] { after_copy(other, to); }, "written by copy_values on stream . and read by");
    expect_fault([&] { after_copy(from, other); }, "read by copy_values on stream . and written by");
    expect_fault([&] { after_copy(to, other); }, "written by copy_values on stream . and written by");
    expect_in_child([&] { after_copy(other, from); });
    f64* const pinned = pinned_value();
    expect_fault([&] { download(pinned, first), download(pinned, second); },
                 "written by a download.*written by a download");
}

TEST_P(Faults, NoneAfterAWaitByAnyThreadOrAnEvent) {
    expect_in_child([&] {
        copy_on(first, to, from);
        std::thread([&] { finish(first); }).join();
        copy_on(second, from, to);
        cudaEvent_t copied = nullptr;
        cudaEventCreateWithFlags(&copied, cudaEventDisableTiming);
        cudaEventRecord(copied, second);
        cudaStreamWaitEvent(first, copied, 0);
        cudaMemsetAsync(to, 0, sizeof(f64), first);
        finish(first);
        EXPECT_THAT(host_copy(from, 1), testing::ElementsAre(7));
        EXPECT_THAT(host_copy(to, 2), testing::ElementsAre(0, 7));
        cudaFree(from);
    });
}

TEST_P(Faults, NoWaitBeforeTheEnd) {
    expect_fault([&] { copy_on(first, to, from), cudaFree(from); },
                 "no wait before cudaFree: the buffer is read by copy_values");
    f64* const pinned = pinned_value();
    expect_fault([&] { download(pinned, first), cudaFreeHost(pinned); }, "no wait before cudaFreeHost");
    expect_fault([&] { copy_on(first, to, from), cudaStreamDestroy(first); },
                 "no wait before the exit for copy_values");
}

TEST_P(Faults, ADownloadIsPoisonUntilTheWait) {
    expect_in_child([&] {
        f64 pageable = 0;
        for (f64* const target : {&pageable, pinned_value()}) {
            download(target, first);
            finish(second);
            EXPECT_TRUE(std::isnan(*target));
            finish(first);
            EXPECT_EQ(*target, 7);
        }
    });
}

TEST_P(Faults, ThePinnedSourceOfAnUploadChanges) {
    f64* const pinned = pinned_value();
    expect_fault([&] { upload(pinned), *pinned = 2, finish(first); }, "changed the pinned source");
}

TEST_P(Faults, BadKernels) {
    expect_fault([] { launch(unknown_instruction, {}); }, "does not know the instruction pmevent");
    expect_fault([&] { launch(copy_values, {0, 1}, to, from, 0); }, "bad launch of copy_values: 0 blocks");
}

}  // namespace
}  // namespace sidis::simulator
