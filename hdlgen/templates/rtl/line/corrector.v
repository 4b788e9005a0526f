<%- import "macros.v" as shared -%>
// Takes a frame out of a memory, one beat a clock, and applies its answer's flips.
// Only the beats that hold the <{ params.emit() }> go out.
module <{ name }>_corrector #(
    parameter WHOLE = 1,  // 1 if the memory has all beats of a frame, 0 if only those that go out
    parameter SOURCES = 1,  // streams of flips that can be added to a frame
    parameter ANSWER_BITS = 1  // bits of the answer, which goes out with each beat
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire answer_valid_i,
    input  wire [ANSWER_BITS-1:0] answer_i,
    input  wire [SOURCES-1:0] use_i,  // the sources whose flips this frame gets
    input  wire fill_i,  // this frame is an erased page, and comes out as all ones
<{- shared::code_port() }>
    output wire take_o,
    output wire idle_o,  // no frame is being read from the memories

    output wire pop_o,  // from the advance after take_o, once for each beat
    output wire last_pop_o,
    input  wire <{ bus(width) }> bits_i,  // two advances after pop_o
    input  wire [SOURCES*<{ width }>-1:0] flips_i,  // also two advances after pop_o

    input  wire advance_i,  // the beat on the outputs, if any, is taken
    output wire valid_o,
    output wire <{ bus(width) }> bits_o,
    output wire last_o,
    output wire [ANSWER_BITS-1:0] answer_o
);

  localparam WIDTH = <{ width }>;
  localparam BEAT_BITS = <{ beat_bits }>;

  // Stage 0 asks for a beat, and stage 2 has it. Bit s, or element s, of each register describes stage s.
  reg busy_q;
  reg [2:0] valid_q;
  reg [2:1] last_q;
  reg [3*SOURCES-1:0] use_q;
  reg [2:0] fill_q;
  reg [3*ANSWER_BITS-1:0] answer_q;
<%- if several() %>
  reg <{ bus(code_bits) }> code_q;  // the code of the frame in stage 0
  reg <{ bus(2 * code_bits) }> later_codes_q;

  wire <{ bus(code_bits) }> output_code = later_codes_q[<{ code_bits }>+:<{ code_bits }>];
<%- endif %>

<{ shared::by_code("last_output_beat", codes().last_output_beat(), "code_q") }>
<{ shared::by_code("last_lanes", codes().last_output_lanes(), "output_code") }>

  wire [BEAT_BITS-1:0] beat;
  wire last_beat;
  wire last_out = beat == last_output_beat;
  wire between_frames = !busy_q || last_beat;
<{ shared::by_code("last_whole_beat", codes().last_beat(width), "code_q") }>
<%- if several() %>

  always @(posedge clk_i) begin
    if (advance_i) {later_codes_q, code_q} <= {later_codes_q[0+:<{ code_bits }>], code_q, between_frames ? code_i : code_q};
  end
<%- endif %>

  <{ name }>_beat_counter #(.BITS(BEAT_BITS)) counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(WHOLE == 1 ? last_whole_beat : last_output_beat),
      .step_i(pop_o),
      .beat_o(beat),
      .last_o(last_beat)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      busy_q <= 1'b0;
      valid_q <= 3'b0;
    end else if (advance_i) begin
      if (between_frames) busy_q <= answer_valid_i;
      valid_q <= {valid_q[1:0], between_frames ? answer_valid_i : valid_q[0] && !last_out};
    end
  end

  always @(posedge clk_i) begin
    if (advance_i) begin
      last_q <= {last_q[1], last_out};
      use_q <= {use_q[0+:2*SOURCES], between_frames ? use_i : use_q[0+:SOURCES]};
      fill_q <= {fill_q[1:0], between_frames ? fill_i : fill_q[0]};
      answer_q <= {answer_q[0+:2*ANSWER_BITS], between_frames ? answer_i : answer_q[0+:ANSWER_BITS]};
    end
  end

  function [WIDTH-1:0] sum_of(input [SOURCES-1:0] used, input [SOURCES*WIDTH-1:0] flips);
    integer source;
    begin
      sum_of = {WIDTH{1'b0}};
      for (source = 0; source < SOURCES; source = source + 1) begin
        sum_of = sum_of ^ {WIDTH{used[source]}} & flips[source*WIDTH+:WIDTH];
      end
    end
  endfunction

  wire [WIDTH-1:0] corrected = {WIDTH{fill_q[2]}} | bits_i ^ sum_of(use_q[2*SOURCES+:SOURCES], flips_i);

  assign take_o = advance_i && between_frames && answer_valid_i;
  assign idle_o = !busy_q && valid_q[2:1] == 2'b0;
  assign pop_o = advance_i && busy_q;
  assign last_pop_o = pop_o && last_beat;
  assign valid_o = valid_q[2];
  assign bits_o = last_q[2] ? corrected & last_lanes : corrected;
  assign last_o = last_q[2];
  assign answer_o = answer_q[2*ANSWER_BITS+:ANSWER_BITS];

endmodule
