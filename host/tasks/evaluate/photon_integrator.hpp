#pragma once

#include <sidis/statistics.hpp>

#include "host/tasks/evaluate/cubature.hpp"
#include "host/tasks/evaluate/point_runner.hpp"

namespace sidis::host {

/// One point's integral of rad, rad_f or excl.
struct PhotonIntegral {
    std::size_t point;  ///< Its place in the caller's arrays.
    double born;
    Estimate estimate{};
    bool converged = false;
};

/// Integrates over the photon at the points of one tile. What a point gets depends on no other point.
class PhotonIntegrator {
public:
    /// Lanes that a point takes at least, so that even a single one fills a SIMD pack.
    static constexpr std::size_t lanes_per_point = 16;

    struct Task {
        kernels::Setup setup;
        SfRegion domain;
        batch::Points points;
        batch::PhotonIntegration method;
        std::uint64_t seed;
    };

    /// Keeps references to the last two.
    PhotonIntegrator(Task const& task, PointTile const& tile, RunOptions const& options);

    /// Lost photons take a rough rule of their own, and exclusive ones the deterministic rule, whatever the
    /// task's method.
    void integrate(kernels::PhotonKind kind, std::span<PhotonIntegral> integrals);

private:
    struct Patch {
        PhotonIntegral const* integral;
        Box box;
    };
    using Sums = Cubature<1>::Sums;
    using Open = std::vector<PhotonIntegral*>;

    void estimate_loss(Open open);
    /// Takes finer lattices until each has converged. If `may_give_up`, it leaves those that the
    /// deterministic rule would finish sooner.
    void refine(kernels::PhotonKind kind, Open open, bool may_give_up);
    std::vector<Estimate> sample(kernels::PhotonKind kind, Open const& open, int level);
    void subdivide(kernels::PhotonKind kind, std::span<PhotonIntegral* const> open);
    std::vector<Sums> apply(kernels::PhotonKind kind, bool is_lattice,
                            std::span<kernels::CubeNode const> rule, std::span<Patch const> patches);
    void add_node(kernels::AskPhotonNode const& ask, std::size_t count) const;
    void upload(std::span<Patch const> patches);
    Tolerance tolerance_of(kernels::PhotonKind kind, PhotonIntegral const& integral) const;
    void conclude(kernels::PhotonKind kind, PhotonIntegral& integral, Estimate const& estimate) const;

    Task task_;
    PointTile const& tile_;
    RunOptions const& options_;
    ColumnStore<double> columns_;
};

}  // namespace sidis::host
