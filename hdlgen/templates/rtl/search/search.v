<%- import "macros.v" as shared -%>
<% if is_first() -%>
// The fast Chase search of one frame, for the first candidate in order of likelihood.
//
//   setup -> first_engine <-> first_tree -> locator_builder -> (root search) -> patch_store
//
// The walk takes the test patterns in the order of their masks, with one Koetter iteration for each. A pattern that
// may hold an error locator gets a *trial*: its locator is expanded and its roots are searched, while the walk goes
// on. The first locator that has as many roots as its degree ends the search<% if let Some(most) = accept() %>, if they cost at most <{ most }>. Until then
// a judge keeps the cheapest<% endif %>.
<% else -%>
// The fast Chase search of one frame, for the cheapest candidate.
//
//   setup -> <{ params.engine() }>_engine <-> tree -> locator_builder -> (root search) -> judge -> patch_store
//
// The engine does one Koetter iteration for each edge of the tree of test patterns. A vertex that may hold an error
// locator gets a *trial*: its locator is expanded and its roots are searched, while the walk goes on.
<% endif -%>
module <{ name }>_search (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire run_i,  // low ends a search at any clock; it stays low for at least two

    // The job
    input  wire solved_i,  // job_i is steady, and has been for two clocks
    input  wire <{ bundles().job(search).bus() }> job_i,

    // Its frame. While peek_o is high, each advance asks for the next beat, which comes two advances later.
    output wire peek_o,
    output wire advance_o,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,
    input  wire <{ bus(width) }> hard_flips_i,

    // A root search, which must be free by the time that the weakest positions are known
    output wire <{ bundles().pass(search.roots).bus() }> pass_o,
    input  wire <{ bundles().roots(search.roots).bus() }> roots_i,

    output wire done_o,
    output wire <{ bundles().result(search).bus() }> result_o,  // the best candidate so far

    // A result's patch: the flips that turn the line's answer into the search's
    input  wire patch_advance_i,
    input  wire patch_seek_i,  // the next advance asks for the beat at this address, and each later one for the next
    input  wire <{ bus(search.store_address_bits()) }> patch_address_i,
    output wire <{ bus(width) }> patch_o  // two advances later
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
<%- if let Walk::First(walk) = search.walk %>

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
<%- else %>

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
<%- endif %>

  // ---- Trials

  wire built;
  wire judging;
  wire improved;
  wire <{ bus(count_bits) }> improved_flips;
  wire patch_beat;
  wire <{ bus(search.roots.width) }> patch_flips;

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

  <{ name }>_patch_store patch_store (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .run_i(run_i),
<{- shared::code("job_code") }>
      .beat_i(patch_beat),
      .flips_i(patch_flips),
      .improved_i(improved),
      .improved_flips_i(improved_flips),
      .result_o(result_o),
      .advance_i(patch_advance_i),
      .seek_i(patch_seek_i),
      .address_i(patch_address_i),
      .patch_o(patch_o)
  );
<%- if !search.weighs %>

  reg judging_q;  // stays high after a success, so that no other trial starts
  reg found_q;
  reg <{ bus(count_bits) }> flips_q;

  wire success = roots_tally == <{ shared::tally("job_parity", "flips_q") }>;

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
<%- else %>

<{ shared::unpack(bundles().weak_list(), "weak", "weak_list") }>

  wire known;
  wire <{ bus(search.cost_bits) }> best_cost;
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
      .request_i(<% if is_first() %>1'b0<% else %>request<% endif %>),
      .depth_i(request_depth),
      .path_i(<% if is_first() %><{ number(eta, 0) }><% else %>request_path<% endif %>),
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
<%- if let Some(most) = accept() %>

  reg improved_q;  // best_cost is that of the trial that has just ended

  always @(posedge clk_i) improved_q <= improved;

  wire accepted = improved_q && best_cost <= <{ number(search.cost_bits, most) }>;

  assign request_served = pass_start;
  assign done_o = run_i && (accepted || (walked && !judging));

  // This walk keeps no paths, so no vertex is spared its trial.
  wire unused_in_order = ^{known, weak_reliabilities, higher_degree, job_parity};
<%- else %>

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
<%- endif %>

  assign peek_o = run_i && (choosing_peek || (judging && roots_fetch));
<%- endif %>

endmodule
