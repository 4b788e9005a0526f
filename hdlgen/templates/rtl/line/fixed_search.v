  // ---- The search, beside the line. An open frame leaves a job here, and claims the result when it is due.

  wire queued;
  wire claim;
  wire cut_short;
  wire <{ bundles().result(search).bus() }> result;
  wire released;
  wire <{ bus(search.store_address_bits()) }> patch_address;

  assign load_in = syndromes;
  assign header_in = {open, queued, hard_answer};

  <{ name }>_search_unit search_unit (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .offer_i(open),
      .syndromes_i(load),
      .notes_i(notes),
      .queued_o(queued),
      .reliabilities_i(buffer_word[WIDTH+:<{ width * reliability_bits }>]),
      .hard_flips_i(buffer_flips),
      .advance_i(output_advance),
      .claim_i(claim),
      .cut_short_o(cut_short),
      .result_o(result),
      .patch_seek_i(answer_taken),
      .patch_address_i(patch_address),
      .patch_o(patch),
      .release_i(released)
  );

  <{ name }>_patcher patcher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .advance_i(output_advance),
      .due_i(due),
      .open_i(header[<{ bundles().answer().bits() + 1 }>]),
      .queued_i(header[<{ bundles().answer().bits() }>]),
      .hard_answer_i(header[0+:<{ bundles().answer().bits() }>]),
      .claim_o(claim),
      .cut_short_i(cut_short),
      .result_i(result),
      .release_o(released),
      .valid_o(answer_valid),
      .answer_o(answer),
      .patched_o(patched),
      .patch_address_o(patch_address),
      .last_pop_i(last_pop)
  );
