#include "host/io/root/module/objects.hpp"

#include <TArrayD.h>
#include <TArrayI.h>
#include <TArrayL64.h>
#include <TDirectory.h>
#include <TKey.h>
#include <TObjString.h>
#include <TParameter.h>

#include <stdexcept>

namespace sidis::host::root {
namespace {

template <class Number>
TParameter<Number> to_root(Number number) {
    return {"", number};
}
TObjString to_root(std::string const& text) { return {text.c_str()}; }
TArrayD to_root(std::vector<double> const& list) { return {static_cast<int>(list.size()), list.data()}; }
TArrayI to_root(std::vector<int> const& list) { return {static_cast<int>(list.size()), list.data()}; }
TArrayL64 to_root(std::vector<long long> const& list) { return {static_cast<int>(list.size()), list.data()}; }

template <class Number>
Value from_root(TParameter<Number> const& number) {
    return number.GetVal();
}
Value from_root(TObjString const& text) { return std::string(text.GetString().Data()); }
template <class Array>
Value from_root(Array const& list) {
    return std::vector(list.GetArray(), list.GetArray() + list.GetSize());
}

template <class Stored>
void read_if_class(TKey& key, std::string const& class_name, Objects& objects) {
    if (class_name != key.GetClassName()) return;
    std::unique_ptr<Stored> const object(key.ReadObject<Stored>());
    if (!object) throw std::runtime_error(std::string("cannot read ") + key.GetName());
    objects.emplace(key.GetName(), from_root(*object));
}

}  // namespace

void write_objects(TDirectory& top, Objects const& objects) {
    for (auto const& [path, value] : objects) {
        std::size_t const slash = path.rfind('/');
        std::string const folder = path.substr(0, slash), name = path.substr(slash + 1);
        if (top.GetDirectory(folder.c_str()) == nullptr) top.mkdir(folder.c_str());
        TDirectory* const directory = top.GetDirectory(folder.c_str());
        auto const write = [&](auto const& plain) {
            auto const object = to_root(plain);
            return directory->WriteObject(&object, name.c_str());
        };
        if (directory == nullptr || std::visit(write, value) <= 0)
            throw std::runtime_error("cannot write " + path);
    }
}

Objects read_objects(TDirectory& directory) {
    Objects objects;
    for (TObject* const item : *directory.GetListOfKeys()) {
        auto& key = dynamic_cast<TKey&>(*item);
        if (std::string(key.GetClassName()).rfind("TDirectory", 0) == 0) {
            TDirectory* const inner = directory.GetDirectory(key.GetName());
            if (inner == nullptr) throw std::runtime_error(std::string("cannot read ") + key.GetName());
            for (auto const& [name, value] : read_objects(*inner))
                objects.emplace(key.GetName() + ("/" + name), value);
        }
        read_if_class<TParameter<bool>>(key, "TParameter<bool>", objects);
        read_if_class<TParameter<int>>(key, "TParameter<int>", objects);
        read_if_class<TParameter<long>>(key, "TParameter<long>", objects);
        read_if_class<TParameter<double>>(key, "TParameter<double>", objects);
        read_if_class<TObjString>(key, "TObjString", objects);
        read_if_class<TArrayD>(key, "TArrayD", objects);
        read_if_class<TArrayI>(key, "TArrayI", objects);
        read_if_class<TArrayL64>(key, "TArrayL64", objects);
    }
    return objects;
}

}  // namespace sidis::host::root
