// Cuts an AXI4-Stream into frames whose lengths depend on their codes, one register deep.
// A frame's first beat names its code. A frame that ends early is filled up with zeros, while the stream waits.
module <{ name }>_code_framer #(
    parameter BEAT_BITS = 1,  // enough for the longest frame's last beat
    parameter WIDTH = 1  // bits in a beat
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire valid_i,
    input  wire [WIDTH-1:0] data_i,
    input  wire [7:0] id_i,
    input  wire last_i,
    output wire ready_o,

    // The code of the beat that enters, and what follows from it
    output wire <{ bus(code_bits) }> next_code_o,
    input  wire [BEAT_BITS-1:0] last_beat_i,
    input  wire [WIDTH-1:0] last_mask_i,  // the bits of the last beat that belong to the frame

    input  wire advance_i,  // the beat on the outputs, if any, is taken
    output wire valid_o,
    output wire [WIDTH-1:0] data_o,
    output wire <{ bus(code_bits) }> code_o,
    output wire unknown_o,  // the frame's id named no code, and was taken as 0
    output wire last_o,
    output wire misframed_o,  // with last_o: tlast came early, or not at all
    output wire truncated_o  // with last_o: tlast came early
);

<% let last_mask = "last_mask_i" -%>
<% include "rtl/line/framer_body.v" %>

  reg first_q;
  reg <{ bus(code_bits) }> code_q;
  reg unknown_q;

  wire [BEAT_BITS-1:0] unused_beat;
  wire unknown = id_i >= 8'd<{ each_code().len() }>;

  <{ name }>_beat_counter #(.BITS(BEAT_BITS)) counter (
      .last_beat_i(last_beat_i),
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .step_i(take),
      .beat_o(unused_beat),
      .last_o(last)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) first_q <= 1'b1;
    else if (take) first_q <= last;
    if (take && first_q) {code_q, unknown_q} <= {next_code_o, unknown};
  end

  assign next_code_o = !first_q ? code_q : unknown ? <{ number(code_bits, 0) }> : id_i<{ bus(code_bits) }>;
  assign code_o = code_q;
  assign unknown_o = unknown_q;

endmodule
