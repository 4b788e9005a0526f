// Each cell alone, against a plain model of what it promises, at the size SIZE. Inputs are free, but for the cell's
// own preconditions. The first clock is a reset.
module cell_harness (
    input wire clk,
    input wire rst_n,
    output reg started = 1'b0
);
  always @(posedge clk) started <= 1'b1;
  always @* if (!started) assume (!rst_n);
endmodule

// A first-in, first-out list of two-bit entries, with the oldest in bits 1:0.
module list_model #(
    parameter SIZE = 2
) (
    input wire clk,
    input wire rst_n,
    input wire push,
    input wire [1:0] data,
    input wire pop,
    output reg [3:0] count,
    output wire [1:0] oldest
);
  reg [2*SIZE+1:0] entries;

  always @(posedge clk) begin
    count <= rst_n ? count + push - pop : 0;
    entries <= rst_n ? (entries | (push ? data : 2'b0) << 2 * count) >> 2 * pop : 0;
  end

  assign oldest = entries[1:0];
endmodule

module beat_counter_proof #(
    parameter SIZE = 2
) (
    input wire clk, rst_n, step,
    input wire [SIZE-1:0] choice
);
  wire started, last;
  wire [SIZE-1:0] beat;
  reg  [SIZE-1:0] steps, chosen;
  wire [SIZE-1:0] last_beat = steps == 0 ? choice : chosen;

  cell_harness harness (.*);
  bch_beat_counter #(.BITS(SIZE)) dut (clk, rst_n, last_beat, step, beat, last);

  always @(posedge clk) chosen <= last_beat;
  always @(posedge clk) steps <= !rst_n || step && steps == last_beat ? 0 : steps + step;
  always @* if (started) assert (beat == steps && last == (steps == last_beat));
endmodule

module timer_proof #(
    parameter SIZE = 2
) (
    input wire clk, rst_n, advance, wish,
    input wire [2:0] delay
);
  wire started, mark;
  reg [7:0] due;  // bit i: a mark is due after i more advances
  reg [1:0] waiting;
  wire set = wish && delay >= 3 && waiting < SIZE && due >> (delay - 2) == 0;

  cell_harness harness (.*);
  bch_timer #(.BITS(3), .MARKS(SIZE), .ADDRESS_BITS(SIZE > 2 ? 2 : 1), .COUNT_BITS($clog2(SIZE + 1))) dut (
      clk, rst_n, advance, set, delay, mark
  );

  always @(posedge clk) begin
    if (!rst_n) {due, waiting} <= 0;
    else if (advance) begin
      due <= (due | set << delay) >> 1;
      waiting <= waiting + set - due[0];
    end
  end

  always @* if (started) assert (mark == due[0]);
endmodule

module gauge_proof #(
    parameter SIZE = 2
) (
    input wire clk, rst_n, rise, fall
);
  wire started, empty, full;
  reg [3:0] count;
  wire up = rise && !full, down = fall && !empty;

  cell_harness harness (.*);
  bch_gauge #(.LIMIT(SIZE), .BITS($clog2(SIZE + 1))) dut (clk, rst_n, up, down, empty, full);

  always @(posedge clk) count <= rst_n ? count + up - down : 0;
  always @* if (started) assert (empty == (count == 0) && full == (count == SIZE));
endmodule

module queue_proof #(
    parameter SIZE = 2
) (
    input wire clk, rst_n, offer, want,
    input wire [1:0] data
);
  wire started, ready, valid;
  wire [1:0] head, oldest;
  wire [3:0] count;
  reg  [3:0] waited;
  wire push = offer && ready, pop = want && valid;

  cell_harness harness (.*);
  list_model #(SIZE) model (.*);
  bch_queue #(.WIDTH(2), .STAGES(SIZE)) dut (clk, rst_n, push, data, ready, valid, head, pop);

  always @(posedge clk) waited <= rst_n && count > 0 && !valid ? waited + 1 : 0;
  always @* if (started) assert (ready == (count < SIZE) && waited < SIZE && (!valid || (count > 0 && head == oldest)));
endmodule

module skid_buffer_proof #(
    parameter SIZE = 2
) (
    input wire clk, rst_n, offer, want,
    input wire [1:0] data
);
  wire started, ready, valid;
  wire [1:0] head, oldest;
  wire [3:0] count;
  wire push = offer && ready, pop = want && valid;

  cell_harness harness (.*);
  list_model #(2) model (.*);
  bch_skid_buffer #(.WIDTH(2)) dut (clk, rst_n, offer, data, ready, valid, head, want);

  always @* if (started) assert (ready == (count < 2) && valid == (count > 0) && (!valid || head == oldest));
endmodule

// The ring has the ram inside it.
module ring_proof #(
    parameter SIZE = 2
) (
    input wire clk, rst_n, offer, want, advance,
    input wire [1:0] data
);
  wire started;
  wire [1:0] read, oldest;
  wire [3:0] count;
  reg [2:0] asked, fetched;  // {there was a word, the word}
  wire push = offer && count < SIZE, pop = want && count > 0;

  cell_harness harness (.*);
  list_model #(SIZE) model (.*);
  bch_ring #(.WIDTH(2), .WORDS(SIZE), .ADDRESS_BITS(SIZE > 1 ? $clog2(SIZE) : 1)) dut (clk, rst_n, push, data, advance, pop, read);

  always @(posedge clk) begin
    if (!rst_n) {fetched, asked} <= 0;
    else if (advance) {fetched, asked} <= {asked, count > 0, oldest};
  end
  always @* if (started && fetched[2]) assert (read == fetched[1:0]);
endmodule

module delay_proof #(
    parameter SIZE = 2
) (
    input wire clk, rst_n, advance, offer
);
  localparam WORDS = SIZE + 1;
  wire started, delayed;
  reg moved;
  reg [WORDS:0] shifted;

  cell_harness harness (.*);
  bch_delay #(.WORDS(WORDS), .ADDRESS_BITS($clog2(WORDS))) dut (clk, rst_n, advance, offer && moved, delayed);

  always @(posedge clk) begin
    if (!rst_n) {moved, shifted} <= 0;
    else if (advance) {moved, shifted} <= {1'b1, shifted[WORDS-1:0], offer && moved};
  end
  always @* if (started) assert (delayed == shifted[WORDS]);
endmodule

module at_least_proof #(
    parameter SIZE = 2
) (
    input wire clk,
    input wire [2*SIZE:0] bits
);
  wire [SIZE-1:0] count;
  reg [4:0] ones;
  integer place;

  bch_at_least #(.BITS(2 * SIZE + 1), .MOST(SIZE)) dut (bits, count);

  always @* begin
    ones = 0;
    for (place = 0; place <= 2 * SIZE; place = place + 1) ones = ones + bits[place];
    assert (count == ~({SIZE{1'b1}} << ones));
  end
endmodule
