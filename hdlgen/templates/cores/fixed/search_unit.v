<%- import "macros.v" as shared -%>
// The search beside a line that cannot wait: a queue of jobs, and all that it takes to search one.
//
//   job_queue -> job_key_equation -> search <-> trial_root_search
//
// The line keeps only the terms of the basis that hard decoding needs, so a job's key equation is solved again here,
// slowly, while its weakest positions are chosen. Both are held in reset between jobs, so the clocks that a search
// takes depend on its frame alone.
module <{ name }>_search_unit (
    <{ shared::unit_ports(search, unit) }>
);

  localparam WIDTH = <{ width }>;
  localparam RELIABILITY_BITS = <{ width * reliability_bits }>;  // bits of reliabilities in a beat

  reg [2:0] starting_q;  // the queue needs three clocks to bring up a job

  wire run = starting_q[2];
  wire <{ bus(bits_for(unit.slots)) }> open;
  wire close;
  wire <{ bus(t * m) }> syndromes;
  wire <{ bundles().notes().bus() }> notes;
  wire peek;
  wire peek_advance;
  wire done;
  wire <{ bundles().result(search).bus() }> result;
  wire <{ bus(unit.word_bits) }> word;
<%- if search.hard_competes %>
  wire <{ bus(unit.word_bits) }> word_in = {hard_flips_i, reliabilities_i};
  wire [WIDTH-1:0] hard_flips = word[RELIABILITY_BITS+:WIDTH];
<%- else %>

  // Only a frame that hard decoding fails is searched, so there are no hard flips to keep.
  wire <{ bus(unit.word_bits) }> word_in = reliabilities_i;
  wire [WIDTH-1:0] hard_flips = {WIDTH{1'b0}};
  wire [WIDTH-1:0] unused_hard_flips = hard_flips_i;
<%- endif %>

  <{ name }>_job_queue #(
      .HEADER_BITS(<{ t * m }> + <{ bundles().notes().bits() }>),
      .WORD_BITS(<{ unit.word_bits }>),
      .RESULT_BITS(<{ bundles().result(search).bits() }>)
  ) job_queue (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .offer_i(offer_i),
<{- shared::code(bundles().notes().field("notes_i", "code")) }>
      .header_i({load_i, notes_i}),
      .word_i(word_in),
      .queued_o(queued_o),
      .open_o(open),
      .next_i(close),
      .back_i(1'b0),
      .header_o({syndromes, notes}),
      .peek_i(peek),
      .peek_advance_i(peek_advance),
      .word_o(word),
      .running_i(run),
      .done_i(done),
      .yield_i(1'b0),
      .result_i(result),
      .close_o(close),
      .advance_i(advance_i),
      .claim_i(claim_i),
      .cut_short_o(cut_short_o),
      .result_o(result_o),
      .release_i(release_i)
  );

  always @(posedge clk_i) starting_q <= rst_ni && !close && |open ? {starting_q[1:0], 1'b1} : 3'b0;

  reg [1:0] solved_q;  // the search takes two clocks to get from the degrees to the first coefficient

  wire solved;
  wire <{ bus(search.key_terms * m) }> kept;
  wire <{ bus(search.key_terms * m) }> raised;
  wire <{ bus(count_bits) }> excess;
  wire [2:0] unused_outputs;

  <{ name }>_job_key_equation key_equation (
      .clk_i(clk_i),
      .rst_ni(run),
      .valid_i(1'b1),
      .odd_i(syndromes),
<{- shared::code(bundles().notes().field("notes", "code")) }>
      .tag_i(1'b0),
      .take_o(unused_outputs[0]),
      .valid_o(solved),
      .kept_o(kept),
      .raised_o(raised),
      .excess_o(excess),
      .tag_o(unused_outputs[1]),
      .take_i(1'b0)
  );

  always @(posedge clk_i) solved_q <= run && solved ? {solved_q[0], 1'b1} : 2'b0;

  wire <{ bundles().pass(search.roots).bus() }> pass;
  wire <{ bundles().roots(search.roots).bus() }> roots;

  <{ name }>_search search (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .run_i(run),
      .solved_i(solved_q[1]),
      .job_i({raised, kept, excess, notes}),
      .peek_o(peek),
      .advance_o(peek_advance),
      .reliabilities_i(word[0+:RELIABILITY_BITS]),
      .hard_flips_i(hard_flips),
      .pass_o(pass),
      .roots_i(roots),
      .done_o(done),
      .result_o(result),
      .patch_advance_i(advance_i),
      .patch_seek_i(patch_seek_i),
      .patch_address_i(patch_address_i),
      .patch_o(patch_o)
  );

  <{ name }>_trial_root_search root_search (
      .clk_i(clk_i),
      .rst_ni(run),
      .ready_o(unused_outputs[2]),
      .pass_i(pass),
      .roots_o(roots)
  );

endmodule
