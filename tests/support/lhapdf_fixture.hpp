#pragma once

#include <gtest/gtest.h>

#include "tests/support/made_up_lhapdf.hpp"
#include "tests/support/paths.hpp"

namespace sidis::test {

/// LHAPDF's search path is a scratch folder alone, so that nothing installed on the machine counts.
class WithLhapdfPath : public testing::Test {
protected:
    std::string write(MadeUpLhapdf const& set, std::string const& name = "set") const {
        return set.write(scratch / name);
    }

    ScratchFolder scratch;
    ScopedVariable data_path{"LHAPDF_DATA_PATH", scratch.path().string() + "::"};
};

}  // namespace sidis::test
