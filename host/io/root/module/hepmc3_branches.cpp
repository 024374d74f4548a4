#include "host/io/root/module/hepmc3_branches.hpp"

#include <TBranchElement.h>
#include <TClass.h>
#include <TFile.h>
#include <TStreamerElement.h>
#include <TStreamerInfo.h>
#include <TTree.h>

#include <stdexcept>
#include <string>
#include <vector>

// The classes are only described to ROOT, as a file would describe them. A dictionary of our own would clash
// with HepMC3's wherever that is installed.
namespace sidis::host::root {
namespace {

constexpr char const *FOUR_VECTOR = "HepMC3::FourVector", *PARTICLE = "HepMC3::GenParticleData",
                     *VERTEX = "HepMC3::GenVertexData", *EVENT = "HepMC3::GenEventData",
                     *RUN = "HepMC3::GenRunInfoData";

struct Member {
    char const* name;
    std::string type;
};

std::string vector_of(std::string const& type) { return "vector<" + type + ">"; }

TStreamerElement* new_element(Member const& member) {
    using Info = TVirtualStreamerInfo;
    char const* const type = member.type.c_str();
    if (member.type == FOUR_VECTOR) return new TStreamerObjectAny(member.name, "", 0, type);
    if (member.type.back() == '>') return new TStreamerSTL(member.name, "", 0, type, type, false);
    int const code = member.type == "double" ? Info::kDouble
                     : member.type == "bool" ? Info::kBool
                                             : Info::kInt;
    return new TStreamerBasicType(member.name, "", 0, code, type);
}

/// Unless ROOT knows that class. It owns all that is made here.
void describe_class(char const* name, std::vector<Member> const& members) {
    if (TClass const* const known = TClass::GetClass(name, true, true);
        known != nullptr && (known->IsLoaded() || known->GetStreamerInfos()->GetEntries() > 0))
        return;
    constexpr Version_t version = 1;
    auto* const info = new TStreamerInfo(new TClass(name, version, true));
    info->SetClassVersion(version);
    info->SetOnFileClassVersion(version);
    for (Member const& member : members) {
        TStreamerElement* const element = new_element(member);
        element->SetSize(member.type == FOUR_VECTOR ? int{4 * sizeof(double)} : element->GetSize());
        info->GetElements()->Add(element);
    }
    info->SetCheckSum(info->GetCheckSum(TClass::kLatestCheckSum));
    info->BuildCheck();
}

void describe_hepmc3_classes() {
    std::string const texts = vector_of("string"), integers = vector_of("int");
    describe_class(FOUR_VECTOR,
                   {{"m_v1", "double"}, {"m_v2", "double"}, {"m_v3", "double"}, {"m_v4", "double"}});
    describe_class(PARTICLE, {{"pid", "int"},
                              {"status", "int"},
                              {"is_mass_set", "bool"},
                              {"mass", "double"},
                              {"momentum", FOUR_VECTOR}});
    describe_class(VERTEX, {{"status", "int"}, {"position", FOUR_VECTOR}});
    describe_class(EVENT, {{"event_number", "int"},
                           {"momentum_unit", "HepMC3::Units::MomentumUnit"},
                           {"length_unit", "HepMC3::Units::LengthUnit"},
                           {"particles", vector_of(PARTICLE)},
                           {"vertices", vector_of(VERTEX)},
                           {"weights", vector_of("double")},
                           {"event_pos", FOUR_VECTOR},
                           {"links1", integers},
                           {"links2", integers},
                           {"attribute_id", integers},
                           {"attribute_name", texts},
                           {"attribute_string", texts}});
    describe_class(RUN, {{"weight_names", texts},
                         {"tool_name", texts},
                         {"tool_version", texts},
                         {"tool_description", texts},
                         {"attribute_name", texts},
                         {"attribute_string", texts}});
}

/// As TTree::Branch does, which refuses a class without a dictionary.
void add_split_branch(TFile& file, TTree& tree, char const* name, char const* class_name) {
    constexpr int split_object = -2, basket_bytes = 32000, split_level = 99;
    TClass* const type = TClass::GetClass(class_name);
    auto* const info = type == nullptr ? nullptr : dynamic_cast<TStreamerInfo*>(type->GetStreamerInfo());
    if (info == nullptr) throw std::runtime_error(std::string("ROOT does not take the class ") + class_name);
    info->ForceWriteInfo(&file);
    auto* const branch =
        new TBranchElement(&tree, name, info, split_object, nullptr, basket_bytes, split_level);
    tree.GetListOfBranches()->Add(branch);
    branch->Unroll(name, type, info, nullptr, basket_bytes, split_level);
}

/// Readers refuse a list that is longer than any that its branch was filled with. ROOT has no call to set
/// that.
struct ListBranch : TBranchElement {
    static void allow(TBranch* branch, int length) {
        dynamic_cast<TBranchElement&>(*branch).*& ListBranch::fMaximum = length;
    }
};

}  // namespace

void add_hepmc3_branches(TFile& file, TTree& tree) {
    constexpr int longest_list = 32;
    describe_hepmc3_classes();
    add_split_branch(file, tree, "hepmc3_event", EVENT);
    add_split_branch(file, tree, "GenRunInfo", RUN);
    for (char const* list : {"particles", "vertices"}) ListBranch::allow(tree.GetBranch(list), longest_list);
}

}  // namespace sidis::host::root
