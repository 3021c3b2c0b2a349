// A USB serial adapter wired to a board's UART pins. It knows nothing of frames.
// Orders come on standard input and reports go out on standard output: see src/simulated.rs.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "Vtop.h"
#include "pipes.h"

constexpr int BITS_PER_BYTE = 10;
constexpr size_t QUEUE_BYTES = 1 << 16;
// An adapter hands over what it has received once a packet is full or the line has gone quiet.
constexpr size_t PACKET_BYTES = 64;
constexpr double QUIET_BITS = 12;

struct Order {
    uint64_t cycles, baud, bytes;
};

struct Report {
    uint64_t cycles, bytes;
};

// Times are in bits of the adapter's own baud rate, which need not be the board's.
struct Transmitter {
    uint8_t queue[QUEUE_BYTES];
    size_t head, tail;
    double time;

    // Like a real adapter's, a full queue loses bytes.
    void push(uint8_t byte) {
        if (tail - head < QUEUE_BYTES) queue[tail++ % QUEUE_BYTES] = byte;
    }

    bool level(double step) {
        if (head == tail) return true;
        const unsigned bits = 1u << 9 | queue[head % QUEUE_BYTES] << 1;
        const bool high = bits >> static_cast<int>(time) & 1;
        time += step;
        if (time >= BITS_PER_BYTE) time -= BITS_PER_BYTE, head++;
        return high;
    }
};

struct Receiver {
    uint8_t packet[PACKET_BYTES];
    size_t size;
    bool busy, was_high;
    unsigned sampled, bits;
    double time;

    void watch(bool high, double step) {
        if (!busy && was_high && !high) busy = true, time = sampled = bits = 0;
        was_high = high;
        time += step;
        if (!busy || time <= sampled + 0.5) return;
        bits |= high << sampled++;
        if (sampled == 1 && high) busy = false;
        if (sampled == BITS_PER_BYTE) {
            if (high) packet[size++] = bits >> 1 & 0xff;
            busy = false, time = 0;
        }
    }

    bool has_packet() const { return size == PACKET_BYTES || (size && !busy && time > QUIET_BITS); }
};

static Transmitter transmitter;
static Receiver receiver;

int main(int, char** argv) {
    FILE* reports = claim_output();

    const double clock_hz = std::atof(argv[1]);
    VerilatedContext context;
    context.threads(1);
    // Only the registers that the design gives a power-up value have one.
    context.randReset(2);
    context.randSeed(std::atoi(argv[2]));
    Vtop top{&context};

    Order order;
    while (std::fread(&order, sizeof order, 1, stdin) == 1) {
        while (order.bytes--) transmitter.push(std::getchar());
        const double step = order.baud / clock_hz;
        uint64_t cycles = 0;
        for (; cycles < order.cycles && !receiver.has_packet(); cycles++) {
            top.uart_rx = transmitter.level(step);
            top.clk = 0;
            top.eval();
            top.clk = 1;
            top.eval();
            receiver.watch(top.uart_tx, step);
        }
        const Report report{cycles, receiver.size};
        std::fwrite(&report, sizeof report, 1, reports);
        std::fwrite(receiver.packet, 1, receiver.size, reports);
        std::fflush(reports);
        receiver.size = 0;
    }
}
