<%- import "macros.v" as shared -%>
// Walks one frame's test patterns in order of likelihood, with one Koetter iteration for each.
//
//   key_steps -> first_engine <-> first_tree -> replayer
//
// A pattern that may hold an error locator gets a *trial*. The walk stands still while that locator is worked out, and
// goes on while its roots are searched.
module <{ name }>_first_walk (
    input  wire clk_i,
    input  wire run_i,  // low goes back to the start; it stays low for at least two clocks

    // The job, steady from two clocks before run_i rises
<{- shared::code_port() }>
    input  wire <{ bus(check_bits()) }> parity_i,
    input  wire <{ bus(key_step_bits()) }> key_steps_i,
    input  wire <{ bus(search.witnesses * m) }> points_i,  // of the weakest positions, by rank; a clock later will do

    input  wire free_i,  // a trial may start
    output wire <{ bundles().pass(search.roots).bus() }> pass_o,
    output wire <{ bus(count_bits) }> flips_o,  // that the trial has if it is a candidate
    output wire done_o  // every trial has started
);

  localparam M = <{ m }>;

<{ shared::pack(bundles().pass(search.roots), "pass", "pass_o") }>

  wire go;
  wire <{ bus(walk.phases) }> at;
  wire solved;
  wire unused_key_pivot;  // the tree follows the degrees itself
  wire [2*M-1:0] key_discrepancies;

  <{ name }>_key_steps key_steps (
      .clk_i(clk_i),
      .run_i(run_i),
<{- shared::code("code_i") }>
      .steps_i(key_steps_i),
      .next_i(at[0] && !solved),
      .ended_o(solved),
      .pivot_is_kept_o(unused_key_pivot),
      .discrepancies_o(key_discrepancies)
  );

  wire <{ bundles().edge(walk).bus() }> next_edge;
  wire [3*M:0] step;
  wire [1:0] zeros;
  wire [2*M-1:0] leaf_discrepancies;
  wire [1:0] leaf_zeros;
  wire <{ bus(2 * walk.lanes * m) }> child;
  wire top_level;
  wire [1:0] triggered;

  <{ name }>_first_engine engine (
      .clk_i(clk_i),
      .run_i(run_i),
      .points_i(points_i),
      .key_discrepancies_i(key_discrepancies),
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
      .run_i(run_i),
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

  // The vertex that asks for a trial, and the steps that lead to it
  wire request;
  wire <{ bus(count_bits) }> request_depth;
  wire <{ bus(search.depth_bits) }> replay_depth;
  wire [3*M:0] replay_step;
  wire walked;

  <{ name }>_first_tree tree (
      .clk_i(clk_i),
      .run_i(run_i),
      .solving_i(!solved),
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
      .served_i(pass_start),
      .replay_depth_i(replay_depth),
      .replay_step_o(replay_step),
      .done_o(walked)
  );

  reg restart_q;

  wire replayed;

  always @(posedge clk_i) restart_q <= !run_i || pass_start;

  <{ name }>_replayer replayer (
      .clk_i(clk_i),
      .restart_i(restart_q),
<{- shared::code("code_i") }>
      .key_steps_i(key_steps_i),
      .request_i(request),
      .depth_i(request_depth),
      .replay_depth_o(replay_depth),
      .replay_step_i(replay_step),
      .done_o(replayed),
      .locator_o(pass_locator)
  );

<{ shared::by_code("t", codes().t(count_bits), "code_i") }>
  wire <{ bus(count_bits) }> degree = t + request_depth;

  assign pass_start = run_i && request && replayed && free_i;
<%- if several() %>
  assign pass_code = code_i;
<%- endif %>
<%- if extended %>
  assign pass_flip_extension = parity_i ^ degree[0];
<%- else %>
  assign pass_flip_extension = 1'b0;
  wire unused_parity = ^parity_i;  // there is no extension bit
<%- endif %>
  assign flips_o = degree + {<{ number(count_bits - 1, 0) }>, pass_flip_extension};
  assign done_o = run_i && walked;

endmodule
