<%- import "macros.v" as shared -%>
// Holds each hard-decoded frame, one bit a position, until it is due.
//
// Time here is counted in advances, so it stands still while the sink stalls the core. A frame leaves a mark when its
// last beat enters the core, and is due when the mark comes out of a delay. Hard decoding is always done by then.
module <{ name }>_delay_line (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire advance_i,

    input  wire mark_i,  // with advance_i: a frame's last beat enters
<{- shared::code_port() }>
    input  wire push_header_i,
    input  wire <{ line.header().bus() }> header_i,
    input  wire push_i,
    input  wire <{ bus(width) }> bits_i,

    output wire due_o,  // <{ line.mark_words + 3 }> advances after mark_i<% if several() %>, for the longest code<% endif %>
    output wire <{ line.header().bus() }> header_o,  // with due_o
    input  wire pop_i,
    output wire <{ bus(width) }> bits_o  // two advances after pop_i
);

  localparam FRAMES = <{ line.frames }>;  // frames that can be here at once

  reg [1:0] due_q;  // follows the headers' two read registers

  wire mark;
<%- if several() %>
<%- let delay_bits = bits_for(line.mark_words + 1 + beats) %>

  // A shorter frame waits longer, so that every first beat takes the same time.
<{ shared::by_code("delay", codes().mark_delays(line.mark_words + 1, delay_bits), "code_i") }>

  <{ name }>_timer #(.BITS(<{ delay_bits }>), .MARKS(FRAMES), .ADDRESS_BITS(<{ bits_for(line.frames - 1) }>), .COUNT_BITS(<{ bits_for(line.frames) }>)) marks (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .advance_i(advance_i),
      .set_i(mark_i),
      .delay_i(delay),
      .mark_o(mark)
  );
<%- else %>

  <{ name }>_delay #(.WORDS(<{ line.mark_words }>), .ADDRESS_BITS(<{ bits_for(line.mark_words - 1) }>)) marks (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .advance_i(advance_i),
      .bit_i(mark_i),
      .bit_o(mark)
  );
<%- endif %>

  always @(posedge clk_i) begin
    if (!rst_ni) due_q <= 2'b0;
    else if (advance_i) due_q <= {due_q[0], mark};
  end

  <{ name }>_ring #(.WIDTH(<{ line.header().bits() }>), .WORDS(FRAMES), .ADDRESS_BITS(<{ bits_for(line.frames - 1) }>)) headers (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(push_header_i),
      .data_i(header_i),
      .advance_i(advance_i),
      .pop_i(advance_i && mark),
      .data_o(header_o)
  );

  <{ name }>_ring #(.WIDTH(<{ width }>), .WORDS(<{ line.delay_words }>), .ADDRESS_BITS(<{ bits_for(line.delay_words - 1) }>)) beats (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(push_i),
      .data_i(bits_i),
      .advance_i(advance_i),
      .pop_i(pop_i),
      .data_o(bits_o)
  );

  assign due_o = due_q[1];

endmodule
