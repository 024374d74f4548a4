#pragma once

#include <fmt/format.h>

#include <string>

#include "host/models/grids/ww_sidis.hpp"

namespace sidis::test {

/// A whole WW-SIDIS file, with the numbers from 1 on as the values of each row.
inline std::string made_up_ww_file(host::WwFile file) {
    std::string text;
    if (file == host::WwFile::f1) {
        text = "# mCharm = 1.40\n# mBottom = 4.75\nxg xd xu xs xc xb xdv xuv xsv\n";
        for (int row = 0; row < 63 * 48; ++row) text += "1 2 3 4 5 6 7 8 9\n";
        return text;
    }
    auto const [x_axis, Q_sq_axis] = host::ww_axes(file);
    for (double const x : x_axis.nodes()) {
        for (double const Q_sq : Q_sq_axis.nodes())
            text +=
                fmt::format("{:.7g} {:.7g} {}\n", x, Q_sq, file == host::WwFile::h1L ? "1 2" : "1 2 3 4 5 6");
    }
    return text;
}

}  // namespace sidis::test
