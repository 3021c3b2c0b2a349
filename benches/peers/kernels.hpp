// The kernels of examples/kernels, as a programmer would write them for a CPU.
//
// Each is written once for every kind of number, and takes a row to its first output. Its variables are
// members, so that they are allocated before the clock starts.
#pragma once

#include <tuple>

#include "numbers.hpp"

template <class Real> struct Escape {
    Real cx, cy, x, y, xx, yy, four{4.0};

    double operator()(const double *row) {
        cx = row[0], cy = row[1], x = cx, y = cy;
        for (int n = 0;; n++) {
            xx = sqr(x), yy = sqr(y);
            if (n == 100 || !(xx + yy <= four)) return n;
            y = twice(x * y) + cy;
            x = xx - yy + cx;
        }
    }
};

template <class Real> struct Incircle {
    Real ax, ay, bx, by, cx, cy, dx, dy;

    double operator()(const double *row) {
        ax = row[0], ay = row[1], bx = row[2], by = row[3], cx = row[4], cy = row[5], dx = row[6], dy = row[7];
        ax = ax - dx, bx = bx - dx, cx = cx - dx;
        ay = ay - dy, by = by - dy, cy = cy - dy;
        return output((sqr(ax) + sqr(ay)) * (bx * cy - cx * by) + (sqr(bx) + sqr(by)) * (cx * ay - ax * cy) +
                      (sqr(cx) + sqr(cy)) * (ax * by - bx * ay));
    }
};

// The static filter of Shewchuk's predicate: the error is at most (10 + 96u)u times the sum of the terms'
// magnitudes, for u = 2^-53, if nothing underflows.
template <> struct Incircle<Ball> {
    Incircle<double> in;

    double operator()(const double *row) {
        double det = in(row);
        auto term = [](double x, double y, double left, double right) {
            return (x * x + y * y) * (std::abs(left) + std::abs(right));
        };
        auto [ax, ay, bx, by, cx, cy, dx, dy] = in;
        double size = term(ax, ay, bx * cy, cx * by) + term(bx, by, cx * ay, ax * cy) + term(cx, cy, ax * by, bx * ay);
        return output(Ball(det, (10 + 96 * 0x1p-53) * 0x1p-53 * size));
    }
};

// (x-1)^5 and its slope, by Horner's rule.
template <class Real> struct Quintic {
    Real x, p, d, one{1.0}, five{5.0}, ten{10.0};

    // The factor equals x.
    void evaluate(const auto &factor) {
        p = x - five, d = x + p;
        p = p * factor + ten, d = d * factor + p;
        p = p * factor - ten, d = d * factor + p;
        p = p * factor + five, d = d * factor + p;
        p = p * factor - one;
    }
};

template <class Real> struct NewtonFixed {
    Quintic<Real> f;

    double operator()(const double *row) {
        f.x = row[0];
        for (int k = 0; k < 162; k++) f.evaluate(f.x), f.x = f.x - f.p / f.d;
        return output(f.x);
    }
};

// The steps of newton.gf at one value of `prec`.
template <class Real> struct NewtonLevel {
    Quintic<Real> f;
    Short<Real> x, step, size, last;

    double run(double start, int &k, bool can_rise) {
        using std::abs;
        for (x = start, last = 1e300; k++ < 162; x = x - step, last = size) {
            f.x = x;
            if constexpr (prefers_short_factor<Real>) f.evaluate(x);
            else f.evaluate(f.x);
            if (is_zero(f.d) || is_zero(f.p)) step = 0.0, size = 1e300;
            else divide(step, f.p, f.d), size = abs(step);
            if (can_rise && last <= size) break;
        }
        return output(x);
    }
};

template <class... Reals> struct Newton {
    std::tuple<NewtonLevel<Reals>...> levels;

    double operator()(const double *row) {
        double x = row[0];
        int k = 0, levels_left = sizeof...(Reals);
        std::apply([&](auto &...level) { ((x = level.run(x, k, --levels_left > 0)), ...); }, levels);
        return x;
    }
};
