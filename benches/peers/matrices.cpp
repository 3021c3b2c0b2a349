// Times Arb or MPFR on one core. Usage: matrices TASK BITS ORDER < NUMBERS
// It prints the least CPU seconds that the task takes. Matrices come row by row.

#include <cstdio>
#include <cstdlib>
#include <string>

#include "arb.hpp"
#include "timing.hpp"

static long bits, order;
static arb_mat_t a, b, c;

static std::vector<mpfr_ptr> new_numbers(long count, long precision) {
    std::vector<mpfr_ptr> numbers(count);
    for (mpfr_ptr &number : numbers) mpfr_init2(number = new __mpfr_struct, precision);
    return numbers;
}

// Fills the matrix, and gives its entries for MPFR too, by rows or by columns.
static std::vector<mpfr_ptr> read(arb_mat_t matrix, long rows, long columns, bool by_rows) {
    arb_mat_init(matrix, rows, columns);
    std::vector<mpfr_ptr> numbers = new_numbers(rows * columns, bits);
    for (long i = 0; i < rows; i++)
        for (long j = 0; j < columns; j++) {
            mpfr_ptr number = numbers[by_rows ? i * columns + j : j * rows + i];
            if (!mpfr_inp_str(number, stdin, 0, MPFR_RNDN)) std::exit(2);
            arf_set_mpfr(arb_midref(arb_mat_entry(matrix, i, j)), number);
        }
    return numbers;
}

static double seconds(const std::string &task) {
    long rows = task == "arb_dot" ? 1 : order, columns = task == "arb_dot" || task == "arb_mat_solve" ? 1 : order;
    std::vector<mpfr_ptr> left = read(a, rows, order, true), right = read(b, order, columns, false);
    arb_mat_init(c, rows, columns);

    if (task == "arb_dot")
        return least_seconds(1, 100, [](long) { arb_dot(c->entries, NULL, 0, a->entries, 1, b->entries, 1, order, bits); });
    if (task == "arb_mat_mul") return least_seconds(1, 20, [](long) { arb_mat_mul(c, a, b, bits); });
    if (task == "arb_mat_solve")
        return least_seconds(1, 1, [](long) {
            if (!arb_mat_solve(c, a, b, bits)) std::exit(1);
        });
    if (task != "mpfr_sum") std::exit(2);

    // This gives the bits of mpfr_dot, which allocates its products anew in every call.
    std::vector<mpfr_ptr> products = new_numbers(order, 2 * bits), entry = new_numbers(1, bits);
    return least_seconds(rows * columns, 5, [&](long at) {
        mpfr_ptr *row = &left[at / columns * order], *column = &right[at % columns * order];
        for (long k = 0; k < order; k++) mpfr_mul(products[k], row[k], column[k], MPFR_RNDN);
        mpfr_sum(entry[0], products.data(), order, MPFR_RNDN);
    });
}

int main(int count, char **arguments) {
    if (count != 4) return 2;
    bits = std::stol(arguments[2]), order = std::stol(arguments[3]);
    std::printf("%g\n", seconds(arguments[1]));
}
