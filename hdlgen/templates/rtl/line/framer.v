// Cuts an AXI4-Stream into frames of exactly BEATS beats, one register deep.
// A frame that ends early is filled up with zeros, while the stream waits.
module <{ name }>_framer #(
    parameter             BEATS     = 2,              // beats in a frame
    parameter             BEAT_BITS = 1,              // enough for BEATS - 1
    parameter             WIDTH     = 1,              // bits in a beat
    parameter [WIDTH-1:0] LAST_MASK = {WIDTH{1'b1}}   // the bits of the last beat that belong to the frame
) (
    input  wire             clk_i,
    input  wire             rst_ni,

    input  wire             valid_i,
    input  wire [WIDTH-1:0] data_i,
    input  wire             last_i,
    output wire             ready_o,

    input  wire             advance_i,    // the beat on the outputs, if any, is taken
    output wire             valid_o,
    output wire [WIDTH-1:0] data_o,
    output wire             last_o,
    output wire             misframed_o,  // with last_o: tlast came early, or not at all
    output wire             truncated_o   // with last_o: tlast came early
);

<% let last_mask = "LAST_MASK" -%>
<% include "rtl/line/framer_body.v" %>

  localparam [31:0] LAST_BEAT = BEATS - 1;

  wire [BEAT_BITS-1:0] unused_beat;

  <{ name }>_beat_counter #(.BITS(BEAT_BITS)) counter (
      .clk_i (clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(LAST_BEAT[BEAT_BITS-1:0]),
      .step_i(take),
      .beat_o(unused_beat),
      .last_o(last)
  );

endmodule
