#pragma once

#include <optional>
#include <vector>

namespace sidis::host {

/// Small and dense.
class Matrix {
public:
    Matrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns), values_(rows * columns) {}

    std::size_t rows() const { return rows_; }
    double& operator()(std::size_t row, std::size_t column) { return values_[row * columns_ + column]; }
    double operator()(std::size_t row, std::size_t column) const { return values_[row * columns_ + column]; }
    std::vector<double> const& values() const { return values_; }

    Matrix operator*(Matrix const& other) const;
    Matrix transposed() const;
    /// Unset if rounding would decide it.
    std::optional<Matrix> inverse() const;

private:
    std::size_t rows_, columns_;
    std::vector<double> values_;
};

}  // namespace sidis::host
