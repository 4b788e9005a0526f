<%- import "macros.v" as shared -%>
// The fast Chase search of one frame, for the cheapest candidate.
//
//   setup -> <{ params.engine() }>_engine <-> tree -> locator_builder -> (root search) -> judge -> patch_store
//
// The engine does one Koetter iteration for each edge of the tree of test patterns. A vertex that may hold an error
// locator gets a *trial*: its locator is expanded and its roots are searched, while the walk goes on.
module <{ name }>_search (
    input  wire solved_i,  // the basis in job_i is steady, and has been for two clocks
    <{ shared::search_ports(search) }>
);

  localparam M = <{ m }>;

<{ shared::unpack(bundles().job(search), "job", "job_i") }>

<{ shared::unpack(bundles().roots(search.roots), "roots", "roots_i") }>

<{ shared::pack(bundles().pass(search.roots), "pass", "pass_o") }>

  // ---- The weakest positions, and the key equation's basis there

  wire choosing_peek;
  wire choosing_beat;
  wire chosen;
  wire <{ bundles().weak_list().bus() }> weak_list;
  wire <{ bus(search.term_bits) }> higher_degree;
  wire point_valid;
  wire <{ bus(search.rank_bits) }> point_rank;
  wire [M-1:0] point_square;
  wire [2*M-1:0] point_values;
  wire evaluated;
  wire <{ bus(search.term_bits) }> builder_index;
  wire [2*M-1:0] basis_term;

  <{ name }>_setup setup (
      .clk_i(clk_i),
      .run_i(run_i),
<{- shared::code("job_code") }>
      .solved_i(solved_i),
      .basis_i(job_basis),
      .excess_i(job_excess),
      .peek_o(choosing_peek),
      .advance_o(advance_o),
      .reliabilities_i(reliabilities_i),
      .hard_flips_i(hard_flips_i),
      .beat_o(choosing_beat),
      .chosen_o(chosen),
      .weak_list_o(weak_list),
      .higher_degree_o(higher_degree),
      .point_valid_o(point_valid),
      .point_rank_o(point_rank),
      .point_square_o(point_square),
      .point_values_o(point_values),
      .done_o(evaluated),
      .term_index_i(builder_index),
      .term_o(basis_term)
  );

  // The vertex that asks for a trial, and the steps that lead to it
  wire request;
  wire <{ bus(count_bits) }> request_depth;
  wire request_served;
  wire <{ bus(search.depth_bits) }> replay_depth;
  wire [3*M:0] replay_step;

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

  // ---- Trials

  wire built;
  wire judging;

  <{ name }>_locator_builder locator_builder (
      .clk_i(clk_i),
      .run_i(request),
      .depth_i(request_depth),
      .next_index_o(builder_index),
      .coefficients_i(basis_term),
      .replay_depth_o(replay_depth),
      .replay_step_i(replay_step),
      .done_o(built),
      .locator_o(pass_locator)
  );

<{ shared::by_code("t", codes().t(count_bits), "job_code") }>
  wire <{ bus(count_bits) }> request_degree = t + request_depth;
  wire <{ bus(count_bits) }> request_flips = request_degree + {<{ number(count_bits - 1, 0) }>, pass_flip_extension};

  assign pass_start = run_i && request && built && !judging;
<%- if several() %>
  assign pass_code = job_code;
<%- endif %>
  assign pass_flip_extension = <% if extended %>job_parity ^ request_degree[0]<% else %>1'b0<% endif %>;

  <{ shared::patch_store(search, "run_i", "job_code", "patch_advance_i", "result_o") }>

<{ shared::unpack(bundles().weak_list(), "weak", "weak_list") }>

  wire known;
  wire <{ bus(cost_bits()) }> best_cost;
  wire hard_found = <% if search.hard_competes %>job_hard_found<% else %>1'b0<% endif %>;  // the hard decoder's candidate competes

  <{ name }>_judge judge (
      .clk_i(clk_i),
      .run_i(run_i),
<{- shared::code("job_code") }>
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
      .tally_i(<{ shared::tally("job_parity", "request_flips") }>),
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
  assign done_o = run_i && (walked || proved);
  assign peek_o = run_i && (choosing_peek || (judging && roots_fetch));

endmodule
