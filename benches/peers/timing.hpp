// Timing that holds on a busy machine.
#pragma once

#include <algorithm>
#include <cmath>
#include <ctime>
#include <numeric>
#include <vector>

inline double thread_seconds() {
    timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

// The CPU seconds that work(0) to work(count - 1) take at best.
//
// The items are cut into parts that are too short to be interrupted often, and each part counts with
// its fastest pass. Work that is shorter still is repeated, so that reading the clock does not show.
template <class Work> double least_seconds(long count, int passes, Work work) {
    const double part_seconds = 200e-6;
    auto time = [&](long first, long end, long repeats) {
        double start = thread_seconds();
        for (long repeat = 0; repeat < repeats; repeat++) {
            for (long item = first; item < end; item++) work(item);
            // This keeps the compiler from merging the repeats.
            asm volatile("" ::: "memory");
        }
        return (thread_seconds() - start) / repeats;
    };
    double whole = std::max(time(0, count, 1), 1e-7);
    long parts = std::clamp(long(whole / part_seconds), 1L, count);
    long repeats = std::ceil(part_seconds / whole);
    std::vector<double> least(parts, INFINITY);
    for (int pass = 0; pass < passes; pass++)
        for (long part = 0; part < parts; part++)
            least[part] = std::min(least[part], time(count * part / parts, count * (part + 1) / parts, repeats));
    return std::accumulate(least.begin(), least.end(), 0.0);
}
