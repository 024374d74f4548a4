#pragma once

#include "host/engine/workers/workers.hpp"
#include "host/models/sets/model.hpp"

namespace sidis::host {

/// A model in the memory of each site of a run.
class ResidentModel {
public:
    /// With `reversed_longitudinal`, cross sections get the UL and LL terms of SIDIS-RC EvGen.
    ResidentModel(Model const& model, Workers const& workers, bool reversed_longitudinal)
        : workers_(workers), domain_(model.domain()) {
        for (std::size_t site = 0; site < workers.sites(); ++site) {
            std::shared_ptr<kernels::Memory> const memory = workers.memory_of_site(site);
            UploadedModel tables = model.upload(memory);
            kernels::ModelView views[] = {tables.view, tables.view};
            for (kernels::NucleonView& nucleon : views[1].nucleons) {
                for (int const i : {sf::F_UL_sin_phih, sf::F_UL_sin_2phih, sf::F_LL, sf::F_LL_cos_phih}) {
                    if (reversed_longitudinal) nucleon.factor[i] = -nucleon.factor[i];
                }
            }
            kernels::ResponseView const responses[] = {model.responses().upload(memory, tables.buffers)};
            sites_.push_back({std::move(tables), {memory, views}, {memory, responses}});
        }
    }

    using View = kernels::DeviceSpan<kernels::ModelView const>;
    View for_printing(std::size_t worker) const { return sites_[workers_.site_of(worker)].views.span(); }
    View for_cross_sections(std::size_t worker) const { return for_printing(worker).from(1); }
    kernels::DeviceSpan<kernels::ResponseView const> responses(std::size_t worker) const {
        return sites_[workers_.site_of(worker)].responses.span();
    }
    SfRegion const& domain() const { return domain_; }
    kernels::ModelKind kind() const { return sites_.front().tables.view.kind; }
    int nucleons() const { return sites_.front().tables.view.nucleon_count; }
    bool has_both_nucleons() const { return nucleons() > 1; }

private:
    struct Site {
        UploadedModel tables;
        kernels::Buffer<kernels::ModelView> views;
        kernels::Buffer<kernels::ResponseView> responses;
    };
    Workers const& workers_;
    SfRegion domain_;
    std::vector<Site> sites_;
};

}  // namespace sidis::host
