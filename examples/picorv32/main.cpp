// Clocks soc.v, from a random power-up state, until its program ends.
#include <cstdio>

#include "Vtop.h"
#include "verilated.h"

int main(int argc, char** argv) {
    constexpr long RESET_CYCLES = 4, MOST_CYCLES = 5'000'000;
    VerilatedContext context;
    context.commandArgs(argc, argv);
    context.randReset(2);
    context.randSeed(1);
    Vtop soc{&context};
    for (long cycle = 0; cycle < MOST_CYCLES; cycle++) {
        soc.resetn = cycle >= RESET_CYCLES;
        soc.clk = 0;
        soc.eval();
        soc.clk = 1;
        soc.eval();
        if (soc.resetn && soc.finished) return soc.status;
    }
    std::printf("no end after %ld cycles\n", MOST_CYCLES);
    return 101;
}
