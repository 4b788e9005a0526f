<%- import "macros.v" as shared -%>
// The search beside a line that cannot wait: a queue of jobs, and all that it takes to search one.
//
//   job_queue -> job_key_equation -> search <-> trial_root_search
//
// The line keeps only the terms of the basis that hard decoding needs, so a job's key equation is solved again here,
// slowly, while its weakest positions are chosen. Both are held in reset between jobs, so the clocks that a search
// takes depend on its frame alone.
module <{ name }>_search_unit (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire offer_i,
    input  wire <{ bus(t * m) }> syndromes_i,  // element j is S(2j+1)
    input  wire <{ bundles().notes().bus() }> notes_i,
    output wire queued_o,  // the offer found room
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,  // the frame's beats, one a clock, from three clocks after offer_i
    input  wire <{ bus(width) }> hard_flips_i,  // with reliabilities_i

    input  wire advance_i,
    input  wire claim_i,  // with advance_i: the oldest job's frame is due
    output wire cut_short_o,  // three advances later
    output wire <{ bundles().result(search).bus() }> result_o,  // also three advances later
    input  wire patch_seek_i,
    input  wire <{ bus(search.store_address_bits()) }> patch_address_i,
    output wire <{ bus(width) }> patch_o,
    input  wire release_i  // that frame has left
);

  localparam WIDTH = <{ width }>;
  localparam RELIABILITY_BITS = <{ width * reliability_bits }>;  // bits of reliabilities in a beat

  wire run;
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
      .header_i({syndromes_i, notes_i}),
      .word_i(word_in),
      .queued_o(queued_o),
      .run_o(run),
      .header_o({syndromes, notes}),
      .peek_i(peek),
      .peek_advance_i(peek_advance),
      .word_o(word),
      .done_i(done),
      .result_i(result),
      .advance_i(advance_i),
      .claim_i(claim_i),
      .cut_short_o(cut_short_o),
      .result_o(result_o),
      .release_i(release_i)
  );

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
