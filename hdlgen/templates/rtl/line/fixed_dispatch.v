  // Frames of one length never meet, so each pass starts as its key equation is solved.
  assign {hard_start, key_load, key_tag, key_excess, key_kept} = {solved, solution};

  <{ name }>_timed_dispatcher #(.LOAD_BITS(<{ load_bits }>)) dispatcher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .start_i(hard_start),
      .ticket_i(ticket),
      .load_i(key_load),
      .ending_i(hard_roots_fetch && roots_ready),
      .counted_i(hard_roots_done),
      .tally_i(hard_roots_tally),
      .valid_o(hard_valid),
      .answer_o(hard_answer),
      .open_o(hard_open),
      .notes_o(notes),
      .load_o(load)
  );
