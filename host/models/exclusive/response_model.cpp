#include "host/models/exclusive/response_model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/models/exclusive/fit_coefficients.hpp"
#include "host/models/grids/content_hash.hpp"
#include "host/models/prokudin/nucleons.hpp"

namespace sidis::host {
namespace {

using kernels::ResponseKind;

struct PionChannel {
    char const *simc_file, *words;
};

constexpr std::array<PionChannel, 4> PION_CHANNELS = {{{"maidpipn.dat", "pi+ from a proton"},
                                                       {"maidpimp.dat", "pi- from a neutron"},
                                                       {"maidpi0p.dat", "pi0 from a proton"},
                                                       {"maidpi0n.dat", "pi0 from a neutron"}}};

PionChannel const& pion_channel(bool on_neutron, part::Hadron pion) {
    return PION_CHANNELS.at((charge(pion) == 0 ? 2 : 0) + (on_neutron ? 1 : 0));
}

/// A file does not say which channel it holds, but its name or its layout may give it away.
void warn_of_other_channel(std::filesystem::path const& file, ResponseKind kind, PionChannel const& wanted,
                           RunOptions const& options) {
    for (PionChannel const& channel : PION_CHANNELS) {
        bool const likely = kind == ResponseKind::haprad ? &channel == &PION_CHANNELS.front()
                                                         : file.filename() == channel.simc_file;
        if (!likely || &channel == &wanted) continue;
        options.warn(
            fmt::format("{} looks like the table of {}, but is taken for {}. SIMC's {} has that channel.",
                        file.string(), channel.words, wanted.words, wanted.simc_file));
    }
}

MaidTable read_channel(std::filesystem::path const& path, bool is_folder, PionChannel const& channel,
                       RunOptions const& options) {
    std::filesystem::path const file = is_folder ? path / channel.simc_file : path;
    MaidTable table = read_maid_table(file);
    if (table.kind == ResponseKind::haprad && is_folder) {
        throw InputError(file.string() +
                         " has HAPRAD's layout, but a folder must hold SIMC's tables. Name the file itself.");
    }
    warn_of_other_channel(file, table.kind, channel, options);
    return table;
}

}  // namespace

ResponseModel::ResponseModel(ResponseKind kind, ExclusiveReaction const& reaction)
    : view_{.kind = kind, .M = reaction.M, .Mr = reaction.recoil_mass()} {
    for (NucleonShare const& share : nucleon_shares(reaction.target)) {
        if (!reaction.occurs_on(share.neutron)) continue;
        view_.nucleons[share.neutron ? 1 : 0] = {share.abundance, share.polarisation,
                                                 resonance_fit(share.neutron, reaction.hadron)};
    }
    for (kernels::HallCFit const& fit : hall_c_fits(reaction.hadron))
        view_.hall_c[view_.hall_c_count++] = fit;
}

ResponseModel ResponseModel::toy(ExclusiveReaction const& reaction) { return {ResponseKind::toy, reaction}; }

ResponseModel ResponseModel::builtin(ExclusiveReaction const& reaction) {
    return {ResponseKind::builtin, reaction};
}

ResponseModel ResponseModel::table(ExclusiveReaction const& reaction, std::filesystem::path const& path,
                                   RunOptions const& options) {
    std::error_code ignored;
    bool const is_folder = is_directory(path, ignored);
    if (!is_folder && reaction.occurs_on(false) && reaction.occurs_on(true)) {
        throw InputError(fmt::format(
            "pi0 from a nucleus needs two tables. Name a folder that has SIMC's {} and {}.",
            pion_channel(false, reaction.hadron).simc_file, pion_channel(true, reaction.hadron).simc_file));
    }
    ResponseModel model = builtin(reaction);
    for (bool const neutron : {false, true}) {
        if (!reaction.occurs_on(neutron)) continue;
        MaidTable table = read_channel(path, is_folder, pion_channel(neutron, reaction.hadron), options);
        model.view_.kind = table.kind;
        model.tables_.at(neutron ? 1 : 0) = std::move(table);
    }
    if (model.view_.kind == ResponseKind::haprad) {
        options.note(
            path.string() +
            ": HAPRAD's table is continued above W = 2 GeV as HAPRAD does. That falls much faster than "
            "the data of Hall C, and gives as little as a tenth of the tail of phys.exclusive builtin.");
    }
    return model;
}

std::uint64_t ResponseModel::table_hash() const {
    std::uint64_t hash = 0;
    for (std::optional<MaidTable> const& table : tables_) {
        if (table) hash = content_hash(table->values, hash);
    }
    return hash;
}

kernels::ResponseView ResponseModel::upload(std::shared_ptr<kernels::Memory> const& memory,
                                            std::vector<kernels::Buffer<double>>& buffers) const {
    kernels::ResponseView view = view_;
    for (std::size_t i = 0; i < tables_.size(); ++i) {
        if (auto const& table = tables_[i]) view.nucleons[i].table = table->upload(memory, buffers);
    }
    return view;
}

}  // namespace sidis::host
