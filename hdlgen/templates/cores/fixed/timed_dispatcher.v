// Gives each frame its verdict a fixed time after its hard pass starts. Nothing here can wait, so it needs no queue.
module <{ name }>_timed_dispatcher #(
    parameter LOAD_BITS = 1  // bits that travel with a ticket
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire start_i,
    input  wire <{ bundles().ticket().bus() }> ticket_i,
    input  wire [LOAD_BITS-1:0] load_i,

    input  wire ending_i,  // the pass is at its last beat
    input  wire counted_i,  // the pass's tally is ready, four clocks after ending_i
    input  wire <{ bus(hard_tally_bits) }> tally_i,

    output wire valid_o,  // on the clock after counted_i
    output wire <{ bundles().answer().bus() }> answer_o,  // the hard decoder's answer
    output wire open_o,  // a better answer may yet be found
    output wire <{ bundles().notes().bus() }> notes_o,
    output wire [LOAD_BITS-1:0] load_o
);

  localparam BITS = LOAD_BITS + <{ bundles().ticket().bits() }>;

  // A ticket waits in `ended_q` until the next pass ends. If that can be in under four clocks, it moves on instead.
  localparam STAGES = <% if beats < 4 %>4<% else %>1<% endif %>;

  reg [BITS-1:0] passing_q;
  reg [STAGES*BITS-1:0] ended_q;
  reg valid_q;
  reg <{ bundles().answer().bus() }> answer_q;
  reg open_q;
  reg <{ bundles().notes().bus() }> notes_q;
  reg [LOAD_BITS-1:0] load_q;

  wire [LOAD_BITS-1:0] load;
  wire <{ bundles().ticket().bus() }> ticket;
  wire <{ bundles().answer().bus() }> answer;
  wire open;
  wire <{ bundles().notes().bus() }> notes;

  assign {load, ticket} = ended_q[(STAGES-1)*BITS+:BITS];

  <{ name }>_verdict verdict (
      .ticket_i(ticket),
      .tally_i(tally_i),
      .answer_o(answer),
      .open_o(open),
      .notes_o(notes)
  );

  always @(posedge clk_i) begin
    if (start_i) passing_q <= {load_i, ticket_i};
    if (ending_i) ended_q[0+:BITS] <= passing_q;
<%- if beats < 4 %>
    ended_q[BITS+:3*BITS] <= ended_q[0+:3*BITS];
<%- endif %>
    valid_q <= rst_ni && counted_i;
    {answer_q, open_q, notes_q, load_q} <= {answer, open, notes, load};
  end

  assign valid_o = valid_q;
  assign answer_o = answer_q;
  assign open_o = open_q;
  assign notes_o = notes_q;
  assign load_o = load_q;

endmodule
