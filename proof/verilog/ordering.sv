// Follows the requests that take one place in the response queue, which may be any place.
//
// The promise: a request that is no division or root is launched once. A fixed time later its
// response enters the queue, and the ports show that entry, unchanged, exactly when all earlier
// responses have been taken. The other lemmas make that inductive. src/induction.rs says
// how each is proved.

`default_nettype none

module ordering #(
    parameter integer PLACE_BITS = 5, RESPONSE_BITS = 32,
    // Cycles to the queue from a launch on each path, and from the delivery of a quotient or root.
    parameter integer DIRECT = 1, SLOW = 1, DELIVERY = 1,
    // Whether the unit divides, and then the cycles from a product's last step to its arrival.
    parameter integer REORDERS = 0, ROUND_TRIP = 1,
    localparam integer CAPACITY = 1 << PLACE_BITS,
    localparam integer LONGEST = SLOW > DIRECT ? SLOW : DIRECT,
    localparam integer LAP = ROUND_TRIP > 3 ? ROUND_TRIP : 3,
    // A new token arrives three cycles after it enters. Before a short trip, it first waits.
    localparam integer WAIT = LAP - ROUND_TRIP
) (
    input wire clk, rst, req_valid, req_ready, rsp_valid, rsp_ready,
    input wire [4:0] req_op,
    input wire [RESPONSE_BITS-1:0] response,
    input wire [31:0] iterations,
    input wire [PLACE_BITS-1:0] place,

    // The launch.
    input wire direct, slow, direct_waits, slow_waits,
    input wire [PLACE_BITS-1:0] held_place, next_place,

    // The queue, and what it holds at `place`.
    input wire finished, will_finish,
    input wire [RESPONSE_BITS-1:0] entry, stored,
    input wire [PLACE_BITS:0] reserved, head, second,
    input wire [PLACE_BITS-1:0] tail, coming_place, finished_place,
    input wire [CAPACITY-1:0] laps,

    // The divider's tokens.
    input wire has_new_job, pauses, enters, pushes, is_express, waiting_valid, picks, delivers,
    input wire is_starting, in_array, last_step,
    input wire [PLACE_BITS-1:0] arriving_place, waiting_head, waiting_tail, oldest_place,
    input wire [PLACE_BITS-1:0] picked_place, starting_place, stepping_place,
    input wire [CAPACITY*PLACE_BITS-1:0] waiting_places,

    output wire step_promise, step_storage, step_counts, steps_launch, steps_whereabouts, step_queue,
    output wire steps_tokens, steps_pause, window_timing, window_place, window_round,
    output wire fixed_pause, shared_answer, shared_pause,
    output wire cover_full, cover_stalled, cover_slow, cover_overtaken, cover_waiting
);
    wire accepted = req_valid && req_ready, taken = rsp_valid && rsp_ready;
    wire is_iteration = iterations[req_op];

    // Requests that have been accepted, have entered the queue, and have been answered.
    reg [PLACE_BITS:0] requests, finishes, responses;
    wire [PLACE_BITS:0] pending = requests - responses;
    wire [PLACE_BITS-1:0] newest = requests - 1, ahead = place - responses;
    wire takes_place = accepted && requests[PLACE_BITS-1:0] == place;

    wire job_begins = takes_place && is_iteration, job_starts = is_starting && starting_place == place;

    // Bit n is set if a response enters the queue in n cycles: any, and that of this place.
    reg [LONGEST:0] due_q, mine_q;
    wire [LONGEST:0] from_direct = direct << DIRECT, from_slow = slow << SLOW;
    wire [LONGEST:0] from_divider = delivers << DELIVERY;
    wire [LONGEST:0] launched = from_direct | from_slow;
    wire holds_mine = (REORDERS ? held_place : newest) == place;
    wire delivers_mine = delivers && picked_place == place;
    wire [LONGEST:0] due = due_q | launched | from_divider;
    wire [LONGEST:0] mine = mine_q | (holds_mine ? launched : 0) | (delivers_mine ? from_divider : 0);

    // Bit n is set if the token of this place arrives from the array in n cycles.
    reg [LAP:0] round_q;
    reg [WAIT:0] entering_q;
    wire [WAIT:0] entering = entering_q | enters, new_jobs = entering_q | has_new_job;
    wire is_stepping = stepping_place == place;
    wire [LAP:0] round = round_q | (entering[WAIT] && holds_mine) << 3 - WAIT
        | (last_step && is_stepping) << ROUND_TRIP;

    reg is_held, is_job, is_done;
    reg [RESPONSE_BITS-1:0] saved;
    always @(posedge clk) begin
        requests <= requests + accepted;
        finishes <= finishes + finished;
        responses <= responses + taken;
        {due_q, mine_q, round_q} <= {due >> 1, mine >> 1, round >> 1};
        entering_q <= rst ? 0 : entering << 1;
        is_held <= accepted && !is_iteration || is_held && !direct && !slow;
        is_job <= job_begins || is_job && !delivers_mine;
        is_done <= mine[0] || is_done && !(taken && ahead == 0);
        if (mine[0]) saved <= entry;
        if (rst) {requests, finishes, responses, due_q, mine_q, round_q, is_held, is_job, is_done} <= 0;
    end

    assign shared_answer = !rsp_valid || pending != 0;
    assign step_promise = ahead != 0 || shared_answer && rsp_valid == is_done;
    assign step_storage = !is_done || stored == saved && (ahead != 0 || response == saved);
    assign step_counts = reserved == pending && pending <= CAPACITY - req_ready
        && head[PLACE_BITS-1:0] == responses[PLACE_BITS-1:0]
        && (!REORDERS || head == responses && second == responses + 1'b1
            && next_place == requests[PLACE_BITS-1:0]);
    assign steps_launch = is_held == (direct_waits || slow_waits) && !(direct_waits && slow_waits)
        && (is_held || !direct && !slow) && !(direct && slow)
        && (!accepted || !is_held || direct || slow)
        && (!REORDERS || !is_held || held_place == newest);

    // A place that is in use has its request in exactly one of these, and any other in none.
    wire [LONGEST+3:0] whereabouts = {is_held && newest == place, is_job, mine_q, is_done};
    assign steps_whereabouts = (whereabouts & whereabouts - 1'b1) == 0 && |whereabouts == ahead < pending;

    // No two responses meet at the queue, and without a divider none overtakes another.
    assign window_timing = finished == due[0]
        && (due_q & launched) == 0 && ((due_q | launched) & from_divider) == 0
        && (REORDERS || !direct || due_q >> DIRECT == 0);

    if (REORDERS) begin : by_place
        wire [PLACE_BITS:0] number = responses + ahead;
        assign window_place = (will_finish && coming_place == place) == mine[1];
        assign step_queue = (finished && finished_place == place) == mine[0]
            && (laps[place] ^ number[PLACE_BITS]) == (is_done || mine[0]);
    end else begin : in_order
        reg [PLACE_BITS:0] number;
        reg is_numbered;
        integer at;
        always @* begin
            {number, is_numbered} = {finishes, 1'b1};
            for (at = 0; at <= LONGEST; at = at + 1) begin
                is_numbered &= mine_q[at] == (due_q[at] && number[PLACE_BITS-1:0] == place);
                number = number + due_q[at];
            end
        end
        wire [PLACE_BITS:0] waiting = finishes - responses;
        assign window_place = 1;
        assign step_queue = is_numbered && number + is_held == requests && waiting <= pending
            && tail == finishes[PLACE_BITS-1:0] && rsp_valid == (waiting != 0) && is_done == ahead < waiting;
    end

    // A division or a root has at most one token, and no other request has any.
    wire [CAPACITY-1:0] waits;
    wire [PLACE_BITS-1:0] backlog = waiting_tail - waiting_head;
    for (genvar at = 0; at < CAPACITY; at = at + 1) begin : slots
        wire [PLACE_BITS-1:0] behind = at - waiting_head;
        assign waits[at] = behind < backlog && waiting_places[at*PLACE_BITS+:PLACE_BITS] == place;
    end
    wire is_picked = picks && picked_place == place;
    wire [CAPACITY+LAP+WAIT+5:0] tokens = {
        waits, new_jobs & {WAIT + 1{holds_mine}}, round_q, waiting_valid && oldest_place == place,
        is_picked && !is_express, job_starts, in_array && is_stepping};
    wire has_token = tokens != 0;
    assign steps_tokens = (tokens & tokens - 1'b1) == 0 && (is_job || !has_token);
    assign window_round = round_q[0] || !(pushes && arriving_place == place || is_picked && is_express);
    assign shared_pause = new_jobs == 0 || pauses;
    assign fixed_pause = !pauses || !direct_waits && !slow_waits;
    assign steps_pause = !holds_mine || shared_pause;

    assign cover_full = pending == CAPACITY;
    assign cover_stalled = is_done && ahead == 0 && !rsp_ready;
    assign cover_slow = holds_mine && slow;
    assign cover_overtaken = is_job && ahead == 0 && finished;
    assign cover_waiting = |waits;
endmodule

`default_nettype wire
