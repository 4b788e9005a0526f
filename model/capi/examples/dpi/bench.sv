`include "chasegen_pkg.sv"
`include "scoreboard.sv"

// Sends noisy codewords through a generated decoder, with pauses on both sides, while the scoreboard watches.
// The macro DECODER names the module. Plusargs: +config=FILE, +frames=N.
module bench
  import chasegen_pkg::*;
#(
    parameter int N        = 255,
    parameter int WIDTH    = 8,
    parameter int LLR_BITS = 6,
    parameter bit MSB      = 1,          // bit-order
    parameter int PATIENCE = 10_000_000  // clocks without an output beat that mean a hang
);

  localparam int OUTPUT_BITS = WIDTH < 8 ? 8 : WIDTH;
  localparam int INPUT_BITS = LLR_BITS == 1 ? OUTPUT_BITS : 8 * WIDTH;

  logic aclk = 0, aresetn = 0;
  logic [INPUT_BITS-1:0] s_axis_tdata;
  logic s_axis_tvalid = 0, s_axis_tlast, s_axis_tready;
  logic [OUTPUT_BITS-1:0] m_axis_tdata;
  logic m_axis_tvalid, m_axis_tlast, m_axis_tready = 0;
  logic [15:0] m_axis_tuser;

  chandle model;
  int k, frames;
  int by_status[4] = '{default: 0};
  int idle = 0;
  byte unsigned message[N], codeword[N];
  byte llrs[N];

  `CHASEGEN_IMPORT_FRAMES(N)

  `DECODER decoder (.*);
  scoreboard #(.INPUT_BITS(INPUT_BITS), .OUTPUT_BITS(OUTPUT_BITS)) scoreboard (.*);

  initial forever #5 aclk = !aclk;

  // A random codeword with up to so many errors, of which most are weak.
  function automatic void make_frame(int errors);
    for (int position = 0; position < k; position++) message[position] = 8'($urandom_range(1));
    chasegen_must(chasegen_encode(model, message, k, codeword, N));
    for (int position = 0; position < N; position++)
      llrs[position] = 8'($urandom_range(40, 12)) * (codeword[position] == 1 ? -8'sd1 : 8'sd1);
    repeat (errors) begin
      int position = $urandom_range(N - 1);
      llrs[position] = 8'($urandom_range(14, 1)) * (codeword[position] == 1 ? 8'sd1 : -8'sd1);
    end
  endfunction

  function automatic logic [INPUT_BITS-1:0] beat_at(int start);
    beat_at = '0;
    for (int lane = 0; lane < WIDTH && start + lane < N; lane++) begin
      if (LLR_BITS > 1) beat_at[8*lane+:8] = llrs[start+lane];
      else beat_at[MSB ? lane ^ (WIDTH < 8 ? WIDTH - 1 : 7) : lane] = llrs[start+lane] < 0;
    end
  endfunction

  // Inputs change on the falling edge, where no output does.
  task automatic send_frame();
    for (int start = 0; start < N; start += WIDTH) begin
      while ($urandom_range(3) == 0) @(negedge aclk);
      {s_axis_tvalid, s_axis_tlast, s_axis_tdata} = {1'b1, start + WIDTH >= N, beat_at(start)};
      while (!s_axis_tready) @(negedge aclk);
      @(negedge aclk) s_axis_tvalid = 0;
    end
  endtask

  always @(negedge aclk) m_axis_tready <= $urandom_range(3) != 0;

  always @(posedge aclk) begin
    idle <= idle + 1;
    if (idle == PATIENCE) $fatal(1, "frame %0d: nothing came out for %0d clocks", frames, PATIENCE);
    if (aresetn && m_axis_tvalid && m_axis_tready) begin
      idle <= 0;
      if (m_axis_tlast) by_status[m_axis_tuser[1:0]] <= by_status[m_axis_tuser[1:0]] + 1;
    end
  end

  initial begin
    string path;
    int wanted;
    if (!$value$plusargs("config=%s", path)) path = "chasegen.toml";
    if (!$value$plusargs("frames=%d", wanted)) wanted = 200;
    chasegen_must(chasegen_from_file(path, model));
    scoreboard.attach(model);
    k = chasegen_k(model);

    repeat (2) @(negedge aclk);
    aresetn = 1;
    // (n - k) / m is about t.
    repeat (wanted) begin
      make_frame($urandom_range((N - k) / $clog2(N) + 6));
      send_frame();
    end
    while (frames < wanted) @(negedge aclk);

    $display("PASS: %0d frames: %0d clean, %0d hard, %0d soft, %0d failed", frames, by_status[CHASEGEN_CLEAN],
             by_status[CHASEGEN_HARD], by_status[CHASEGEN_SOFT], by_status[CHASEGEN_FAILED]);
    chasegen_free(model);
    $finish;
  end

endmodule
