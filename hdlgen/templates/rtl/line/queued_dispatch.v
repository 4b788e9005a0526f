  // Short frames catch up with a long one ahead of them. They wait in two queues, which are too long ever to fill.
  wire unused_solutions_ready;
  wire key_valid;
  wire dispatcher_ready;

  <{ name }>_queue #(.WIDTH(<{ solution_bits }>), .STAGES(<{ queues.solutions }>)) solutions (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .push_i(solved),
      .data_i(solution),
      .ready_o(unused_solutions_ready),
      .valid_o(key_valid),
      .data_o({key_load, key_tag, key_excess, key_kept}),
      .pop_i(hard_start)
  );

  assign hard_start = key_valid && roots_ready && dispatcher_ready;

  <{ name }>_dispatcher #(.TICKETS(<{ queues.tickets }>), .WAITS(1'b0), .LOAD_BITS(<{ load_bits }>)) dispatcher (
      .clk_i(aclk),
      .rst_ni(aresetn),
      .ready_o(dispatcher_ready),
      .start_i(hard_start),
      .ticket_i(ticket),
      .load_i(key_load),
      .counted_i(hard_roots_done),
      .tally_i(hard_roots_tally),
      .open_o(hard_open),
      .notes_o(notes),
      .load_o(load),
      .close_i(1'b0),
      .valid_o(hard_valid),
      .answer_o(hard_answer),
      .take_i(hard_taken)
  );
