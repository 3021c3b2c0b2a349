// Drives a unit's two valid/ready channels, and watches their rules. It knows no arithmetic.
// Orders come on standard input and reports go out on standard output: see src/harness.rs.
#include "pins.h"

// With packets, a transfer is a beat, and a request is in flight from its first beat on.
#ifdef PACKETS
#define req_valid s_axis_tvalid
#define req_ready s_axis_tready
#define rsp_valid m_axis_tvalid
#define rsp_ready m_axis_tready
#define ENDS_REQUEST top->s_axis_tlast
#define ENDS_RESPONSE top->m_axis_tlast
#else
#define ENDS_REQUEST true
#define ENDS_RESPONSE true
#endif

#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

enum Order : Word { POWER_UP, TRAFFIC, OFFER, AWAIT, IDLE, RESET, TRACE, REPORT, PATIENCE };
enum Breach : Word { NONE, NEVER_READY, NO_RESPONSE, EXTRA, WITHDRAWN, CHANGED, BUSY_AFTER_RESET };

// A growing run of words. Standard containers would double the time that a small design builds in.
struct Words {
    Word* data = nullptr;
    size_t size = 0, room = 0;

    Word* extend(size_t count) {
        if (size + count > room) {
            room = 2 * (size + count);
            data = static_cast<Word*>(std::realloc(data, room * sizeof(Word)));
            if (!data) std::abort();
        }
        size += count;
        return data + size - count;
    }
};

static Word random_state;

static Word random_word() {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return random_state ^ random_state >> 32;
}

// Holds a signal low in bursts. A burst starts with a chance of `chance` in 256.
struct Pauses {
    Word chance, longest, left;

    bool next() {
        if (!left && chance && random_word() % 256 < chance) left = 1 + random_word() % longest;
        return left && left--;
    }
};

static VerilatedContext* context;
static Vtop* top;
static Words accepted, responses;

static struct State {
    // The head of a report.
    Word breach, cycle, gap_cycles, stall_cycles, dropped;
    Word patience, quiet_cycles, in_flight, answered, trace_first, trace_last, ready_waits_for_valid;
    Pauses gaps, stalls;
    bool offering, stalled, was_reset, mid_request;
    Word held[OUTPUT_WORDS];
} now;

#if VM_TRACE
static VerilatedVcdC* waveform;
#endif

static void set_clock(bool level) {
    top->clk = level;
    top->eval();
#if VM_TRACE
    const bool wanted = now.cycle >= now.trace_first && now.cycle <= now.trace_last;
    if (waveform && wanted) waveform->dump(10 * now.cycle + 5 * level);
#endif
    if (context->gotFinish()) std::exit(1);
}

static void drive_rubbish() {
    Word rubbish[INPUT_WORDS];
    for (Word& word : rubbish) word = random_word();
    drive(*top, rubbish);
}

static Breach watch_response() {
    if (now.was_reset && (top->req_ready || top->rsp_valid)) return BUSY_AFTER_RESET;
    if (!top->rsp_valid) return now.stalled ? WITHDRAWN : NONE;
    if (!now.in_flight) return EXTRA;
    Word seen[OUTPUT_WORDS];
    sample(*top, seen);
    if (now.stalled && std::memcmp(seen, now.held, sizeof seen)) return CHANGED;
    std::memcpy(now.held, seen, sizeof seen);
    now.stalled = !top->rsp_ready;
    now.stall_cycles += now.stalled;
    if (!now.stalled) {
        *responses.extend(1) = now.cycle;
        std::memcpy(responses.extend(OUTPUT_WORDS), seen, sizeof seen);
        now.in_flight -= ENDS_RESPONSE, now.answered += ENDS_RESPONSE, now.quiet_cycles = 0;
    }
    return NONE;
}

// One cycle, with a request to offer or without. Returns whether it was accepted.
static bool step(Word* request) {
    if (request && !now.offering) {
        now.offering = !now.gaps.next();
        now.gap_cycles += !now.offering;
        if (now.offering) drive(*top, request);
    }
    if (!now.offering && now.gaps.chance) drive_rubbish();
    top->rst = 0;
    top->req_valid = now.offering;
    top->rsp_ready = !now.stalls.next() && (now.stalled || !now.ready_waits_for_valid);
    set_clock(0);

    const bool taken = now.offering && top->req_ready;
    if (taken) {
        *accepted.extend(1) = now.cycle;
        now.in_flight += !now.mid_request, now.mid_request = !ENDS_REQUEST;
        now.offering = false, now.quiet_cycles = 0;
    }
    now.breach = watch_response();
    const bool unit_is_due = (now.offering || now.in_flight) && !now.stalled;
    if (unit_is_due && ++now.quiet_cycles > now.patience && !now.breach) {
        now.breach = now.in_flight ? NO_RESPONSE : NEVER_READY;
    }
    set_clock(1);
    now.was_reset = false;
    now.cycle += !now.breach;
    return taken;
}

// Whatever the other inputs do meanwhile, reset must win.
static void reset(Word cycles) {
    for (; cycles && !now.breach; cycles--) {
        drive_rubbish();
        top->rst = 1;
        top->req_valid = random_word() & 1;
        top->rsp_ready = random_word() & 1;
        set_clock(0);
        if (now.was_reset && (top->req_ready || top->rsp_valid)) now.breach = BUSY_AFTER_RESET;
        set_clock(1);
        now.was_reset = true;
        now.cycle += !now.breach;
    }
    now.dropped += now.in_flight;
    now.in_flight = now.answered = now.quiet_cycles = 0;
    now.offering = now.stalled = now.mid_request = false;
}

static void power_up(Word seed, Word patience) {
    delete top;
    delete context;
    context = new VerilatedContext;
    power_up_at_random(*context, seed);
    context->traceEverOn(VM_TRACE);
    top = new Vtop{context};
    random_state = seed;
    now = State{};
    now.patience = patience;
}

static void trace(Word first, Word last, const char* path) {
    now.trace_first = first, now.trace_last = last;
#if VM_TRACE
    if (!path) return;
    waveform = new VerilatedVcdC;
    top->trace(waveform, 99);
    waveform->open(path);
#endif
}

static void report(FILE* answers) {
    const Word head[] = {now.breach,  now.cycle,     now.gap_cycles, now.stall_cycles,
                         now.dropped, accepted.size, responses.size};
    std::fwrite(head, sizeof head, 1, answers);
    for (Words* words : {&accepted, &responses}) {
        if (words->size) std::fwrite(words->data, sizeof(Word), words->size, answers);
        words->size = 0;
    }
#if VM_TRACE
    if (waveform) waveform->flush();
#endif
    std::fflush(answers);
}

int main(int, char** argv) {
    FILE* answers = claim_output();
    Word order[5], request[INPUT_WORDS];
    while (read_words(order, 5)) {
        Word* value = order + 1;
        switch (order[0]) {
        case POWER_UP: power_up(value[0], value[1]); break;
        case TRAFFIC:
            now.gaps = {value[0], value[2], 0};
            now.stalls = {value[1], value[2], 0};
            now.ready_waits_for_valid = value[3];
            break;
        case OFFER:
            while (value[0]-- && read_words(request, INPUT_WORDS)) {
                while (!now.breach && !step(request)) {}
            }
            break;
        case AWAIT: while (!now.breach && now.answered < value[0]) step(nullptr); break;
        case IDLE: while (!now.breach && value[0]--) step(nullptr); break;
        case RESET: reset(value[0]); break;
        case TRACE: trace(value[0], value[1], argv[1]); break;
        case REPORT: report(answers); break;
        case PATIENCE: now.patience = value[0]; break;
        }
    }
}
