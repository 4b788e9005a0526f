// Gives each frame its verdict, in order.
//
// A frame draws a ticket when its hard pass starts, and the pass's tally joins it later. In a line that waits,
// an open frame has no answer until it is closed, and no pass starts meanwhile.
module <{ name }>_dispatcher #(
    parameter TICKETS = 2,  // frames between the start of their pass and their answer
    parameter [0:0] WAITS = 1'b1,  // 1 if the line waits until an open frame is closed
    parameter LOAD_BITS = 1  // bits that travel with a ticket
) (
    input  wire clk_i,
    input  wire rst_ni,

    output wire ready_o,  // a hard pass may start
    input  wire start_i,
    input  wire <{ bundles().ticket().bus() }> ticket_i,
    input  wire [LOAD_BITS-1:0] load_i,

    input  wire counted_i,
    input  wire <{ bus(hard_tally_bits) }> tally_i,

    // The oldest frame
    output wire open_o,  // a better answer may yet be found
    output wire <{ bundles().notes().bus() }> notes_o,
    output wire [LOAD_BITS-1:0] load_o,
    input  wire close_i,

    output wire valid_o,
    output wire <{ bundles().answer().bus() }> answer_o,  // the hard decoder's answer
    input  wire take_i
);

  wire ticket_ready;
  wire ticket_valid;
  wire <{ bundles().ticket().bus() }> ticket;

  <{ name }>_queue #(.WIDTH(LOAD_BITS + <{ bundles().ticket().bits() }>), .STAGES(TICKETS)) ticket_queue (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(start_i),
      .data_i({load_i, ticket_i}),
      .ready_o(ticket_ready),
      .valid_o(ticket_valid),
      .data_o({load_o, ticket}),
      .pop_i(take_i)
  );

  reg holding_q;  // the oldest ticket has its verdict
  reg open_q;
  reg <{ bundles().answer().bus() }> answer_q;
  reg <{ bundles().notes().bus() }> notes_q;

  wire unused_count_ready;  // every tally has a ticket, so there is always room
  wire count_valid;
  wire <{ bus(hard_tally_bits) }> tally;
  wire judge = ticket_valid && count_valid && !holding_q;

  <{ name }>_queue #(.WIDTH(<{ hard_tally_bits }>), .STAGES(TICKETS)) count_queue (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(counted_i),
      .data_i(tally_i),
      .ready_o(unused_count_ready),
      .valid_o(count_valid),
      .data_o(tally),
      .pop_i(judge)
  );

  wire <{ bundles().answer().bus() }> answer;
  wire open;
  wire <{ bundles().notes().bus() }> notes;

  <{ name }>_verdict verdict (
      .ticket_i(ticket),
      .tally_i(tally),
      .answer_o(answer),
      .open_o(open),
      .notes_o(notes)
  );

  always @(posedge clk_i) begin
    if (!rst_ni || take_i) holding_q <= 1'b0;
    else if (judge) holding_q <= 1'b1;
  end

  always @(posedge clk_i) begin
    if (!rst_ni || close_i) open_q <= 1'b0;
    else if (judge) open_q <= open;
  end

  always @(posedge clk_i) begin
    if (judge) {answer_q, notes_q} <= {answer, notes};
  end

  assign ready_o = ticket_ready && !(WAITS && open_q);
  assign open_o = open_q;
  assign notes_o = notes_q;
  assign valid_o = holding_q && !(WAITS && open_q);
  assign answer_o = answer_q;

`ifdef FORMAL
  always @(posedge clk_i) begin
    if (rst_ni && take_i) only_an_answer_is_taken : assert (valid_o);
    if (rst_ni && close_i) only_an_open_frame_is_closed : assert (open_q);
  end
`endif

endmodule
