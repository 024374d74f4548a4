#pragma once

#include <cmath>

#include <sidis/constants.hpp>

namespace sidis::math {

struct Vec3 {
    Real x = 0, y = 0, z = 0;

    constexpr Vec3() = default;
    constexpr Vec3(Real x_part, Real y_part, Real z_part) : x(x_part), y(y_part), z(z_part) {}
    constexpr bool operator==(Vec3 const&) const = default;
};

constexpr Vec3 operator+(Vec3 const& a, Vec3 const& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(Vec3 const& a, Vec3 const& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator-(Vec3 const& a) { return {-a.x, -a.y, -a.z}; }
constexpr Vec3 operator*(Real factor, Vec3 const& a) { return {factor * a.x, factor * a.y, factor * a.z}; }
constexpr Vec3 operator*(Vec3 const& a, Real factor) { return factor * a; }
constexpr Vec3 operator/(Vec3 const& a, Real by) { return {a.x / by, a.y / by, a.z / by}; }
constexpr Real dot(Vec3 const& a, Vec3 const& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vec3 cross(Vec3 const& a, Vec3 const& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline Real norm(Vec3 const& a) { return std::sqrt(dot(a, a)); }

/// The metric is (+, -, -, -).
struct Vec4 {
    Real t = 0, x = 0, y = 0, z = 0;

    constexpr Vec4() = default;
    constexpr Vec4(Real time, Real x_part, Real y_part, Real z_part)
        : t(time), x(x_part), y(y_part), z(z_part) {}
    constexpr Vec4(Real time, Vec3 const& space) : Vec4(time, space.x, space.y, space.z) {}
    constexpr bool operator==(Vec4 const&) const = default;

    /// The spatial part.
    constexpr Vec3 r() const { return {x, y, z}; }
};

constexpr Vec4 operator+(Vec4 const& a, Vec4 const& b) { return {a.t + b.t, a.r() + b.r()}; }
constexpr Vec4 operator-(Vec4 const& a, Vec4 const& b) { return {a.t - b.t, a.r() - b.r()}; }
constexpr Vec4 operator-(Vec4 const& a) { return {-a.t, -a.r()}; }
constexpr Vec4 operator*(Real factor, Vec4 const& a) { return {factor * a.t, factor * a.r()}; }
constexpr Vec4 operator*(Vec4 const& a, Real factor) { return factor * a; }
constexpr Vec4 operator/(Vec4 const& a, Real by) { return {a.t / by, a.r() / by}; }
constexpr Real dot(Vec4 const& a, Vec4 const& b) { return a.t * b.t - dot(a.r(), b.r()); }

}  // namespace sidis::math
