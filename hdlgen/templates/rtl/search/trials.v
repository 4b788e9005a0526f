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

<{ codes().t(count_bits).declare("t", "job_code") }>
  wire <{ bus(count_bits) }> request_degree = t + request_depth;
  wire <{ bus(count_bits) }> request_flips = request_degree + {<{ number(count_bits - 1, 0) }>, pass_flip_extension};

  assign pass_start = run_i && request && built && !judging;
<{- coded("  assign pass_code = job_code;") }>
  assign pass_flip_extension = <% if extended %>job_parity ^ request_degree[0]<% else %>1'b0<% endif %>;

  <{ name }>_patch_store patch_store (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .run_i(run_i),
<{- code_link("job_code") }>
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
