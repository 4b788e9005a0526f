<%- import "macros.v" as shared -%>
// The fast Chase search of one frame, for the first candidate in order of likelihood.
//
//   weakest -> first_walk -> (root search) -> acceptor -> patch_store
module <{ name }>_search (
    <{ shared::search_ports(search) }>
);

  wire <{ bus(key_step_bits()) }> key_steps;
  wire <{ bundles().notes().bus() }> notes;

  assign {key_steps, notes} = job_i;

  wire choosing_peek;
  wire unused_beat;
  wire listed;
  wire <{ bundles().weak_list().bus() }> weak_list;
  wire <{ bus(search.witnesses * m) }> points;

  <{ name }>_weakest weakest (
      .clk_i(clk_i),
      .run_i(run_i),
<{- shared::code(bundles().notes().field("notes", "code")) }>
      .peek_o(choosing_peek),
      .advance_o(advance_o),
      .reliabilities_i(reliabilities_i),
      .flips_i(hard_flips_i),
      .beat_o(unused_beat),
      .done_o(listed),
      .weak_list_o(weak_list),
      .points_o(points)
  );

  reg listed_q;

  wire walking = run_i && listed_q;
  wire busy;
  wire <{ bus(count_bits) }> trial_flips;
  wire walked;

  always @(posedge clk_i) listed_q <= run_i && listed;

  <{ name }>_first_walk walk (
      .clk_i(clk_i),
      .run_i(walking),
<{- shared::code(bundles().notes().field("notes", "code")) }>
      .parity_i(<{ bundles().notes().field("notes", "parity") }>),
      .key_steps_i(key_steps),
      .points_i(points),
      .free_i(!busy),
      .pass_o(pass_o),
      .flips_o(trial_flips),
      .done_o(walked)
  );

  <{ shared::patch_store(search, "walking", bundles().notes().field("notes", "code"), "patch_advance_i", "result_o") }>

  wire trial_fetch;
  wire unused_holds;
  wire accepted;

  <{ name }>_acceptor acceptor (
      .clk_i(clk_i),
      .run_i(walking),
      .notes_i(notes),
      .weak_list_i(weak_list),
      .start_i(<{ bundles().pass(search.roots).field("pass_o", "start") }>),
      .flips_i(trial_flips),
      .roots_i(roots_i),
      .fetch_o(trial_fetch),
      .reliabilities_i(reliabilities_i),
      .hard_flips_i(hard_flips_i),
      .busy_o(busy),
      .holds_o(unused_holds),
      .accepted_o(accepted),
      .patch_beat_o(patch_beat),
      .patch_flips_o(patch_flips),
      .improved_o(improved),
      .improved_flips_o(improved_flips)
  );

  // A trial that the last search left running has ended before the walk starts.
  assign peek_o = listed_q ? trial_fetch : run_i && choosing_peek;
  assign done_o = accepted || (walked && !busy);

endmodule
