<%- import "macros.v" as shared -%>
// Follows one frame's trials. A locator that has as many roots as its degree is a candidate.
// The first candidate<% if let Some(most) = accept() %> that costs at most <{ most }><% endif %> is accepted, and ends the search.
module <{ name }>_acceptor (
    input  wire clk_i,
    input  wire run_i,  // low starts again

    // The job, steady from a clock before run_i rises
    input  wire <{ bundles().notes().bus() }> notes_i,
    input  wire <{ bundles().weak_list().bus() }> weak_list_i,

    input  wire start_i,
    input  wire <{ bus(count_bits) }> flips_i,  // that the trial has if it is a candidate
    input  wire <{ bundles().roots(search.roots).bus() }> roots_i,  // while run_i is high, of this search's trials alone
    output wire fetch_o,  // a beat of the trial is two clocks away
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,  // the frame's beat in which the trial's lies
    input  wire <{ bus(width) }> hard_flips_i,

    output wire busy_o,  // stays high once a candidate is accepted, so that no other trial starts
    output wire holds_o,  // there is a candidate, though it costs too much
    output wire accepted_o,

    output wire patch_beat_o,
    output wire <{ bus(search.roots.width) }> patch_flips_o,
    output wire improved_o,  // the latest patch is the best so far
    output wire <{ bus(count_bits) }> improved_flips_o
);

<{ shared::unpack(bundles().roots(search.roots), "roots", "roots_i") }>

  reg busy_q;
  reg <{ bus(count_bits) }> flips_q;
  reg [1:0] counted_q;  // the trial's tally came one and two clocks ago
  reg candidate_q;
  reg improved_q;
  reg accepted_q;

  wire better;
  wire cheap;

  always @(posedge clk_i) begin
    if (!run_i) begin
      {busy_q, counted_q, improved_q, accepted_q} <= 5'b0;
    end else begin
      busy_q <= start_i || (busy_q && (!counted_q[1] || accepted_q));
      counted_q <= {counted_q[0], roots_done};
      improved_q <= counted_q[0] && candidate_q && better;
      accepted_q <= counted_q[0] && candidate_q && cheap;
    end
    if (!busy_q) flips_q <= flips_i;
    candidate_q <= roots_tally == <{ shared::tally(bundles().notes().field("notes_i", "parity"), "flips_q") }>;
  end
<%- if accept().is_some() %>

  <{ name }>_appraiser appraiser (
      .clk_i(clk_i),
      .run_i(run_i),
      .hard_found_i(<{ bundles().notes().field("notes_i", "hard_found") }>),
      .hard_cost_i(<{ bundles().notes().field("notes_i", "hard_cost") }>),
      .weak_list_i(weak_list_i),
      .busy_i(busy_q),
      .beat_i(roots_beat),
      .flips_i(roots_flips),
      .reliabilities_i(reliabilities_i),
      .hard_flips_i(hard_flips_i),
      .patch_flips_o(patch_flips_o),
      .better_o(better),
      .cheap_o(cheap),
      .keep_i(improved_q),
      .holds_o(holds_o)
  );

  wire unused_notes = ^notes_i;  // some are for other searches
<%- else %>

  // No costs are compared, and a frame that hard decoding settles has no search.
  assign {better, cheap, holds_o} = 3'b110;
  assign patch_flips_o = roots_flips;
  wire unused_without_costs = ^{notes_i, weak_list_i, reliabilities_i, hard_flips_i};
<%- endif %>

  assign fetch_o = roots_fetch;
  assign busy_o = busy_q;
  assign accepted_o = run_i && accepted_q;
  assign patch_beat_o = roots_beat;
  assign improved_o = improved_q;
  assign improved_flips_o = flips_q;

`ifdef FORMAL
  always @(posedge clk_i) if (run_i && start_i) one_trial_at_a_time : assert (!busy_q);
`endif

endmodule
