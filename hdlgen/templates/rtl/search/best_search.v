// The fast Chase search of one frame, for the cheapest candidate.
//
//   setup -> <{ params.engine() }>_engine <-> tree -> locator_builder -> (root search) -> judge -> patch_store
//
// The engine does one Koetter iteration for each edge of the tree of test patterns. A vertex that may hold an error
// locator gets a *trial*: its locator is expanded and its roots are searched, while the walk goes on.
<% include "rtl/search/ports.v" %>

  // ---- The walk

  wire walk = run_i && evaluated;
  wire walking;
  wire tree_ready;
  wire <{ bus(search.depth_bits) }> depth;
  wire <{ bus(search.rank_bits) }> rank;
  wire kept_is_lower;
  wire descend;
  wire ascend;
  wire step;
  wire [2*M-1:0] discrepancies;
  wire [M-1:0] square;
  wire pivot_is_kept;
  wire triggered;
  wire <{ bus(eta) }> request_path;

  <{ name }>_<{ params.engine() }>_engine engine (
      .clk_i(clk_i),
      .run_i(walk),
      .point_valid_i(point_valid),
      .point_rank_i(point_rank),
      .point_square_i(point_square),
      .point_values_i(point_values),
      .walking_i(walking),
      .ready_i(tree_ready),
      .depth_i(depth),
      .rank_i(rank),
      .kept_is_lower_i(kept_is_lower),
      .descend_i(descend),
      .ascend_i(ascend),
      .step_o(step),
      .discrepancies_o(discrepancies),
      .square_o(square),
      .triggered_o(triggered),
      .pivot_is_kept_o(pivot_is_kept)
  );

  <{ name }>_tree tree (
      .clk_i(clk_i),
      .run_i(walk),
      .excess_i(job_excess),
      .walking_o(walking),
      .ready_o(tree_ready),
      .depth_o(depth),
      .rank_o(rank),
      .kept_is_lower_o(kept_is_lower),
      .descend_o(descend),
      .ascend_o(ascend),
      .step_i(step),
      .discrepancies_i(discrepancies),
      .square_i(square),
      .pivot_is_kept_i(pivot_is_kept),
      .triggered_i(triggered),
      .request_o(request),
      .request_depth_o(request_depth),
      .request_path_o(request_path),
      .served_i(request_served),
      .replay_depth_i(replay_depth),
      .replay_step_o(replay_step)
  );

<% include "rtl/search/trials.v" %>

<{ bundles().weak_list().unpack("weak", "weak_list") }>

  wire known;
  wire <{ bus(search.cost_bits) }> best_cost;
  wire hard_found = <% if search.hard_competes %>job_hard_found<% else %>1'b0<% endif %>;  // the hard decoder's candidate competes

  <{ name }>_judge judge (
      .clk_i(clk_i),
      .run_i(run_i),
<{- code_link("job_code") }>
      .t_i(t),
      .weak_beats_i(weak_beats),
      .weak_lanes_i(weak_lanes),
      .reliabilities_i(reliabilities_i),
      .hard_found_i(hard_found),
      .hard_stands_i(job_hard_stands),
      .hard_excess_i(job_excess),
      .hard_beat_i(choosing_beat),
      .hard_flips_i(hard_flips_i),
      .hard_mask_i(weak_flipped),
      .hard_done_i(chosen),
      .request_i(request),
      .depth_i(request_depth),
      .path_i(request_path),
      .known_o(known),
      .start_i(pass_start),
      .tally_i(<{ tally("job_parity", "request_flips") }>),
      .busy_o(judging),
      .trial_beat_i(roots_beat),
      .trial_flips_i(roots_flips),
      .trial_done_i(roots_done),
      .trial_tally_i(roots_tally),
      .patch_beat_o(patch_beat),
      .patch_flips_o(patch_flips),
      .best_cost_o(best_cost),
      .improved_o(improved),
      .improved_flips_o(improved_flips)
  );

  wire proved;  // no candidate is cheaper than the hard decoder's
<%- if search.always %>

  <{ name }>_bound bound (
      .clk_i(clk_i),
      .run_i(run_i && chosen && hard_found),
      .reliabilities_i(weak_reliabilities),
      .flipped_i(weak_flipped),
      .distance_i(higher_degree),
      .best_cost_i(best_cost),
      .proved_o(proved)
  );
<%- else %>
  wire unused_without_bound = ^{weak_reliabilities, higher_degree, best_cost, job_hard_found};

  assign proved = 1'b0;
<%- endif %>

  wire unused_parity = ^job_parity;  // it matters only where codewords have even weight
  wire walked = evaluated && !walking && tree_ready && !judging;

  assign request_served = pass_start || known;
  assign peek_o = run_i && (choosing_peek || (judging && roots_fetch));
  assign done_o = run_i && (walked || proved);

endmodule
