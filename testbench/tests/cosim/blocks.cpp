// Clocks a block: for each line of input words, one cycle and one line of output words.
#include "pins.h"

int main() {
    FILE* answers = claim_output();
    VerilatedContext context;
    power_up_at_random(context, 1);
    Vtop top{&context};
    Word inputs[INPUT_WORDS], outputs[OUTPUT_WORDS];
    while (read_words(inputs, INPUT_WORDS)) {
        drive(top, inputs);
        top.clk = 0;
        top.eval();
        sample(top, outputs);
        std::fwrite(outputs, sizeof outputs, 1, answers);
        top.clk = 1;
        top.eval();
    }
}
