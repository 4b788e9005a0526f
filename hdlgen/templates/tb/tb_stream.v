// Feeds one core from a file of beats, and compares what comes out with another.
// Both sides run at full rate for the first half of their beats, and then pause at random. A burst has no pauses.
module <{ name }>_tb_stream #(
    parameter STIMULUS = "",  // a word is {3'b0, tlast, tdata}
    parameter EXPECTED = "",  // a word is {3'b0, tlast, any tuser, tdata}
    parameter CLOCKS = 0,  // of a burst, from its first beat in to its last beat out
    parameter IN_BITS = 8,  // below tlast
    parameter OUT_BITS = 8,
    parameter IN_BEATS = 1,
    parameter OUT_BEATS = 1
) (
    input  wire clk_i,
    input  wire rst_ni,

    output wire valid_o,
    output wire [IN_BITS:0] beat_o,  // {tlast, tdata}
    input  wire ready_i,

    input  wire valid_i,
    input  wire [OUT_BITS:0] beat_i,  // {tlast, any tuser, tdata}
    output wire ready_o,

    output wire done_o
);

  localparam [63:0] PATIENCE = 64'd<{ 4 * timing.worst_latency + 100 }>;  // clocks without a beat that mean a hang

  reg [IN_BITS+3:0] stimulus[0:IN_BEATS-1];
  reg [OUT_BITS+3:0] expected[0:OUT_BEATS-1];

  initial begin
    stimulus[IN_BEATS-1] = {IN_BITS + 4{1'b0}};
    expected[OUT_BEATS-1] = {OUT_BITS + 4{1'b0}};
    $readmemh(STIMULUS, stimulus);
    $readmemh(EXPECTED, expected);
    if (!stimulus[IN_BEATS-1][IN_BITS] || !expected[OUT_BEATS-1][OUT_BITS]) begin
      $fatal(1, "FAIL: %0s or %0s is missing or cut; run from the folder above tb", STIMULUS, EXPECTED);
    end
  end

  integer clock_q;
  integer sent_q;
  integer received_q;
  reg offering_q;
  reg [63:0] waited_q;
  reg [15:0] noise_q;  // a linear-feedback shift register, so that every simulator pauses alike

  assign valid_o = rst_ni && sent_q < IN_BEATS && (offering_q || CLOCKS > 0 || 2 * sent_q < IN_BEATS || noise_q[0] || noise_q[5]);
  assign beat_o = valid_o ? stimulus[sent_q][IN_BITS:0] : {IN_BITS + 1{1'b0}};
  assign ready_o = CLOCKS > 0 || 2 * received_q < OUT_BEATS || noise_q[9];
  assign done_o = received_q == OUT_BEATS;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      clock_q <= 1;
      sent_q <= 0;
      received_q <= 0;
      offering_q <= 1'b0;
      waited_q <= 64'd0;
      noise_q <= 16'hace1;
    end else begin
      clock_q <= clock_q + 1;
      noise_q <= {noise_q[14:0], ^(noise_q & 16'hb400)};
      offering_q <= valid_o && !ready_i;
      waited_q <= valid_i || done_o ? 64'd0 : waited_q + 64'd1;
      if (valid_o && ready_i) sent_q <= sent_q + 1;
      if (valid_i && ready_o) received_q <= received_q + 1;

      if (^{ready_i, valid_i} === 1'bx) $fatal(1, "FAIL: %m: tready or tvalid is unknown");
      if (waited_q > PATIENCE) $fatal(1, "FAIL: %m: beat %0d never came", received_q);
      if (valid_i && done_o) $fatal(1, "FAIL: %m: a beat came after the last");
      if (CLOCKS > 0 && valid_i && received_q == OUT_BEATS - 1 && clock_q != CLOCKS) begin
        $fatal(1, "FAIL: %m: the last beat came on clock %0d, and should on %0d", clock_q, CLOCKS);
      end
      if (valid_i && !done_o && {3'b0, beat_i} !== expected[received_q]) begin
        $fatal(1, "FAIL: %m: beat %0d is %h, and should be %h", received_q, beat_i, expected[received_q]);
      end
    end
  end

endmodule
