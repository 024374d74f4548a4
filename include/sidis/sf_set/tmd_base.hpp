#pragma once

#include <memory>
#include <utility>
#include <vector>

#include <sidis/sf_set.hpp>

namespace sidis::sf {

/// What all sets of TMDs and fragmentation functions (FFs) share. Their functions carry no factor x or z,
/// follow Bacchetta et al., hep-ph/0611265, with the proton's mass for M, and are zero unless overridden.
/// Several threads may call them at once.
class TmdSetBase {
public:
    part::Nucleus const target;
    /// Of each flavour `q`, in units of the proton's. The default is in the order of Flavour.
    std::vector<Real> const charges;

    explicit TmdSetBase(part::Nucleus target_kind,
                        std::vector<Real> flavour_charges = {2.0 / 3, -1.0 / 3, -1.0 / 3, -2.0 / 3, 1.0 / 3,
                                                             1.0 / 3})
        : target(target_kind), charges(std::move(flavour_charges)) {}
    TmdSetBase(TmdSetBase const&) = delete;
    TmdSetBase& operator=(TmdSetBase const&) = delete;
    virtual ~TmdSetBase() = default;

    virtual Domain domain() const { return {}; }
};

/// The structure functions of some TMDs, which it either shares or only refers to.
template <class Tmds>
class ConvolvedSfSet : public JointSfSet {
public:
    explicit ConvolvedSfSet(std::shared_ptr<Tmds const> shared)
        : JointSfSet(shared->target), tmds_(std::move(shared)) {}
    /// `kept` must outlive this set.
    explicit ConvolvedSfSet(Tmds const& kept)
        : JointSfSet(kept.target), tmds_(std::shared_ptr<void>(), &kept) {}
    explicit ConvolvedSfSet(Tmds const&&) = delete;

    Tmds const& tmds() const { return *tmds_; }
    Domain domain() const override { return tmds_->domain(); }

private:
    std::shared_ptr<Tmds const> tmds_;
};

}  // namespace sidis::sf
