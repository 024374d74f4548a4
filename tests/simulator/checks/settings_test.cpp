#include <unistd.h>

#include <fstream>
#include <sstream>

#include "tests/simulator/checks/support.hpp"
#include "tests/simulator/ptx/names.hpp"

namespace sidis::simulator {
namespace {

using testing::ElementsAre;

cudaError_t try_to_allocate(std::size_t bytes) {
    void* buffer = nullptr;
    return cudaMalloc(&buffer, bytes);
}

std::vector<f64> written_twice() {
    f64* const values = device_zeros(2);
    launch(write_twice, {}, values, 1);
    return host_copy(values, 2);
}

TEST(Settings, BusyAndFullDevicesAreCountedInTheWholeNode) {
    ChildSettings const settings{{"SIM_DEVICES", "5"},
                                 {"SIM_BUSY", "0,3"},
                                 {"SIM_FULL", "1,2"},
                                 {"CUDA_VISIBLE_DEVICES", "3,2,4,9,0"}};
    expect_in_child([] {
        int count = 0;
        cudaGetDeviceCount(&count);
        EXPECT_EQ(count, 3);
        EXPECT_EQ(cudaSetDevice(0), cudaErrorDevicesUnavailable);
        EXPECT_EQ(cudaFree(nullptr), cudaErrorDevicesUnavailable);
        cudaSetDevice(1);
        EXPECT_EQ(try_to_allocate(1 << 20), cudaErrorMemoryAllocation);
        cudaSetDevice(2);
        EXPECT_EQ(try_to_allocate(1 << 20), cudaSuccess);
        cudaDeviceProp one{}, other{};
        cudaGetDeviceProperties(&one, 0);
        cudaGetDeviceProperties(&other, 1);
        EXPECT_NE(one.pciBusID, other.pciBusID);
        EXPECT_NE(one.uuid.bytes[0], other.uuid.bytes[0]);
    });
}

TEST(Settings, MemoryRunsOut) {
    ChildSettings const settings{{"SIM_MB", "2"}, {"SIM_PINNED_MB", "1"}};
    expect_in_child([] {
        EXPECT_EQ(try_to_allocate(2 << 20), cudaSuccess);
        EXPECT_EQ(try_to_allocate(1), cudaErrorMemoryAllocation);
        void* pinned = nullptr;
        EXPECT_EQ(cudaMallocHost(&pinned, 1 << 20), cudaSuccess);
        EXPECT_EQ(cudaMallocHost(&pinned, 1), cudaErrorMemoryAllocation);
        EXPECT_EQ(cudaGetLastError(), cudaErrorMemoryAllocation);
        EXPECT_EQ(cudaGetLastError(), cudaSuccess);
    });
}

TEST(Settings, AnOldDriverIsRefused) {
    ChildSettings const settings{{"SIM_DRIVER", "11040"}};
    expect_in_child([] { EXPECT_EQ(try_to_allocate(1), cudaErrorInsufficientDriver); });
}

TEST(Settings, AKernelThatCannotBeLoadedHasNoAttributes) {
    ChildSettings const settings{{"SIM_LAUNCH_ERROR", "222"}};
    expect_in_child([] {
        cudaFuncAttributes attributes{};
        EXPECT_EQ(cudaFuncGetAttributes(&attributes, reinterpret_cast<void const*>(write_twice)),
                  cudaErrorUnsupportedPtxVersion);
        EXPECT_EQ(launch(write_twice, {}, nullptr, 0), cudaErrorUnsupportedPtxVersion);
    });
}

TEST(Settings, AFailedKernelShowsAtTheWaitAndSticksToItsDevice) {
    ChildSettings const settings{{"SIM_FAIL_AFTER", "1"}, {"SIM_DEVICES", "2"}};
    expect_in_child([] {
        EXPECT_THAT(written_twice(), ElementsAre(1, 1));
        EXPECT_EQ(launch(write_twice, {}, device_zeros(2), 1), cudaSuccess);
        EXPECT_EQ(finish(), cudaErrorLaunchFailure);
        cudaGetLastError();
        EXPECT_EQ(cudaGetLastError(), cudaErrorLaunchFailure);
        EXPECT_EQ(try_to_allocate(1), cudaErrorLaunchFailure);
        cudaSetDevice(1);
        EXPECT_THAT(written_twice(), ElementsAre(1, 1));
    });
}

TEST(Settings, SkewSpoilsTheChosenWrites) {
    auto const expect_written = [](char const* skew, f64 stored, f64 added, char const* message) {
        ChildSettings const settings{{"SIM_SKEW", skew}};
        expect_in_child([&] { EXPECT_THAT(written_twice(), ElementsAre(stored, added)); }, message);
    };
    expect_written("twice", 1.0001, 1.0001, "write_twice has 2 FP64 writes.*2 values were changed");
    expect_written("twice:2", 1, 1.0001, "1 values were changed");
    expect_written("thrice", 1, 1, "0 values were changed");
}

TEST(Settings, FuseRoundsOnlyOnce) {
    auto const expect_difference = [](char const* fuse, f64 expected) {
        ChildSettings const settings{{"SIM_FUSE", fuse}};
        expect_in_child([&] {
            f64* const result = device_zeros(1);
            launch(multiply_subtract, {}, result, 1 + 0x1p-30, 1 + 0x1p-30, 1 + 0x1p-29);
            EXPECT_THAT(host_copy(result, 1), ElementsAre(expected));
        });
    };
    expect_difference("0", 0);
    expect_difference("1", 0x1p-60);
}

TEST(Settings, BackwardsReversesBlocksAndWarps) {
    auto const expect_tickets = [](char const* backwards, std::vector<u32> const& of_warps) {
        ChildSettings const settings{{"SIM_BACKWARDS", backwards}};
        expect_in_child([&] {
            u32* const tickets = device_zeros<u32>(128);
            launch(take_tickets, {2, 64}, tickets, device_zeros<u32>(1));
            auto const all = host_copy(tickets, 128);
            EXPECT_EQ((std::vector{all[0], all[32], all[64], all[96]}), of_warps);
        });
    };
    expect_tickets("0", {0, 32, 64, 96});
    expect_tickets("1", {96, 64, 32, 0});
}

TEST(Settings, TheReportsTellWhatRan) {
    std::string const trace = testing::TempDir() + "sidis-trace-" + std::to_string(getpid());
    ChildSettings const settings{{"SIM_STATS", "1"}, {"SIM_TRACE", trace.c_str()}, {"SIM_QUIET", "0"}};
    expect_in_child(
        [] {
            f64* const values = device_zeros(128);
            launch(copy_values, {10, 64}, values + 64, values, 64);
            host_copy(values, 1);
            cudaFree(values);
        },
        "sim: 1 launches, 2 syncs, 8 B down \\(1 pageable copies\\), 1024 B up, 1 mallocs, device peak 0.0 "
        "MB "
        "\\(left 0\\), 0 host allocs of 0.0 MB, pinned peak 0.0 MB \\(left 0\\)\n"
        // Two of the 20 warps work, and each loads 2 cache lines in 8 sectors.
        "kernel .*\ncopy_values +1 +640 \\|.*\\| +1.0 +2.0 +8.0 .*\\| +64\n");
    std::ostringstream lines;
    lines << std::ifstream(trace).rdbuf();
    std::remove(trace.c_str());
    EXPECT_EQ(lines.str(),
              "malloc 1024\ns0 up 1024\ns0 sync\ns0 launch copy_values 640\ns0 down pageable 8\ns0 "
              "sync\nfree 1024\n");
}

TEST(Names, AreThoseOfTheStages) {
    auto const name_with = [](std::string const& functor) {
        return short_name("void sidis::kernels::cuda::each_point<" + functor + " >(int)");
    };
    EXPECT_EQ(
        name_with(
            "sidis::kernels::parallel::AtPoint<sidis::kernels::Contract<(sidis::kernels::Model)1, true>, "
            "sidis::kernels::cuda::Platform>"),
        "Contract<1,true>");
    EXPECT_EQ(name_with("sidis::kernels::Contract<sidis::kernels::Gaussian>"), "Contract<Gaussian>");
    EXPECT_EQ(name_with("sidis::kernels::cuda::FillList<sidis::kernels::cuda::TicketSlots>"), "FillList");
    EXPECT_EQ(short_name("void cub::detail::DeviceScanKernel<sidis::kernels::Ticket>(int)"),
              "DeviceScanKernel");
}

}  // namespace
}  // namespace sidis::simulator
