#include "host/tasks/asymmetry/matrix.hpp"

#include <algorithm>
#include <cmath>

namespace sidis::host {

Matrix Matrix::operator*(Matrix const& other) const {
    Matrix product(rows_, other.columns_);
    for (std::size_t i = 0; i < rows_; ++i) {
        for (std::size_t k = 0; k < columns_; ++k) {
            for (std::size_t j = 0; j < other.columns_; ++j) product(i, j) += (*this)(i, k) * other(k, j);
        }
    }
    return product;
}

Matrix Matrix::transposed() const {
    Matrix result(columns_, rows_);
    for (std::size_t i = 0; i < rows_; ++i) {
        for (std::size_t j = 0; j < columns_; ++j) result(j, i) = (*this)(i, j);
    }
    return result;
}

// Gauss-Jordan, with partial pivoting.
std::optional<Matrix> Matrix::inverse() const {
    Matrix left = *this, right(rows_, rows_);
    double largest = 0;
    for (double const value : values_) largest = std::max(largest, std::abs(value));
    for (std::size_t i = 0; i < rows_; ++i) right(i, i) = 1;
    for (std::size_t step = 0; step < rows_; ++step) {
        std::size_t best = step;
        for (std::size_t i = step; i < rows_; ++i) {
            if (std::abs(left(i, step)) > std::abs(left(best, step))) best = i;
        }
        double const pivot = left(best, step);
        if (!(std::abs(pivot) > 1e-11 * largest)) return std::nullopt;
        for (Matrix* side : {&left, &right}) {
            for (std::size_t j = 0; j < rows_; ++j) {
                std::swap((*side)(step, j), (*side)(best, j));
                (*side)(step, j) /= pivot;
            }
        }
        for (std::size_t i = 0; i < rows_; ++i) {
            double const multiple = i == step ? 0 : left(i, step);
            for (std::size_t j = 0; j < rows_; ++j) {
                left(i, j) -= multiple * left(step, j);
                right(i, j) -= multiple * right(step, j);
            }
        }
    }
    return right;
}

}  // namespace sidis::host
