#pragma once

#include <memory>
#include <string>
#include <vector>

#include <sidis/options.hpp>

#include "host/base/card/settings.hpp"
#include "host/models/exclusive/response_model.hpp"
#include "kernels/memory.hpp"
#include "kernels/model/model_view.hpp"

namespace sidis::host {

using kernels::SfRegion;

/// What a run will ask of a model that has to be tabulated.
struct SfReach {
    SfRegion measured;  ///< Holds nearly all of the cross section.
    SfRegion shifted;   ///< Contains `measured`, and everything that radiation can reach.
    /// With no target spin, say, the polarised tables may be left out: the run must then not read them.
    kernels::Polarised polarised{true, true};
};

/// A model's tables in one Memory.
struct UploadedModel {
    kernels::ModelView view;  ///< Points into `buffers`.
    std::vector<kernels::Buffer<double>> buffers;
};

/// The structure-function set of a card, as tables on the host.
class Model {
public:
    /// Throws InputError. `phys.legacy longitudinal_sign` is left to the cross section.
    Model(Settings const& settings, SfReach const& reach, RunOptions const& options);
    Model(Model&&) noexcept;
    ~Model();

    /// Outside it the unpolarised functions are zero. Bounds may be infinite.
    SfRegion domain() const;
    /// For kernels::Setup: the lowest Q^2 of the domain with phys.continuation on, else 0.
    double continued_below() const;
    /// Differs if the content of any file or plug-in behind the model does, but not between machines.
    std::string fingerprint() const;
    /// Warns where a run passes the nodes of a grid. The constructor does, unless its reach is empty.
    void check_reach(SfReach const& reach, RunOptions const& options) const;
    UploadedModel upload(std::shared_ptr<kernels::Memory> const& memory) const;
    /// That of the exclusive tail. With the tail off it is the built-in one, to tell what is left out.
    ResponseModel const& responses() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace sidis::host
