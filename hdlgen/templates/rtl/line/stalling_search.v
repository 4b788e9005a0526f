  // ---- The search of an open frame, while the frames behind it wait

  wire <{ bundles().pass(line.roots).bus() }> trial_pass;
  wire <{ bundles().roots(line.roots).bus() }> trial_roots;
  wire searching;
  wire peek;
  wire search_advance;
  wire <{ bus(bits_for(line.buffer_words - 1)) }> peek_address;
  wire searched;
  wire <{ bundles().result(search).bus() }> result;
  wire <{ bus(search.store_address_bits()) }> patch_address;

  assign load_in = {key_raised, key_kept, key_excess};
  assign {buffer_advance, buffer_address} = searching ? {search_advance, peek_address} : {output_advance, buffer_head};

  <{ name }>_search_gate search_gate (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .open_i(open),
<%- if several() %>
      .line_idle_i(corrector_idle && !<{ bundles().roots(line.roots).field("roots", "fetch") }>),  // a longer frame's pass could outlast the search's setup
<%- else %>
      .line_idle_i(corrector_idle),
<%- endif %>
      .close_o(close),
      .run_o(searching),
      .head_i(buffer_head),
      .peek_i(peek),
      .peek_advance_i(search_advance),
      .peek_address_o(peek_address),
      .done_i(searched),
      .result_i(result),
      .hard_answer_i(hard_answer),
      .answer_o(answer),
      .patched_o(patched),
      .patch_address_o(patch_address),
      .take_i(answer_taken)
  );

  <{ name }>_root_port root_port (
      .clk_i(aclk),
      .lend_i(searching),
      .hard_pass_i(hard_pass),
      .hard_roots_o(hard_roots),
      .trial_pass_i(trial_pass),
      .trial_roots_o(trial_roots),
      .ready_i(roots_ready),
      .pass_o(pass),
      .roots_i(roots)
  );

  <{ name }>_search search (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .run_i(searching),
      .solved_i(1'b1),
      .job_i({load, notes}),
      .peek_o(peek),
      .advance_o(search_advance),
      .reliabilities_i(buffer_word[WIDTH+:<{ width * reliability_bits }>]),
      .hard_flips_i(buffer_flips),
      .pass_o(trial_pass),
      .roots_i(trial_roots),
      .done_o(searched),
      .result_o(result),
      .patch_advance_i(output_advance),
      .patch_seek_i(answer_taken),
      .patch_address_i(patch_address),
      .patch_o(patch)
  );
