// The instructions in which lanes exchange values. All of their members have arrived when they run.
#include <algorithm>

#include "tests/simulator/instructions/lanewise.hpp"

namespace sidis::simulator {
namespace {

/// What a shuffle reads from a lane that takes no part. On a GPU it is undefined.
constexpr u64 absent_value = ~u64{0};

void check_membership(Warp const& warp, Instruction const& instruction, Mask mask, Lanes const& members) {
    u64 named = 0;
    for (u64 lane = 0; lane < warp_size; ++lane) named |= members[lane] & u64{1} << lane;
    if (auto const missing = static_cast<Mask>(mask & ~named))
        fault_in(warp, instruction, first_lane(missing), "a lane is not in its own member mask");
}

enum class Shuffle { up, down, butterfly, index };

template <Shuffle mode>
void shuffle(Warp& warp, Instruction const& instruction, Mask mask) {
    Lanes const &values = warp[instruction.in[0]], &steps = warp[instruction.in[1]],
                &limits = warp[instruction.in[2]];
    check_membership(warp, instruction, mask, warp[instruction.in[3]]);
    Lanes sources, in_range, results;
    for (s64 lane = 0; lane < warp_size; ++lane) {
        auto const step = static_cast<s64>(steps[lane] & 31),
                   segment = static_cast<s64>(limits[lane] >> 8 & 31);
        s64 const first = lane & segment, last = first | (static_cast<s64>(limits[lane] & 31) & ~segment);
        s64 const source = mode == Shuffle::up          ? lane - step
                           : mode == Shuffle::down      ? lane + step
                           : mode == Shuffle::butterfly ? lane ^ step
                                                        : first | (step & ~segment);
        bool const valid = mode == Shuffle::up ? source >= last : source <= last;
        in_range[lane] = valid;
        sources[lane] = valid ? source : lane;
    }
    for (u64 lane = 0; lane < warp_size; ++lane) results[lane] = values[sources[lane]];
    write_lanes(warp[instruction.out[0]], mask,
                [&](u64 lane) { return blend(mask, sources[lane], results[lane], absent_value); });
    write_lanes(warp[instruction.out[1]], mask, [&](u64 lane) { return in_range[lane]; });
}

/// The formula takes the first operand of all lanes, the lane's members, and the lane.
template <class Formula>
Handler among_members(Formula) {
    return [](Warp& warp, Instruction const& instruction, Mask mask) {
        Lanes const values = warp[instruction.in[0]], &members = warp[instruction.in[1]];
        check_membership(warp, instruction, mask, members);
        for_each_lane(mask, [&](u32 lane) {
            warp[instruction.out[0]][lane] =
                to_bits(Formula{}(values, static_cast<Mask>(members[lane] & mask), lane));
        });
    };
}

/// The formula takes the members whose predicate holds, and all members.
template <class Formula>
Handler vote(Formula) {
    return [](Warp& warp, Instruction const& instruction, Mask mask) {
        Mask const ayes = true_lanes(warp[instruction.in[0]]);
        Lanes const& members = warp[instruction.in[1]];
        check_membership(warp, instruction, mask, members);
        write_lanes(warp[instruction.out[0]], mask, [&](u64 lane) {
            auto const voters = static_cast<Mask>(members[lane] & mask);
            return to_bits(Formula{}(ayes & voters, voters));
        });
    };
}

template <class T>
Handler match_any() {
    return among_members([](Lanes const& values, Mask members, u32 lane) {
        Mask equal = 0;
        for (u32 other = 0; other < warp_size; ++other)
            equal |= Mask{from_bits<T>(values[other]) == from_bits<T>(values[lane])} << other;
        return equal & members;
    });
}

template <class T, class Combine>
Handler reduction(Combine) {
    return among_members([](Lanes const& values, Mask members, u32) {
        T result = from_bits<T>(values[first_lane(members)]);
        for_each_lane(members & (members - 1),
                      [&](u32 other) { result = Combine{}(result, from_bits<T>(values[other])); });
        return result;
    });
}

void active_mask(Warp& warp, Instruction const& instruction, Mask mask) {
    write_lanes(warp[instruction.out[0]], mask, [=](u64) { return u64{mask}; });
}

void vote_at_barrier(Warp& warp, Instruction const& instruction, Mask mask) {
    Mask const ayes = true_lanes(warp[instruction.in[0]]) & mask;
    warp.block->coming_votes[0] += std::popcount(ayes);
    warp.block->coming_votes[1] += std::popcount(mask & ~ayes);
}

/// The formula takes the threads that voted for and against.
template <class Formula>
Handler barrier_result(Formula) {
    return [](Warp& warp, Instruction const& instruction, Mask mask) {
        u64 const result = Formula{}(warp.block->votes[0], warp.block->votes[1]);
        write_lanes(warp[instruction.out[0]], mask, [=](u64) { return result; });
    };
}

}  // namespace

void add_collective_rows(InstructionTable& table) {
    table.add("activemask.b32", active_mask);
    table.add("shfl.sync.up.b32", VectorLevels<shuffle<Shuffle::up>>::best());
    table.add("shfl.sync.down.b32", VectorLevels<shuffle<Shuffle::down>>::best());
    table.add("shfl.sync.bfly.b32", VectorLevels<shuffle<Shuffle::butterfly>>::best());
    table.add("shfl.sync.idx.b32", VectorLevels<shuffle<Shuffle::index>>::best());
    table.add("vote.sync.ballot.b32", vote([](Mask ayes, Mask) { return ayes; }));
    table.add("vote.sync.any.pred", vote([](Mask ayes, Mask) { return ayes != 0; }));
    table.add("vote.sync.all.pred", vote([](Mask ayes, Mask voters) { return ayes == voters; }));
    table.add("vote.sync.uni.pred", vote([](Mask ayes, Mask voters) { return ayes == 0 || ayes == voters; }));
    table.add("match.any.sync.b32", match_any<u32>());
    table.add("match.any.sync.b64", match_any<u64>());
    table.add("redux.sync.add", "s32 u32", reduction<u32>(std::plus<>{}));
    table.add("redux.sync.and.b32", reduction<u32>(std::bit_and<>{}));
    table.add("redux.sync.or.b32", reduction<u32>(std::bit_or<>{}));
    table.add("redux.sync.xor.b32", reduction<u32>(std::bit_xor<>{}));
    auto const least = [](auto a, auto b) { return std::min(a, b); };
    auto const greatest = [](auto a, auto b) { return std::max(a, b); };
    table.add("redux.sync.min.s32", reduction<s32>(least));
    table.add("redux.sync.min.u32", reduction<u32>(least));
    table.add("redux.sync.max.s32", reduction<s32>(greatest));
    table.add("redux.sync.max.u32", reduction<u32>(greatest));

    table.add("barrier's vote", vote_at_barrier);
    table.add("bar.red.popc", barrier_result([](u32 ayes, u32) { return ayes; }));
    table.add("bar.red.or", barrier_result([](u32 ayes, u32) { return ayes > 0; }));
    table.add("bar.red.and", barrier_result([](u32, u32 noes) { return noes == 0; }));
}

}  // namespace sidis::simulator
