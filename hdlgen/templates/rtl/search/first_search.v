// The fast Chase search of one frame, for the first candidate in order of likelihood.
//
//   setup -> first_engine <-> first_tree -> locator_builder -> (root search) -> patch_store
//
// The walk takes the test patterns in the order of their masks, with one Koetter iteration for each. A pattern that
// may hold an error locator gets a *trial*: its locator is expanded and its roots are searched, while the walk goes
// on. The first locator that has as many roots as its degree ends the search.
<% include "rtl/search/ports.v" %>

  // ---- The walk

  reg walk_q;  // a clock after `evaluated`, when the last position is in its bank

  wire go;
  wire <{ bus(walk.phases) }> at;
  wire <{ bundles().edge(walk).bus() }> next_edge;
  wire [3*M:0] step;
  wire [1:0] zeros;
  wire [2*M-1:0] leaf_discrepancies;
  wire [1:0] leaf_zeros;
  wire <{ bus(2 * walk.lanes * m) }> child;
  wire top_level;
  wire [1:0] triggered;
  wire walked;

  always @(posedge clk_i) walk_q <= run_i && evaluated;

  <{ name }>_first_engine engine (
      .clk_i(clk_i),
      .run_i(run_i),
      .point_valid_i(point_valid),
      .point_rank_i(point_rank),
      .point_square_i(point_square),
      .point_values_i(point_values),
      .walk_i(walk_q),
      .go_i(go),
      .at_i(at),
      .edge_i(next_edge),
      .step_o(step),
      .zeros_o(zeros),
      .child_o(child),
      .leaf_discrepancies_o(leaf_discrepancies),
      .leaf_zeros_o(leaf_zeros)
  );
<%- if search.quorum > 0 %>

  <{ name }>_quorum quorum (
      .clk_i(clk_i),
      .run_i(walk_q),
      .go_i(go),
      .at_i(at),
      .top_level_i(top_level),
      .child_i(child),
      .leaf_discrepancies_i(leaf_discrepancies),
      .met_o(triggered)
  );
<%- else %>

  // Every vertex gets a trial.
  assign triggered = 2'b11;
  wire unused_without_quorum = ^{top_level, child};
<%- endif %>

  <{ name }>_first_tree tree (
      .clk_i(clk_i),
      .run_i(walk_q),
      .excess_i(job_excess),
      .go_o(go),
      .at_o(at),
      .edge_o(next_edge),
      .top_level_o(top_level),
      .step_i(step),
      .zeros_i(zeros),
      .leaf_discrepancies_i(leaf_discrepancies),
      .leaf_zeros_i(leaf_zeros),
      .triggered_i(triggered),
      .request_o(request),
      .request_depth_o(request_depth),
      .served_i(request_served),
      .replay_depth_i(replay_depth),
      .replay_step_o(replay_step),
      .done_o(walked)
  );

<% include "rtl/search/trials.v" %>

  reg judging_q;  // stays high after a success, so that no other trial starts
  reg found_q;
  reg <{ bus(count_bits) }> flips_q;

  wire success = roots_tally == <{ tally("job_parity", "flips_q") }>;

  always @(posedge clk_i) begin
    judging_q <= run_i && (pass_start || (judging_q && !(roots_done && !success)));
    found_q <= run_i && judging_q && roots_done && success;
    if (pass_start) flips_q <= request_flips;
  end

  assign judging = judging_q;
  assign improved = found_q;
  assign improved_flips = flips_q;
  assign patch_beat = judging_q && roots_beat;
  assign patch_flips = roots_flips;
  assign request_served = pass_start;
  assign peek_o = run_i && choosing_peek;
  assign done_o = run_i && (found_q || (walked && !judging_q));

  // No costs are compared, and a frame that hard decoding settles has no search.
  wire unused_without_costs = ^{
    choosing_beat, chosen, weak_list, higher_degree, roots_fetch, job_parity, job_hard_found, job_hard_stands
  };

endmodule
