// Runs the search of the line's open frame, and keeps its result until the frame leaves.
module <{ name }>_search_gate (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire open_i,
    input  wire line_idle_i,  // the frame ahead has left the memories
    output wire close_o,

    output wire run_o,
    input  wire <{ bus(bits_for(line.buffer_words - 1)) }> head_i,  // where the frame starts in the frame buffer
    input  wire peek_i,  // while high, each advance asks for the frame's next beat
    input  wire peek_advance_i,
    output wire <{ bus(bits_for(line.buffer_words - 1)) }> peek_address_o,
    input  wire done_i,
    input  wire <{ bundles().result(search).bus() }> result_i,

    input  wire <{ bundles().answer().bus() }> hard_answer_i,
    output wire <{ bundles().answer().bus() }> answer_o,
    output wire patched_o,
    output wire <{ bus(search.store_address_bits()) }> patch_address_o,
    input  wire take_i
);

  localparam BITS = <{ bits_for(line.buffer_words - 1) }>;
  localparam [BITS-1:0] LAST_ADDRESS = <{ number(bits_for(line.buffer_words - 1), line.buffer_words - 1) }>;

  reg run_q;
  reg [BITS-1:0] peek_q;
  reg closed_q;  // result_q belongs to the oldest frame
  reg cut_short_q;
  reg <{ bundles().result(search).bus() }> result_q;
<%- if let Some(limit) = line.max_cycles %>
  reg <{ bus(bits_for(limit - 1)) }> clocks_q;

  wire out_of_time = run_q && clocks_q == <{ number(bits_for(limit - 1), limit - 1) }>;

  always @(posedge clk_i) clocks_q <= run_q ? clocks_q + 1'b1 : <{ number(bits_for(limit - 1), 0) }>;
<%- else %>

  wire out_of_time = 1'b0;  // the search has no limit
<%- endif %>

  always @(posedge clk_i) begin
    if (!rst_ni || close_o) run_q <= 1'b0;
    else if (open_i && line_idle_i) run_q <= 1'b1;
  end

  always @(posedge clk_i) begin
    if (!peek_i) peek_q <= head_i;
    else if (peek_advance_i) peek_q <= peek_q == LAST_ADDRESS ? {BITS{1'b0}} : peek_q + 1'b1;
  end

  always @(posedge clk_i) begin
    closed_q <= rst_ni && !take_i && (closed_q || run_q);
    if (run_q) {cut_short_q, result_q} <= {out_of_time && !done_i, result_i};
  end

  <{ name }>_merger merger (
      .hard_answer_i(hard_answer_i),
      .searched_i(closed_q),
      .cut_short_i(cut_short_q),
      .result_i(result_q),
      .answer_o(answer_o),
      .patched_o(patched_o),
      .patch_address_o(patch_address_o)
  );

  assign close_o = done_i || out_of_time;
  assign run_o = run_q;
  assign peek_address_o = peek_q;

endmodule
