#pragma once

#include "host/io/root/module/module.hpp"

class TDirectory;

namespace sidis::host::root {

void write_objects(TDirectory& top, Objects const& objects);
/// Leaves out objects of other classes.
Objects read_objects(TDirectory& directory);

}  // namespace sidis::host::root
